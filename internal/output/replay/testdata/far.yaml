# Port calls, a daughter craft, forecasts that err, a charter that is extended, a tow, and an absent class.
horizon: 3y
warm_up: 1y
farm: {turbines: 12, rated_power: 15MW, capacity_factor: 0.5, port_distance: 90km}
weather:
  climate: north-sea
  forecast: {wave_error: 0.4m, wind_error: 2m/s}
port: {slots: 1, crews: 1}
vessels:
  ctv: {hire: permanent, speed: 24kn, shift: 07:00-19:00, limits: {wave: 1.75m}}
  absent: {count: 0, hire: permanent, limits: {wave: 1m}}
  <i>sov: {hire: permanent, speed: 12kn, stays_offshore: true, port_call: {every: 14d, stay: 12h}, teams: 1, shift: 07:00-19:00, transfer_time: 20min, limits: {wave: 3m}}
  daughter: {mother: <i>sov, hire: permanent, shift: 07:00-19:00, transfer_time: 15min, limits: {wave: 1.2m}}
  jack-up: {hire: on-request, lead_time: 20d, charter: 3d, extend: 40d, speed: 9kn, stays_offshore: true, own_crew: true, teams: 1, limits: {wave: 2m}}
  tug: {hire: on-request, lead_time: 7d, speed: 10kn, towing: {speed: 3kn, unmoor: 6h, reconnect: 6h}, limits: {wave: 2m}}
components:
  systems:
    failures:
      fault: {rate: 20/y, duration: 9h, technicians: 2, vessel: [absent, ctv, <i>sov, daughter]}
      blade: {rate: 0.3/y, duration: 70h, vessel: jack-up, limits: {wind: 12m/s}}
      gearbox: {rate: 0.5/y, duration: 100h, tow: true, vessel: tug}
