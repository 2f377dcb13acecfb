# A scenario of format 1 that uses nearly every key. It must open, unchanged, in every later version.
format: 1
replications: 2
name: Format 1
currency: EUR
horizon: 2y
warm_up: 6mo
discount_rate: 5%
inflation: 0.02

farm:
  layout:
    - {id: S, type: station, cable: wire}
    - {id: A, x: 1km, y: 0, feeds: S, cable: wire}
    - {id: B, type: small, x: 2km, y: 500m, feeds: A}
  rated_power: 10MW
  power_curve: {cut_in: 3m/s, rated: 12m/s, cut_out: 25m/s}
  hub_height: 120m
  losses: 10%
  energy_price: [90, 85, 80, 70, 60, 55, 55, 60, 70, 80, 85, 90]
  downtime_penalty: 10
  port_distance: 20nmi
types:
  small: {kind: turbine, power_curve: {wind: [3, 12, 25], power_kw: [0, 3000, 3000]}}
  steady: {kind: turbine, rated_power: 1200kW, capacity_factor: 0.4}
  station: {kind: substation}
  wire: {kind: cable}
fixed_costs: {insurance: 100_000 ± 20%}
technicians: {count: 6, salary: 80000, hourly_rate: 5}

weather:
  climate:
    wind: {mean: 9m/s, shape: 2, persistence: 1d, smoothing: 1h}
    wind_height: 90m
    wave: {mean: 1.2m, shape: 1.5, floor: 0.2m, persistence: 1d, smoothing: 1h}
    correlation: 0.7
    air: {mean: 8C, spread: 5C}
    fog: {share: 3%}
    daily: false
  synthetic_years: 4
  order: random
  shear: 0.1

vessels:
  ctv:
    count: 2
    hire: permanent
    day_rate: 2000
    access_cost: 50
    speed: 20kn
    passengers: 12
    teams: 3
    transfer_time: 15min
    min_work: 2h
    shift: 07:00-19:00
    limits: {wave: 1.5m, wind: 15m/s, visibility: 200m}
    slow: {season: 15 Nov to March, speed: 12kn}
    emissions: {sailing: 0.8t/h, on_site: 200kg/h, in_port: 0.1t/d}
  jack-up:
    hire: on-request
    lead_time: 30d
    dispatch_cost: 400000
    expedited: {lead_time: 2w, dispatch_cost: 600000}
    charter: 14d
    call_at: {backlog: 2, lost_output: 0.2}
    crew_day_rate: 3000
    crew_hourly_rate: 100
    port_distance: 200km
    speed: 15km/h
    stays_offshore: true
    own_crew: true
    closed: December to January
  diver: {hire: campaign, campaigns: [June], day_rate: 20000}
  tug: {hire: on-request, speed: 10kn, towing: {speed: 3kn, unmoor: 6h, reconnect: 8h}}
port: {distance: 60km, slots: 1, crews: 2, shift: 06:00-22:00, annual_fee: 50000, daily_fee: 1000, crew_hourly_rate: 300}
spares:
  gearbox: {stock: 1, reorder_at: 0, batch: 2, lead_time: 90d, holding_cost: 20000}

components:
  gearbox:
    failures:
      wear: {life: {weibull: {scale: 3y, shape: 3}}, duration: {lognormal: {mean: 40h, sigma: 0.3}}, tow: true, vessel: tug, spare: gearbox, cost: 900000}
      leak: {life: {gamma: {scale: 1y, shape: 2}}, output: 0.6, restores: 0.2, duration: {uniform: {min: 2h, max: 5h}}, unbroken: true, technicians: 2, vessel: [ctv, jack-up]}
      trip: {rate: 4/y, duration: {constant: 1h}, remote: true, priority: 1}
    monitoring: {investment: 20000, running_cost: 2000, detectability: 0.7, efficiency: 0.9, pf_interval: 60d, false_alarms: 0.1/y, detects: wear}
    services:
      oil: {every: 1y, from: April, clock: operating, restores: 0.05, duration: {triangular: {min: 4h, mode: 6h, max: 12h}}, vessel: ctv, stop: until-done}
    preventive: {duration: 20h, vessel: jack-up, cost: {uncertain: {lognormal: {median: 400000, sigma: 0.2}}}, fixed_cost: 10000}
  blade:
    count: 3
    damage: {arrivals: {power_law: {scale: 2y, shape: 2}}, major: 0.1, minor_cost: 5000, repair: {vessel: jack-up, cost: 500000}}
    preventive: {vessel: jack-up, cost: 100000}
  edge:
    ageing: calendar
    health:
      first_deficit: 0.05
      life: 10y
      spread: 10
      wind: {above: 14m/s, factor: 0.9999}
      temperature: {below: 0C, above: 40C, factor: 0.9999}
      lightning: {rate: 0.2/y, factor: 0.9}
      repair: {vessel: ctv, duration: 30h}
    preventive: {vessel: ctv, duration: 10h, cost: 20000}
  grid:
    on: [station, wire]
    failures:
      fault: {life: {exponential: 20y}, duration: 3d, vessel: diver}
    services:
      survey: {on: [1 June], duration: 8h, vessel: diver, stop: never}

partial_repair: {cost_exponent: 2, failure_age: blend}
prognosis: {error: 0.2}
shocks:
  storm:
    arrivals: {monthly: [2/y, 2/y, 1/y, 0, 0, 0, 0, 0, 1/y, 1/y, 2/y, 2/y]}
    hits: gearbox
    critical: 0.05
    failure: leak
    influential: 0.3
    age_increase: [{up_to: 0.5, by: 0.02}, {by: 0.05}]

policies:
  corrective: {kind: corrective}
  by-age: {kind: age-replacement, age: 2y, ages: {gearbox: 18mo}, components: [gearbox, blade], monitors: gearbox}
  all:
    kind: combined
    of:
      a: {kind: aged-count, repair_from: 0.5, replace_from: 0.9, restores: [0.3, 0.5], dispatch_at: 50%, review: 20d}
      b: {kind: opportunistic, restores: 0.5, repair_from: 0.6, failed_turbine: {repair_from: 0.4}, running_turbines: {replace_from: 1.2}}
      c: {kind: damage-count, dispatch_at: 4}
      d: {kind: periodic, every: 1y, components: edge}
      e: {kind: condition, below: 8}
      f: {kind: hybrid, below: 7, every: 18mo}
      g: {kind: reliability, bands: {gearbox: [{below: 0.8, restores: 0.3}]}, dispatch_below: 0.5, max_dispatches: 1, period: 1y}
