name: wire
maintenance:
  - {frequency: 0, time: 0, materials: 0, service_equipment: CTV}
failures:
  - {description: cut, scale: 0, shape: 0, time: 9, materials: 700, service_equipment: CTV, operation_reduction: 1, level: 1}
