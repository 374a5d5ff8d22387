"""The papers that a report cites."""

MYERS = (
    "Myers, R. A., G. Mertz and P. S. Fowlow. 1995. The biological limits of overexploitation. "
    "NAFO SCR Doc. 95/56."
)
HALIBUT = (
    "Myers, R. A., G. Mertz, W. R. Bowering and P. S. Fowlow. 1995. The biological limits of "
    "overexploitation of Greenland halibut, Reinhardtius hippoglossoides. NAFO SCR Doc. 95/57."
)
CLARK = (
    "Clark, W. G. 1991. Groundfish exploitation rates based on life history parameters. "
    "Can. J. Fish. Aquat. Sci. 48: 734-750."
)
MACE = (
    "Mace, P. M. and M. P. Sissenwine. 1993. How much spawning per recruit is enough? "
    "Can. Spec. Publ. Fish. Aquat. Sci. 120: 101-118."
)
SHELTON = (
    "Shelton, P. A. and M. J. Morgan. 1993. Assessing the risk of failing to achieve replacement "
    "recruitment. ICES C.M. 1993/D:54."
)
COOK = "Cook, R. M. 1998. ICES J. Mar. Sci. 55: 1061."
