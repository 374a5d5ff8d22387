# Clark 1991. Groundfish exploitation rates based on life history parameters.
# Can. J. Fish. Aquat. Sci. 48: 734-750, Table 2.
# The paper gives Fmmy 0.28, and about 10 million t of SSB unfished.
format: 1
name: Bering Sea pollock
species: Theragra chalcogramma
group: other-gadoids
source: Clark 1991, Table 2
units: {biomass: t, numbers: billions, weight: kg}
ages: {first: 2, last: 9, plus_group: true}
at_age:
  natural_mortality: [0.45, 0.30, 0.30, 0.30, 0.30, 0.30, 0.30, 0.30]
  maturity: [0.008, 0.289, 0.641, 0.842, 0.901, 0.947, 0.963, 0.970]
  selectivity: [0.127, 0.438, 1.000, 1.000, 1.000, 1.000, 1.000, 1.000]
  stock_weight: [0.105, 0.251, 0.409, 0.465, 0.650, 0.798, 0.892, 0.970]
  # The paper does not say when fish spawn, but its figures need mid-year.
  m_before_spawning: 0.5
  f_before_spawning: 0.5
life_history:
  mean_recruitment: 10   # billions
