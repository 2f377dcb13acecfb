# The life-cycle cost of a farm with and without condition monitors. The monitors are those of a published
# study. Its failure data are confidential, so every other figure here is ILLUSTRATIVE.
format: 1
name: Life-cycle cost with condition monitoring (illustrative)
currency: EUR
horizon: 20y
discount_rate: 5%
replications: 200

farm:
  turbines: 30
  rated_power: 3MW
  capacity_factor: 0.4
  energy_price: 80 # per MWh
  downtime_penalty: 25 # for each hour that a turbine is stopped

technicians: {hourly_rate: 70}

vessels:
  crew: {hire: on-request, lead_time: 7d, dispatch_cost: 12000, shift: 07:00-19:00}

components:
  # A fault with a rate comes by chance, and its repair leaves the part's age alone. One with a life comes by wear.
  blades:
    failures:
      erosion: {life: {weibull: {scale: 14y, shape: 2}}, restores: 0.3, duration: 20h, technicians: 2, cost: 15000}
      crack: {life: {weibull: {scale: 13y, shape: 3}}, duration: 200h, technicians: 2, cost: 330000}
    preventive: {duration: 40h, technicians: 2, cost: 90000, fixed_cost: 3000}
    monitoring: {investment: 35152, running_cost: 2100, detectability: 0.9, efficiency: 0.95, pf_interval: 30d, detects: crack}
  gearbox:
    failures:
      oil-alarm: {rate: 0.4/y, duration: 1h, remote: true}
      bearing: {life: {weibull: {scale: 12y, shape: 2}}, restores: 0.4, duration: 30h, technicians: 2, cost: 30000}
      gears: {life: {weibull: {scale: 11y, shape: 3}}, duration: 160h, technicians: 2, cost: 380000}
    preventive: {duration: 40h, technicians: 2, cost: 110000, fixed_cost: 3000}
    monitoring: {investment: 22000, running_cost: 2100, detectability: 0.7, efficiency: 0.95, pf_interval: 30d, detects: gears}
  pitch:
    failures:
      trip: {rate: 1.5/y, duration: 1h, remote: true}
      actuator: {life: {weibull: {scale: 7y, shape: 2.5}}, duration: 20h, technicians: 2, cost: 25000}
    preventive: {duration: 8h, technicians: 2, cost: 10000, fixed_cost: 1000}
  yaw:
    failures:
      trip: {rate: 0.5/y, duration: 1h, remote: true}
      drive: {life: {weibull: {scale: 10y, shape: 2.5}}, duration: 16h, technicians: 2, cost: 20000}
    preventive: {duration: 8h, technicians: 2, cost: 8000, fixed_cost: 1000}
  turbine:
    services:
      routine: {every: 1y, from: June, duration: 12h, technicians: 2, cost: 3000}

policies:
  corrective: {kind: corrective} # with the routine service, which every policy has
  opportunistic: &opportunistic
    kind: reliability
    bands:
      blades: [{below: 0.5, restores: 0.5}, {below: 0.3, restores: 1}]
      gearbox: [{below: 0.5, restores: 0.5}, {below: 0.3, restores: 1}]
      pitch: [{below: 0.8, restores: 0.6}, {below: 0.6, restores: 1}]
      yaw: [{below: 0.8, restores: 0.6}, {below: 0.6, restores: 1}]
    dispatch_below: 0.45
    max_dispatches: 2
    period: 1y
  monitored: {<<: *opportunistic, monitors: [gearbox, blades]}
