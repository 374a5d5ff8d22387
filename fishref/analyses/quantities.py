"""Every quantity that a result can hold. The names are public; labels and meanings are prose.

A unit in angle brackets stands for one of the stock's own; see `Units.label`.
"""

import re
from typing import NamedTuple


class Quantity(NamedTuple):
    label: str
    unit: str
    meaning: str


F = "1/year"
Q = Quantity

QUANTITIES = {
    # Stock and recruitment
    "n": Q("Pairs", "", "pairs of spawners and recruits used"),
    "alpha": Q("alpha", "<recruits/ssb>", "recruits per spawner at low SSB, on the median curve"),
    "alpha_mean": Q("Mean alpha", "<recruits/ssb>", "the same on the mean curve"),
    "beta": Q("beta", "<1/ssb>", "how fast recruits per spawner fall as SSB grows"),
    "breakpoint": Q("Breakpoint", "<ssb>", "SSB above which recruitment is level"),
    "gamma": Q("gamma", "", "shape: domed above 1, ever rising below"),
    "sigma": Q("sigma", "", "standard deviation of the errors"),
    "rho": Q("rho", "", "correlation of one year's error with the next"),
    "steepness": Q("Steepness", "", "share of unfished recruitment at 20% of unfished SSB"),
    "loglik": Q("Log-lik.", "", "log-likelihood; higher fits better"),
    "aicc": Q("AICc", "", "fit less a charge for parameters; lower is better"),
    "weight": Q("Weight", "", "the curve's share of the evidence"),
    # The biological limit
    "slope": Q("Slope", "", "spawners per spawner, over a lifetime, when the stock is small"),
    "flim": Q("Flim", F, "the limit to rely on"),
    "f_crash": Q("Fcrash", F, "F past which the stock collapses"),
    "flim_corrected": Q("Corrected", F, "Myers' simple model, with its two errors mended"),
    "flim_published": Q("Published", F, "as printed in 1995; where it is higher, do not use it"),
    "flim_approx": Q("Approximate", F, "the papers' shortcut to the published limit"),
    "harvest_max": Q("Max. harvest", "", "share of the fish taken each year at Flim"),
    "f_juvenile": Q("Juvenile limit", F, "limit on juveniles when F on adults is fixed"),
    "f_over_flim": Q("Highest F/Flim", "", "above 1, the stock has been fished past its limit"),
    "f_current_over_flim": Q("Current F/Flim", "", "above 1, the stock is heading for collapse"),
    "depletion": Q("SSB/unfished", "", "equilibrium SSB as a share of unfished"),
    "max_f_observed": Q("Highest F", F, "the highest F on record"),
    "f_current": Q("Current F", F, "F in the last year with fishing"),
    "spr0": Q("SPR(0)", "<spr>", "spawning output of a recruit with no fishing"),
    "age_at_maturity": Q("Age at maturity", "years", "age at which half are mature"),
    "age_at_recruitment": Q("Age at recruitment", "years", "age at which fishing starts"),
    "natural_mortality": Q("M", F, "natural mortality of adults"),
    # Per recruit
    "f_01": Q("F0.1", F, "yield per recruit rises at a tenth of its first rate"),
    "f_max": Q("Fmax", F, "yield per recruit peaks"),
    "spr_percent": Q("%SPR", "%", "spawning per recruit, as a percentage of unfished"),
    "ypr": Q("YPR", "<ypr>", "yield per recruit"),
    # Maximin yield
    "f_mmy": Q("Fmmy", F, "the worst yield over the curves is greatest"),
    "f_m": Q("F = M", F, "F equals the natural mortality of adults"),
    "yield_fraction": Q("Yield/MSY", "", "yield as a share of MSY"),
    "depletion_low": Q("Lowest good SSB", "", "lowest SSB/unfished that gives 75% of MSY"),
    "depletion_high": Q("Highest good SSB", "", "highest SSB/unfished that gives 75% of MSY"),
    "ssb_target": Q("Target SSB", "<ssb>", "40% of unfished"),
    "ssb_low": Q("Low SSB", "<ssb>", "20% of unfished"),
    "ssb_high": Q("High SSB", "<ssb>", "60% of unfished"),
    # Maximum sustainable yield
    "f_msy": Q("Fmsy", F, "F that gives the greatest lasting yield"),
    "msy": Q("MSY", "<catch>", "that yield, each year"),
    "ssb_msy": Q("SSBmsy", "<ssb>", "SSB when fished at Fmsy"),
    "ssb_unfished": Q("Unfished SSB", "<ssb>", "SSB with no fishing"),
    "ssb_loss": Q("Lowest SSB", "<ssb>", "the lowest SSB observed"),
    "ssb_half_rmax": Q("SSB at Rmax/2", "<ssb>", "SSB that gives half the greatest recruitment"),
    "u_msy": Q("Umsy", "", "share of the returns to catch for the greatest yield"),
    "s_msy": Q("Smsy", "<ssb>", "spawners to let through for the greatest yield"),
    "s_gen": Q("Sgen", "<ssb>", "spawners that rebuild to Smsy in one unfished generation"),
    # Replacement
    "f_low": Q("Flow", F, "the stock replaces itself in 9 years of 10"),
    "f_med": Q("Fmed", F, "the stock replaces itself in half of its years"),
    "f_high": Q("Fhigh", F, "the stock replaces itself in 1 year of 10"),
    "replacement_spr": Q("Replacement SPR", "<spr>", "SPR that the median year class needs"),
    "replacement_spr_percent": Q("Replacement %SPR", "%", "the same, as a percentage of unfished"),
    "compensation_ratio": Q("Compensation", "", "unfished SPR over replacement SPR"),
    "f_recent": Q("Recent F", F, "mean F over the last 10 years"),
    "f_med_over_f_01": Q("Fmed/F0.1", "", "below 1, F0.1 is not safe"),
    "f_med_over_f_max": Q("Fmed/Fmax", "", "below 1, Fmax is not safe"),
    "f_recent_over_f_med": Q("Recent F/Fmed", "", "above 1, SSB should have been falling"),
    "concavity": Q("Concavity", "", "from -1 to 1; above 0, R/S is higher at low SSB"),
    "concavity_p": Q("p, proportional", "", "if small, recruits are not proportional to SSB"),
    "flat_p": Q("p, flat", "", "if small, recruits do depend on SSB"),
    "years_below_replacement": Q("Years short", "years", "years with too few recruits"),
    "knife_edge_ssb_ratio": Q(
        "Knife-edge/SSB", "", "biomass from an age on, over SSB, in the median year"
    ),
    "threshold_spr_percent": Q("Threshold %SPR", "%", "replacement %SPR as other stocks suggest"),
    "f_threshold": Q("Threshold F", F, "the F that leaves that percentage"),
    "max_weight": Q("Greatest weight", "kg", "weight at the oldest age"),
    "weight_at_maturity": Q("Weight at maturity", "kg", "weight when half are mature"),
    "ssb_max": Q("Highest SSB", "kt", "the highest SSB observed"),
    # Kernel risk
    "bandwidth": Q("Bandwidth", "<ssb>", "standard deviation of the kernel that predicts best"),
    "bandwidth_year": Q("Bandwidth", "years", "the same in years, for the kernel in both"),
    "prediction_ss": Q(
        "Squared error", "<recruits2>", "summed over years, each predicted from the rest"
    ),
    "p_value": Q("p", "", "how often chance alone would do as well"),
    "ssb": Q("SSB", "<ssb>", "the spawning biomass assessed"),
    "probability": Q("Risk", "", "chance that recruits fall below replacement"),
    "probability_below": Q("Chance below", "", "chance of fewer recruits than the level given"),
    "f_at_risk": Q("F at risk", F, "highest F whose risk stays within the accepted one"),
    "effective_n": Q("Effective points", "", "how many past years the chance really rests on"),
    # Maturity
    "a50": Q("a50", "years", "age at which half are mature"),
    "age_slope": Q("Slope in age", "1/year", "rise in the log odds of maturity for a year of age"),
    "deviance": Q("Deviance", "", "as for one 0/1 row per fish; lower fits better"),
    "n_fish": Q("Fish", "", "fish with an age and a maturity"),
    "chi_square": Q("Chi-square", "", "rise in deviance when the term is dropped"),
    "degrees_of_freedom": Q("Degrees of freedom", "", "parameters that the term adds"),
    # Checks
    "runs": Q("Runs", "", "1 if the stock has the data for the command that is the basis"),
    # Many stocks
    "spr_percent_f_01": Q("%SPR at F0.1", "%", "percentage of unfished SPR that F0.1 leaves"),
    "spr_percent_f_max": Q("%SPR at Fmax", "%", "percentage of unfished SPR that Fmax leaves"),
    "share_f_med_below_f_01": Q("Fmed < F0.1", "", "share of stocks for which F0.1 is not safe"),
    "share_f_med_below_f_max": Q("Fmed < Fmax", "", "share of stocks for which Fmax is not safe"),
    "adjusted_r2": Q("Adjusted R-squared", "", "share of the variance in ln %SPR explained"),
    "slope_ricker": Q("Ricker slope", "", "standardised slope of the Ricker curve"),
    "slope_median": Q("Median slope", "", "standardised slope of the pairs of lowest SSB"),
    "slope_ratio": Q("Ricker/median slope", "", "one estimate of the slope over the other"),
    "slope_correlation": Q("r of slopes", "", "correlation of the logs of the two slopes"),
    "f_over_flim_ricker": Q("Highest F/Flim, Ricker slope", "", "above 1, fished past the limit"),
    "f_over_flim_median": Q("Highest F/Flim, median slope", "", "above 1, fished past the limit"),
    "share_above_flim_ricker": Q("Past Ricker Flim", "", "share of stocks ever fished past it"),
    "share_above_flim_median": Q("Past median Flim", "", "share of stocks ever fished past it"),
    # Yield under variability
    "f_msy_lower": Q("Fmsy lower", F, "lowest F that gives 95% of MSY"),
    "f_msy_upper": Q("Fmsy upper", F, "highest F that gives 95% of MSY"),
    "ssb_msy_p05": Q("Low SSBmsy", "<ssb>", "SSB at Fmsy is below this in 5% of years"),
    "f_p05": Q("Fp05", F, "F with a 5% chance of SSB below Blim"),
    "f_p50": Q("Fp50", F, "F with a 50% chance of SSB below Blim"),
    "blim": Q("Blim", "<ssb>", "the SSB to stay above"),
    "bpa": Q("Bpa", "<ssb>", "Blim, with a margin for error in the assessment"),
    "btrigger": Q("Btrigger", "<ssb>", "SSB below which the advice rule cuts F"),
}


def spr_point(percent: float) -> str:
    """The name of the F that leaves a percentage of unfished SPR, such as `f_spr35`."""
    return f"f_spr{percent:.10g}"


def describe(name: str) -> Quantity:
    if match := re.fullmatch(r"f_spr([\d.e-]+)", name):
        return Q(f"F{match[1]}%", F, f"leaves {match[1]}% of unfished SPR")
    return QUANTITIES[name]
