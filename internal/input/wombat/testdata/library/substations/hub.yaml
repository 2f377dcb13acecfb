capacity_kw: 6000
capex_kw: 50
transformer:
  name: transformer
  maintenance: []
  failures:
    - {scale: 0, shape: 0, time: 0, materials: 0, service_equipment: CTV, operation_reduction: 0, level: 1}
