name: Stored
currency: EUR
horizon: 500d
discount_rate: 5%
inflation: 2%
farm: {layout: layout.csv, rated_power: 3MW, power_curve: {file: curve.csv}, energy_price: 80}
weather: {climate: north-sea, synthetic_years: 4}
vessels:
  ctv: {hire: permanent, day_rate: 100, limits: {wave: 1.5m}}
spares:
  gear: {stock: 1, lead_time: 20d, holding_cost: 2000}
components:
  gear:
    failures: {wear: {life: {weibull: {shape: 3, scale: 200d}}, duration: 2d, vessel: ctv, spare: gear, cost: 50000}}
    monitoring: {investment: 2000 ± 30%, running_cost: 500, detectability: 0.8}
    preventive: {duration: 6h, vessel: ctv, cost: 9000}
policies:
  corrective: {kind: corrective}
  aged: {kind: age-replacement, age: 150d, monitors: gear}
