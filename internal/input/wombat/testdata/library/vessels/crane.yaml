name: Crane
capability: [LCN]
strategy: requests
strategy_threshold: 2
charter_days: 15
mobilization_days: 30
mobilization_cost: 4e5
equipment_rate: 100000
speed: 15
workday_start: 0
workday_end: 24
max_windspeed_transport: 10
max_windspeed_repair: 10
n_crews: 1
crew: {n_day_rate: 5, day_rate: 200, n_hourly_rate: 3, hourly_rate: 40}
