# Failures come by chance and take no time, so total cost is 400 a year on average, with a variance
# of 8000 in one replication.
format: 1
name: Poisson
horizon: 5y
farm: {turbines: 2}
fixed_costs: {a: 0, b: 0, c: 0}
vessels:
  boat: {hire: on-request}
components:
  part:
    failures:
      fault: {rate: 2/y, cost: 100}
policies:
  run: {kind: corrective}
