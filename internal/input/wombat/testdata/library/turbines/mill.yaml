capacity_kw: 2000
capex_kw: 1000
power_curve: {file: curve.csv, bin_width: 1}
drive:
  name: drive
  maintenance:
    - {description: greasing, frequency: 200, time: 20, materials: 300, service_equipment: CTV}
  failures:
    - {description: trip, scale: 0.5, shape: 1, time: 2, materials: 100, service_equipment: ctv, operation_reduction: 0.25, level: 1}
    - {description: swap, scale: 10, shape: 1, time: 30, materials: 90000, service_equipment: LCN, operation_reduction: 1, level: 5, replacement: true}
