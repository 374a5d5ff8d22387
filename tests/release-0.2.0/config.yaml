# The tables that release 0.2.0 saved for simulated stocks. Never regenerate these.
stocks: [simulated-cod, simulated-salmon]
out: tables
analyses:
  flim: {bootstrap: 50}
  kernel-risk: {permutations: 99}
  status: {}
  forecast: {}
