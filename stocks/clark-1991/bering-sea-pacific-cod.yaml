# Clark 1991. Groundfish exploitation rates based on life history parameters.
# Can. J. Fish. Aquat. Sci. 48: 734-750, Table 3.
# The paper gives Fmmy 0.62 at 38% of unfished SPR. These vectors give 0.646 at 36.1%, and the
# gap is unexplained.
format: 1
name: Bering Sea Pacific cod
species: Gadus macrocephalus
group: other-gadoids
source: Clark 1991, Table 3
units: {biomass: t, numbers: billions, weight: kg}
ages: {first: 3, last: 8, plus_group: true}
at_age:
  natural_mortality: [0.29, 0.29, 0.29, 0.29, 0.29, 0.29]
  maturity: [0.004, 0.114, 0.666, 0.946, 0.990, 0.997]
  selectivity: [0.036, 0.086, 0.208, 0.498, 0.982, 0.397]
  stock_weight: [0.651, 1.726, 3.149, 4.721, 6.289, 7.752]
  # The paper does not say when fish spawn, but its figures need mid-year.
  m_before_spawning: 0.5
  f_before_spawning: 0.5
