# Myers, Mertz, Bowering and Fowlow 1995. The biological limits of overexploitation of Greenland
# halibut, Reinhardtius hippoglossoides. NAFO SCR Doc. 95/57, Table 1.
# The paper's limits are 0.58 (Ricker slope) and 0.33 (median slope).
format: 1
name: Greenland halibut, ICES V and XIV
species: Reinhardtius hippoglossoides
group: flatfish
source: Myers, Mertz, Bowering and Fowlow 1995, NAFO SCR Doc. 95/57, Table 1
life_history:
  age_at_maturity: 10.5
  age_at_recruitment: 5.0
  natural_mortality: 0.15
  harvest_timing: before-spawning
  slope: {ricker: 42.8, median: 7.2}
