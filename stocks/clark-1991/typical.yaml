# Clark 1991. Groundfish exploitation rates based on life history parameters.
# Can. J. Fish. Aquat. Sci. 48: 734-750, appendix. A model fish, not a real stock.
# The paper gives Fmmy 0.23, at 36% of unfished SPR.
format: 1
name: Clark's groundfish, typical
source: Clark 1991, Figure 2
ages: {first: 1, last: 30, plus_group: true}
at_age:
  natural_mortality: 0.2
  stock_weight: {brody: {k: 0.2, age: 5, weight_at_age: 0.3, max_weight: 1}}
  maturity: {logistic: {a50: 5, slope: 1}}
  selectivity: {logistic: {a50: 5, slope: 1}}
  # The paper does not say when fish spawn, but its figures need mid-year.
  m_before_spawning: 0.5
  f_before_spawning: 0.5
