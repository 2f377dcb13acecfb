name: Tug
capability: [TOW, AHV]
strategy: requests
strategy_threshold: 1
charter_days: 5
equipment_rate: 30000
speed: 20
tow_speed: 8
unmoor_hours: 3
reconnection_hours: 5
crew_transfer_time: 0.25
max_windspeed_transport: 99
max_windspeed_repair: 99
n_crews: 1
crew: {n_day_rate: 0, day_rate: 0, n_hourly_rate: 0, hourly_rate: 0}
