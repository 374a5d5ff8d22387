# Clark's (1991) maximin rates, for his model groundfish and his two Bering Sea stocks.
stocks: [../stocks/clark-1991/*.yaml]
out: ../tables/clark-1991
analyses:
  fmmy: {}
