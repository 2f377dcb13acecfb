# Age replacement (Barlow and Proschan). In the long run the best age is 493.05 days, at 0.003462 a day for each part.
format: 1
name: Age replacement
horizon: 200y
warm_up: 50y # parts that start together stay in step for dozens of cycles
farm: {turbines: 2}
vessels:
  boat: {hire: on-request}
components:
  part:
    failures:
      wear: {life: {weibull: {scale: 1000d, shape: 2.5}}, cost: 5}
    preventive: {cost: 1}
policies:
  corrective: {kind: corrective}
  by-age: {kind: age-replacement, age: 900d}
