# Sahnoun et al., doi:10.1007/s10845-015-1171-0. CALIBRATED, not reproduced: the paper omits the values
# marked "calibrated", which were chosen with its results in view, and those marked "assumed".
format: 1
name: Health index, weather and crews (Sahnoun et al. 2015; calibrated)
currency: units # a preventive task costs 1
horizon: 25y
replications: 50

farm:
  turbines: 80
  rated_power: 6MW
  hub_height: 100m # assumed
  power_curve: {cut_in: 4m/s, rated: 14m/s, cut_out: 25m/s}
  energy_price: 0.003 # per MWh; calibrated

weather:
  shear: 0.14 # assumed
  climate: # calibrated: a sound farm makes the paper's 52% of its rated output, and calm days come in spells
    daily: true
    wind_height: 10m
    wind: # Weibull
      mean: [9.7m/s, 9.7m/s, 8.1m/s, 8.1m/s, 8.1m/s, 7m/s, 7m/s, 7m/s, 8.6m/s, 8.6m/s, 8.6m/s, 9.7m/s]
      shape: 2.4
      persistence: 2d
    wave: # Rayleigh
      mean: [1.4m, 1.4m, 1m, 1m, 1m, 0.7m, 0.7m, 0.7m, 1.1m, 1.1m, 1.1m, 1.4m]
      shape: 2
      persistence: 2d
    correlation: 0.8
    air:
      mean: [5C, 5C, 9C, 9C, 9C, 17C, 17C, 17C, 12C, 12C, 12C, 5C]
      spread: 3C

technicians: {count: 15} # an engineer and two technicians for each unit

vessels:
  unit: # a boat and a crane
    count: 5
    hire: permanent
    teams: 1
    limits: {wind: 8m/s, wave: 1.5m}

components:
  turbine:
    health:
      first_deficit: 0.05 # calibrated
      life: 10y
      wind: {above: 14m/s, factor: 0.99999} # the factor is calibrated
      temperature: {below: 0C, above: 40C, factor: 0.99999} # the factor is assumed
      lightning: {rate: 0.43/y, factor: 0.56} # calibrated
      repair: &corrective {duration: {uniform: {min: 1d, max: 3d}}, technicians: 3, unbroken: true, cost: 2}
    failures:
      sudden: {<<: *corrective, life: {exponential: 5y}}
    preventive: {duration: {uniform: {min: 1d, max: 2d}}, technicians: 3, unbroken: true, cost: 1}
    # The sensors that read health. They give no warning of a sudden failure.
    monitoring: {investment: 5, detectability: 0} # the investment is assumed

policies:
  condition: {kind: condition, below: 6, monitors: turbine}
  periodic: {kind: periodic, every: 6mo}
  hybrid: {kind: hybrid, below: 6, every: 6mo, monitors: turbine}
