"""The quantities that several analyses give."""

from fishref.results.quantity import Glossary, Quantity

F, Q = "1/year", Quantity
_COMMON = {
    "n": Q("Pairs", "", "pairs of spawners and recruits used"),
    "weight": Q("Weight", "", "Akaike weight, or the share of replicates"),
    "f_crash": Q("Fcrash", F, "F past which the stock collapses"),
    "depletion": Q("SSB/unfished", "", "equilibrium SSB as a share of unfished"),
    "f_current": Q("Current F", F, "F in the last year, or 0 if the fishery is closed"),
    "spr0": Q("SPR(0)", "<spr>", "spawning output of a recruit with no fishing"),
    "natural_mortality": Q("M", F, "natural mortality of adults"),
    "f_01": Q("F0.1", F, "yield per recruit rises at a tenth of its first rate"),
    "f_max": Q("Fmax", F, "yield per recruit peaks"),
    "spr_percent": Q("%SPR", "%", "spawning per recruit, as a percentage of unfished"),
    "f_msy": Q("Fmsy", F, "F that gives the greatest lasting yield"),
    "msy": Q("MSY", "<catch>", "that yield, each year"),
    "ssb_msy": Q("SSBmsy", "<ssb>", "SSB when fished at Fmsy"),
    "ssb_unfished": Q("Unfished SSB", "<ssb>", "SSB with no fishing"),
    "p_value": Q("p", "", "how often chance alone would do as well"),
    "ssb": Q("SSB", "<ssb>", "the spawning biomass assessed"),
}


def glossary(own: dict[str, Quantity]) -> Glossary:
    return Glossary(_COMMON | own)
