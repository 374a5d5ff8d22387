format: 1
name: Invented stock with tables
id: tables
species: Gadus morhua
group: atlantic-cod
units: {biomass: t, numbers: thousands, weight: kg}
ages: {first: 1, last: 3, plus_group: true, fbar: [2, 3]}
at_age:
  natural_mortality: 0.2
  maturity: {file: life.csv, column: maturity, decimal: point}
  stock_weight: {von_bertalanffy: {linf: 100, k: 0.3, t0: 0, a: 0.00001, b: 3}}
  catch_weight: {brody: {k: 0.2, age: 2, weight_at_age: 1, max_weight: 5}}
  fishing_mortality: {sum: [f.csv, {file: f.csv}]}
  selectivity: {logistic: {a50: 2, slope: 1}}
  m_before_spawning: 0.25
  f_before_spawning: [0, 0.25, 0.25]
  landed_fraction: {knife_edge: {age: 2}}
  landings_weight: [0.5, 1, 2]
female_fraction: 0.5
average_years: [2000, 2001]
series:
  file: series.csv
  lag: 1
  columns: {recruits: Young}
  years: [2000, 2007]
  exclude: [2003]
  where: {use: 1}
---
name: Invented stock with a life history
life_history:
  age_at_maturity: 7
  age_at_recruitment: 3
  natural_mortality: 0.2
  harvest_timing: after-spawning
  semelparous: false
  unfished_spr: 10.5
  slope: {ricker: 11.4, median: 11.4}
  max_f_observed: 0.4
  mean_recruitment: 1.0e7
  max_weight: 6.0
  weight_at_maturity: 1.2
