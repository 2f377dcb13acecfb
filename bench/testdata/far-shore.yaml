# Crew boats, a service vessel and its daughter craft, 90 km out. The figures are illustrative.
format: 1
name: Far-shore farm, 70 x 15 MW (illustrative)
currency: EUR
horizon: 25y
discount_rate: 6%
replications: 32

farm:
  turbines: 70
  rated_power: 15MW
  hub_height: 150m
  power_curve: {cut_in: 3m/s, rated: 11m/s, cut_out: 25m/s}
  losses: 12%
  energy_price: 80
  port_distance: 90km
  latitude: 55

weather:
  climate: north-sea
  forecast: {wave_error: 0.2m, wind_error: 1m/s}


fixed_costs: {base and insurance: 18000000}
technicians: {count: 60, salary: 90000, hours: 12h, rota: {work: 14d, leave: 14d}}
dispatch: {plan: daily, begun: first}

vessels:
  ctv:
    count: 3
    hire: permanent
    day_rate: 3500
    fuel: {sailing: 300, on_site: 60}
    speed: 24kn
    passengers: 12
    shift: 07:00-19:00
    transfer_time: 15min
    limits: {wave: 1.75m}
  sov:
    hire: permanent
    day_rate: 35000
    fuel: {sailing: 400, on_site: 150, in_port: 30}
    speed: 12kn
    passengers: 40
    stays_offshore: true
    port_call: {every: 14d, stay: 12h}
    shift: 07:00-19:00
    transfer_time: 20min
    limits: {wave: 3m}
  daughter:
    mother: sov
    hire: permanent
    day_rate: 1500
    speed: 25kn
    passengers: 8
    shift: 07:00-19:00
    transfer_time: 15min
    limits: {wave: 1.2m, daylight: true}
  jack-up:
    hire: on-request
    lead_time: {triangular: {min: 20d, mode: 45d, max: 120d}}
    dispatch_cost: 1500000
    charter: 20d
    extend: 40d
    day_rate: [110000, 110000, 130000, 160000, 180000, 190000, 190000, 180000, 160000, 130000, 110000, 110000]
    speed: 9kn
    stays_offshore: true
    own_crew: true
    teams: 1
    transfer_time: 3h
    limits: {wave: 2m}

components:
  systems:
    failures:
      reset: {rate: 3/y, duration: 3h, technicians: 2, vessel: &access [ctv, sov, daughter]}
      minor-repair: {rate: 3/y, duration: 7h, technicians: 2, vessel: *access, cost: 4000}
      major-repair: {rate: 0.4/y, duration: 20h, technicians: 3, vessel: *access, cost: 30000}
    services:
      annual: {every: 1y, from: April, duration: 40h, technicians: 3, vessel: *access, cost: 30000, limits: {wind: 12m/s}}
  drive-train:
    failures:
      wear: {life: {weibull: {scale: 18y, shape: 3}}, duration: 70h, vessel: jack-up, cost: 1400000, limits: {wind: 12m/s}}
