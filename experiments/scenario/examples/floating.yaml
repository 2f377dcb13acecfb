# A small floating farm, with tow-to-port. The figures are ILLUSTRATIVE: plausible, but from no real project.
# To use it as a template:   fulmar examples floating > farm.yaml
format: 1
name: Floating farm, 14 x 15 MW (illustrative)
currency: EUR
horizon: 25y
discount_rate: 7%
replications: 120

farm:
  rated_power: 15MW
  hub_height: 150m
  power_curve: {cut_in: 3m/s, rated: 11m/s, cut_out: 25m/s}
  losses: 9% # wakes and cables
  energy_price: 150 # per MWh
  port_distance: 90km
  latitude: 57 # for the hours of daylight
  # Each asset names the next one towards the grid, and the cable to it. A cable or a substation that
  # is out cuts off everything behind it. A table with the same columns will also do: layout: layout.csv
  layout:
    - {id: hub, type: substation, cable: export}
    - {id: A1, x: 1.5km, y: 1.8km, feeds: hub, cable: array}
    - {id: A2, x: 3.3km, y: 1.8km, feeds: A1, cable: array}
    - {id: A3, x: 5.1km, y: 1.8km, feeds: A2, cable: array}
    - {id: A4, x: 6.9km, y: 1.8km, feeds: A3, cable: array}
    - {id: A5, x: 8.7km, y: 1.8km, feeds: A4, cable: array}
    - {id: B1, x: 2.4km, y: 0km, feeds: hub, cable: array}
    - {id: B2, x: 4.2km, y: 0km, feeds: B1, cable: array}
    - {id: B3, x: 6.0km, y: 0km, feeds: B2, cable: array}
    - {id: B4, x: 7.8km, y: 0km, feeds: B3, cable: array}
    - {id: C1, x: 1.5km, y: -1.8km, feeds: hub, cable: array}
    - {id: C2, x: 3.3km, y: -1.8km, feeds: C1, cable: array}
    - {id: C3, x: 5.1km, y: -1.8km, feeds: C2, cable: array}
    - {id: C4, x: 6.9km, y: -1.8km, feeds: C3, cable: array}
    - {id: C5, x: 8.7km, y: -1.8km, feeds: C4, cable: array}

types:
  substation: {kind: substation}
  array: {kind: cable}
  export: {kind: cable}

weather:
  climate: north-sea # synthetic, with fog for the helicopter
  forecast: {wave_error: 0.2m, wind_error: 1m/s} # a day ahead; a tow is planned on the days beyond, which are less sure

fixed_costs: # a year each
  operations base: 1200000
  insurance: 4000000

technicians: {count: 18, salary: 95000, hours: 12h, rota: {work: 14d, leave: 14d}} # nine are on duty

vessels:
  sov: # a service vessel that lives on site, and lands teams by gangway
    hire: campaign # it is shared with other farms, and here for the summer
    campaigns: [1 May to 31 Jul]
    dispatch_cost: 60000
    day_rate: 32000
    fuel: {sailing: 400, on_site: 150, in_port: 30} # an hour
    speed: 12kn
    stays_offshore: true
    port_call: {every: 14d, stay: 12h} # for stores and the crew change
    passengers: 40
    shift: 07:00-19:00
    transfer_time: 20min
    limits: {wave: 3m, wind: 18m/s}
    emissions: {sailing: 1.9t/h, on_site: 0.7t/h, in_port: 0.1t/h}
  helicopter: # hoists small teams all year, whatever the sea
    hire: permanent
    day_rate: 2000 # for standing by
    dispatch_cost: 5000 # for each flight out
    speed: 130kn
    passengers: 6
    shift: 08:00-17:00
    transfer_time: 10min
    limits: {wind: 20m/s, visibility: 3km, daylight: true}
    emissions: {sailing: 0.9t/h, on_site: 0.1t/h}
  tugs: # one spread: an anchor handler and its escort
    hire: on-request
    lead_time: {triangular: {min: 5d, mode: 10d, max: 27d}} # drawn at each call
    dispatch_cost: 350000
    day_rate: [55000, 55000, 60000, 70000, 80000, 85000, 85000, 85000, 80000, 70000, 60000, 55000]
    speed: 12kn
    own_crew: true
    towing: {speed: 3kn, unmoor: 14h, reconnect: 18h} # each tow needs one unbroken window
    limits: {wave: 2m, wind: 14m/s}
    emissions: {sailing: 3.5t/h, on_site: 4.5t/h, in_port: 0.3t/h}
  subsea: # for cables and moorings
    hire: on-request
    lead_time: 21d
    dispatch_cost: 450000
    day_rate: 95000
    speed: 11kn
    stays_offshore: true
    own_crew: true
    teams: 1
    transfer_time: 2h
    limits: {wave: 2.5m}
    emissions: {sailing: 2.8t/h, on_site: 1.4t/h, in_port: 0.3t/h}

port: # while a turbine is at the quay, the port's crews do all of its open work
  slots: 1
  crews: 2
  shift: 06:00-22:00
  annual_fee: 400000
  daily_fee: 25000 # the berth and its crane
  crew_hourly_rate: 600

spares: # work waits for its part; each that is used is ordered anew, unless reorder_at says otherwise
  gearbox: {stock: 1, lead_time: 9mo, holding_cost: 60000}
  converter-module: {stock: 3, reorder_at: 1, batch: 2, lead_time: 8w, holding_cost: 2000}
  dynamic-cable: {stock: 1, lead_time: 10mo, holding_cost: 40000}

components:
  systems:
    failures:
      trip: {rate: 4/y, duration: 1h, remote: true}
      minor-repair: # either vessel will do
        rate: 3/y
        duration: {lognormal: {median: 4h, sigma: 0.5}}
        technicians: 2
        vessel: [sov, helicopter]
        cost: 4000
      converter-fault: # the turbine runs on, at half its output
        {rate: 0.2/y, output: 0.5, duration: 10h, technicians: 3, vessel: [sov, helicopter], spare: converter-module, cost: 45000}
    services:
      annual: {on: [1 May], duration: 60h, technicians: 3, vessel: sov, cost: 40000}

  # No crane vessel can lift at this depth, so major components are changed in port.
  gearbox:
    failures:
      wear: {life: {weibull: {scale: 18y, shape: 3.5}}, duration: 80h, tow: true, vessel: tugs, spare: gearbox, cost: 1900000}
    preventive: {duration: 50h, tow: true, vessel: tugs, spare: gearbox, cost: 1100000}
    monitoring: {investment: 40000, running_cost: 5000, detectability: 0.85, pf_interval: 150d}
  main-bearing:
    failures:
      wear: {life: {weibull: {scale: 28y, shape: 3}}, duration: 110h, tow: true, vessel: tugs, cost: 1300000}
    preventive: {duration: 70h, tow: true, vessel: tugs, cost: 700000}

  mooring-line:
    count: 3
    ageing: calendar
    failures:
      parted: {rate: 0.003/y, duration: 48h, vessel: subsea, priority: 1, cost: 600000}
  array-cable:
    on: array
    failures:
      fault: {rate: 0.012/y, duration: 72h, vessel: subsea, priority: 1, spare: dynamic-cable, cost: 700000}
  export-cable:
    on: export
    failures:
      fault: {rate: 0.03/y, duration: 200h, vessel: subsea, priority: 2, cost: 2500000}
  transformer:
    on: substation
    failures:
      fault: {rate: 0.15/y, duration: 12h, technicians: 3, vessel: [sov, helicopter], priority: 2, cost: 30000}
    services:
      inspection: {on: [1 Jul], duration: 20h, technicians: 4, vessel: sov, stop: never, cost: 25000}

policies: # the others are compared with the first
  corrective: {kind: corrective}
  by-age: {kind: age-replacement, ages: {gearbox: 14y}}
  opportunistic: # when a failure brings a turbine to port, renew its other old part too
    kind: opportunistic
    failed_turbine: {replace_from: 0.5}
  monitored: {kind: corrective, monitors: [gearbox]}
