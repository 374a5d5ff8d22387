# SIMULATED by scripts/simulate_examples.py. This is not a real stock.
# The truth: a Ricker curve with alpha 5 and beta 0.002, and lognormal errors with sigma 0.5.
format: 1
name: Simulated salmon
source: simulated, not a real stock
units: {biomass: thousands, numbers: thousands}   # spawners are counted, not weighed

series: {file: brood.csv, lag: 0}                 # returns are listed by brood year
life_history: {semelparous: true, age_at_maturity: 4}
