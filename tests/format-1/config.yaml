# Files as a user of format 1 stored them. Never regenerate these: every release must open them.
format: 1
stocks: [stocks.yaml]
out: tables
set: {source: invented for this test}
tolerance: 0.0001
analyses:
  flim: {bootstrap: 0, estimator: median}
  spr: {percent: 40, yield: landings}
