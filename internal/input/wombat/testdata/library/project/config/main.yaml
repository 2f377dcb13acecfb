name: Three turbines
layout: layout.csv
weather: site.csv
service_equipment: [boat.yaml, crane.yaml]
workday_start: 7
workday_end: 19
project_capacity: 6
inflation_rate: 0
start_year: 2021
end_year: 2022
