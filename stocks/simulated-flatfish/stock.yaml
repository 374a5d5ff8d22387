# SIMULATED. This is not a real stock. Its males die sooner and grow less than its females, and
# it needs no series, since it states its curve.
name: Simulated flatfish
source: simulated; not a real stock
units: {biomass: t, numbers: thousands, weight: kg}
ages: {first: 1, last: 20, plus_group: true}
at_age:
  natural_mortality: 0.15
  maturity: {logistic: {a50: 5, slope: 1.2}}
  stock_weight: {von_bertalanffy: {linf: 55, k: 0.2, t0: -0.5, a: 1.0e-5, b: 3}}
  selectivity: {logistic: {a50: 4, slope: 1.5}}
males:
  natural_mortality: 0.2
  stock_weight: {von_bertalanffy: {linf: 42, k: 0.27, t0: -0.5, a: 1.0e-5, b: 3}}
  selectivity: {logistic: {a50: 5, slope: 1.2}}
recruitment: {model: beverton-holt, steepness: 0.8, r0: 15000, sigma: 0.4}
