# The mean is 10M + 0.001 x 100M = 10.1M a year.
horizon: 20y
farm: {turbines: 1}
fixed_costs: {base: 10000000}
components:
  cable:
    ageing: calendar
    failures: {fault: {rate: 0.001/y, cost: 100000000}}
