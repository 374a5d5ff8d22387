# The limits of both papers by Myers and others (1995), by their equations as printed.
stocks: [../stocks/myers-1995, ../stocks/greenland-halibut]
out: ../tables/myers-1995
analyses:
  flim: {method: published}
