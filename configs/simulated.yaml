# Every analysis of the two simulated stocks. Each takes the options of its command.
stocks: [../stocks/simulated-cod, ../stocks/simulated-salmon]
out: ../tables/simulated
analyses:
  flim: {bootstrap: 500}
  fit-sr: {}
  spr: {percent: [30, 40]}
  fmmy: {}
  msy: {mean: true}
  replacement: {}
  kernel-risk: {}
  simulate: {blim: loss, btrigger: bpa}
