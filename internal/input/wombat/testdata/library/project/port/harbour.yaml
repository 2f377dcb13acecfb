name: Harbour
tugboats: [[2, tug.yaml]]
site_distance: 40
workday_start: 8
workday_end: 18
max_operations: 2
n_crews: 3
monthly_fee: 1e4
crew: {n_day_rate: 4, day_rate: 250, n_hourly_rate: 2, hourly_rate: 30}
