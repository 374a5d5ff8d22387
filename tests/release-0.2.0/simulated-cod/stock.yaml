# SIMULATED by scripts/simulate_examples.py. This is not a real stock.
# The truth: a Ricker curve with alpha 1.2 and beta 4e-6, and lognormal errors with sigma 0.45.
format: 1
name: Simulated cod
group: atlantic-cod
source: simulated, not a real stock
units: {biomass: t, numbers: thousands, weight: kg}

ages: {first: 2, last: 12, plus_group: true, fbar: [4, 8]}
at_age:
  natural_mortality: 0.2
  maturity: maturity.csv
  stock_weight: stock_weight.csv
  fishing_mortality: fishing_mortality.csv
  numbers: numbers.csv
  landed_fraction: [0.3, 0.7, 0.95, 1, 1, 1, 1, 1, 1, 1, 1]
  landings_weight: stock_weight.csv

series: {file: series.csv, lag: 2}
management:
  framework: npfmc
