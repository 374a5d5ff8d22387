# Simulated stocks, and the tables that release 0.1.0 saved for them. Never regenerate these.
stocks: [simulated-cod, simulated-salmon]
out: tables
analyses:
  flim: {}
  fit-sr: {}
  spr: {}
  fmmy: {}
  msy: {}
  replacement: {}
  kernel-risk: {}
  simulate: {}
