format: 1
name: A cold farm (illustrative)
currency: EUR
horizon: 25y
replications: 100

farm: {turbines: 20, rated_power: 8MW, capacity_factor: 45%, energy_price: 75}
weather: {climate: north-sea}

components:
  gearbox:
    ageing: calendar
    failures:
      wear:
        life: {loglogistic: {median: 10y, shape: 4}}
        cost: 1000000
    preventive: {cost: 200000}

icing:
  below: 2C
  rate: 50/y
  lasts: {exponential: {mean: 12h}}
  cost: 800

policies:
  corrective: {kind: corrective}
  block: {kind: block, every: 5y}
