name: Boat
capability: CTV
strategy: scheduled
onsite: true
start_year: 2020
start_month: 1
start_day: 1
end_year: 2030
end_month: 12
end_day: 31
equipment_rate: 2000
speed: 40
max_windspeed_transport: 12
max_windspeed_repair: 99
max_waveheight_repair: 1.5
crew_transfer_time: 0.25
n_crews: 1
crew: {n_day_rate: 0, day_rate: 0, n_hourly_rate: 0, hourly_rate: 0}
