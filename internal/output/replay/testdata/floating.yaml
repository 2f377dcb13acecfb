# Every cause of a stop, a layout with cables, a warm-up, and names that must stay text.
name: Floating farm
currency: </script><i>GBP
horizon: 4y
warm_up: 1y
farm:
  rated_power: 12MW
  capacity_factor: 0.5
  energy_price: 90
  port_distance: 60km
  layout:
    - {id: OSS, type: station, x: 0km, y: 0km, cable: export}
    - {id: A1, x: 1.5km, y: 1.6km, feeds: OSS, cable: array}
    - {id: A2, x: 3.2km, y: 2km, feeds: A1, cable: array}
    - {id: A3, x: 4.9km, y: 2.4km, feeds: A2, cable: array}
    - {id: B1, x: 2km, y: 0km, feeds: OSS, cable: array}
    - {id: B2, x: 3.7km, y: 0.4km, feeds: B1, cable: array}
    - {id: <i>B3, x: 5.4km, y: 0.8km, feeds: B2, cable: array}
    - {id: C1, x: 2.5km, y: -1.6km, feeds: OSS, cable: array}
    - {id: C2, x: 4.2km, y: -1.2km, feeds: C1, cable: array}
types:
  station: {kind: substation}
  array: {kind: cable}
  export: {kind: cable}
weather: {climate: north-sea}
technicians: {count: 3}
port: {slots: 1, crews: 1, shift: 06:00-18:00}
spares:
  pump: {stock: 0, lead_time: 10d}
vessels:
  <i>boat: {hire: permanent, count: 2, speed: 20kn, shift: 07:00-19:00, limits: {wave: 1.5m, visibility: 500m}}
  tug: {hire: on-request, lead_time: 7d, speed: 10kn, towing: {speed: 3kn, unmoor: 6h, reconnect: 6h}, limits: {wave: 2m, wind: 15m/s}}
  layer: {hire: on-request, lead_time: 20d, speed: 10kn, stays_offshore: true, own_crew: true, limits: {wave: 2m}}
components:
  <i>systems:
    failures:
      <i>fault: {rate: 6/y, duration: 9h, technicians: 2, vessel: <i>boat, cost: 1000}
      leak: {rate: 0.5/y, duration: 5h, technicians: 2, vessel: <i>boat, spare: pump}
      heat: {rate: 1/y, output: 0.5, duration: 5h, technicians: 2, vessel: <i>boat}
      gearbox: {rate: 0.6/y, duration: 150h, tow: true, vessel: tug, cost: 500000}
  conductor:
    on: [array]
    failures:
      break: {rate: 0.15/y, duration: 100h, vessel: layer, cost: 200000}
policies:
  <i>corrective: {kind: corrective}
