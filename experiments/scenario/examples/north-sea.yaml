# A modern North Sea farm. The figures are ILLUSTRATIVE: plausible, but from no real project.
# To use it as a template:   fulmar examples north-sea > farm.yaml
# Quantities carry units (25y, 7.5h, 12MW, 22kn, 4/y). Money is a bare number.
format: 1
name: North Sea farm, 40 x 12 MW (illustrative)
currency: EUR
horizon: 25y
discount_rate: 6% # for the life-cycle cost; yearly costs are not discounted
replications: 32 # for a quick first look; --precision 0.5% chooses the number for you

farm:
  turbines: 40
  rated_power: 12MW
  hub_height: 120m
  power_curve: {cut_in: 3m/s, rated: 12m/s, cut_out: 25m/s} # or {file: curve.csv}
  losses: 12% # wakes and cables
  energy_price: 75 # per MWh; or twelve monthly prices, or {file: prices.csv}
  port_distance: 45km
  latitude: 55 # for the hours of daylight

weather:
  climate: north-sea # synthetic; or file: site.csv, with a year or more of wind and waves
  forecast: {wave_error: 0.2m, wind_error: 1m/s} # a day ahead; some trips are cut short, some good days missed

fixed_costs: # a year each
  operations base: 2500000
  insurance: 7000000

technicians:
  count: 32 # on the payroll; the rota puts half of them on duty
  salary: 90000
  hours: 12h # travel included
  rota: {work: 7d, leave: 7d}

vessels:
  ctv: # crew boats, which sail from port each day that the weather allows
    count: 2
    hire: permanent
    day_rate: 3500
    fuel: {sailing: 300, on_site: 60} # an hour
    speed: 22kn
    passengers: 12
    shift: 07:00-19:00
    transfer_time: 15min
    limits: {wave: 1.75m}
  jack-up: # chartered when a major component needs its crane
    hire: on-request
    lead_time: {triangular: {min: 20d, mode: 35d, max: 80d}} # drawn at each call
    dispatch_cost: 1500000
    charter: 20d # and longer, if it has a job to finish
    extend: 20d # at most, while failures wait
    day_rate: [110000, 110000, 120000, 140000, 160000, 170000, 170000, 170000, 160000, 140000, 120000, 110000]
    speed: 9kn
    stays_offshore: true
    own_crew: true
    teams: 1
    transfer_time: 3h # to jack up, and again to jack down
    limits: {wave: 2m, wind: 12m/s}

components:
  # Small faults come by chance, at a rate, and the crew boats mend them.
  systems:
    failures:
      trip: {rate: 2/y, duration: 1h, remote: true}
      reset: {rate: 2.5/y, duration: 3h, technicians: 2, vessel: ctv}
      minor-repair:
        rate: 2/y
        duration: {lognormal: {median: 6h, sigma: 0.5}}
        technicians: 2
        vessel: ctv
        cost: 4000
      cooling-fault: # the turbine runs on, at 60% of its output
        {rate: 0.3/y, output: 0.6, duration: 14h, technicians: 3, vessel: ctv, cost: 25000}
    services:
      annual: {every: 1y, from: May, duration: 36h, technicians: 3, vessel: ctv, cost: 30000}

  # Erosion lowers a health index, and output with it, until a rope team repairs the blades' edges.
  leading-edge:
    health:
      first_deficit: 0.02
      life: 55y # to reach zero at the slowest; on average it goes six times as fast
      lightning: {rate: 0.05/y, factor: 0.98}
      repair: {duration: 120h, technicians: 3, vessel: ctv, cost: 250000, limits: &ropes {wind: 12m/s, daylight: true}}
    services:
      recoat: {every: 5y, from: 64mo, duration: 40h, technicians: 3, vessel: ctv, cost: 45000, limits: *ropes}
    preventive: {duration: 30h, technicians: 3, vessel: ctv, cost: 35000, limits: *ropes}

  # Major components wear out, and need the jack-up. The preventive task is what policies may order.
  gearbox:
    failures:
      wear: {life: {weibull: {scale: 15y, shape: 3}}, duration: 70h, vessel: jack-up, cost: 1300000}
    preventive: {duration: 36h, vessel: jack-up, cost: 650000, fixed_cost: 50000}
    monitoring: {investment: 30000, running_cost: 4000, detectability: 0.8, pf_interval: 120d}
  generator:
    failures:
      wear: {life: {weibull: {scale: 22y, shape: 2.5}}, duration: 50h, vessel: jack-up, cost: 750000}
    preventive: {duration: 24h, vessel: jack-up, cost: 380000, fixed_cost: 50000}
  main-bearing:
    failures:
      wear: {life: {weibull: {scale: 30y, shape: 3}}, duration: 90h, vessel: jack-up, cost: 900000}
    preventive: {duration: 48h, vessel: jack-up, cost: 450000, fixed_cost: 50000}
  blade: # takes damages, ever faster as it ages; one in twenty-five breaks it
    count: 3
    damage:
      arrivals: {power_law: {scale: 11y, shape: 2.5}}
      major: 0.04
      minor_cost: 40000
      repair: {duration: 48h, vessel: jack-up, cost: 900000}
    preventive: {duration: 12h, vessel: jack-up, cost: 150000}

partial_repair: {cost_exponent: 1.5} # an overhaul that halves a part's age costs 35% of a new one
prognosis: {error: 0.3} # a part's failure age is known only to within about 30%

policies: # the others are compared with the first
  corrective: {kind: corrective}
  # For the drive train:
  by-age: {kind: age-replacement, ages: {gearbox: 13y}}
  opportunistic: {kind: opportunistic, replace_from: 0.95} # in mean lives, when a failure brings the jack-up
  predictive: &predictive {kind: aged-count, replace_from: 0.8, dispatch_at: 8} # in predicted lives
  reliability:
    kind: reliability
    bands:
      gearbox: [{below: 0.6, restores: 1}]
      generator: [{below: 0.7, restores: 0.5}]
  # For the blades and their edges:
  damage-count: {kind: damage-count, dispatch_at: 10}
  periodic: {kind: periodic, every: 30mo, components: leading-edge}
  condition: &condition {kind: condition, below: 9.85}
  hybrid: {kind: hybrid, below: 9.85, every: 30mo}
  # The best of both, with a condition monitor on each gearbox:
  combined:
    kind: combined
    of: {drive-train: *predictive, edges: *condition}
    monitors: [gearbox]
