"""The simulated stock of `sources`, as each program keeps it in R."""

import numpy as np
from r_writer import NULL, With, characters, integers, item, sam_fit, symbol
from sources import (
    AGES,
    CATCH,
    CATCH_WEIGHT,
    DISCARDS_WEIGHT,
    LANDED,
    LANDINGS_WEIGHT,
    MATURITY,
    SPAWNING_TIME,
    WEIGHT,
    YEARS,
    F,
    M,
    N,
    by_year,
    ssb,
)

FBAR, YIELD = F[:, 1:3].mean(axis=1), CATCH @ CATCH_WEIGHT
SSB_IN_APRIL = ssb(SPAWNING_TIME, SPAWNING_TIME)


def labels(values):
    return [str(value) for value in values]


def function():
    """A compiled closure with its own environment, which a fit holds by the hundred."""
    environment = integers(4, 0) + integers(253) + NULL + item((None,)) + NULL
    call = integers(244, 0, 6) + NULL + integers(0) + symbol("f") + integers(0) + NULL
    inner = integers(21) + item(np.array([12, 1])) + integers(1) + integers(14) + item(1.5)
    code = integers(21, 1) + item(np.array([12])) + integers(3) + call + integers(243, 0) + inner
    return integers(0x403) + environment + NULL + code


def compact(count, start):
    """`start:end`, as R 3.5 and later keep it."""
    about = integers(2) + symbol("compact_intseq") + integers(2) + symbol("base") + NULL
    return integers(238) + about + item([float(count), start, 1]) + NULL


def latin_1(text):
    return integers(16, 1, 0x4009, len(text)) + text.encode("latin-1")


def not_available():
    return integers(16, 2, 9, -1) + characters("")


def quant(values, units="NA", copies=1):
    array = np.repeat(by_year(values).T.reshape(4, 12, 1, 1, 1, 1), copies, axis=2)
    parts = labels(range(copies)) if copies > 1 else ["unique"]
    names = {"age": labels(AGES), "year": labels(YEARS), "unit": parts}
    names |= {"season": ["all"], "area": ["unique"], "iter": ["1"]}
    return With(array.astype(float), {"dimnames": names, "units": units, "class": "FLQuant"})


def flstock(name="Simulated", m_before=0.0, f_before=0.0, **slots):
    ranges = With([0.0, 3, 3, 1, 2], {"names": ["min", "max", "plusgroup", "minfbar", "maxfbar"]})
    own = {"m": quant(M), "mat": quant(MATURITY), "harvest": quant(F, "f")}
    own |= {"stock.wt": quant(WEIGHT, "kg"), "catch.wt": quant(CATCH_WEIGHT, "kg")}
    own |= {"landings.wt": quant(LANDINGS_WEIGHT, "kg")}
    own |= {"discards.wt": quant(DISCARDS_WEIGHT, "kg")}
    own |= {"stock.n": quant(N, "1000"), "catch.n": quant(CATCH), "m.spwn": quant(m_before)}
    own |= {"landings.n": quant(CATCH * LANDED), "discards.n": quant(CATCH * (1 - LANDED))}
    own |= {"harvest.spwn": quant(f_before), "range": ranges, "name": name, "class": "FLStock"}
    return With(None, own | {key.replace("_", "."): value for key, value in slots.items()})


def sam(m_before=0.0, f_before=0.0):
    tables = {"stockMeanWeight": by_year(WEIGHT), "catchMeanWeight": by_year(CATCH_WEIGHT)}
    tables |= {
        "landMeanWeight": by_year(LANDINGS_WEIGHT),
        "disMeanWeight": by_year(DISCARDS_WEIGHT),
    }
    tables |= {"N": N, "F": F, "natMor": by_year(M), "propMat": by_year(MATURITY)}
    tables |= {"landFrac": by_year(LANDED), "propM": by_year(m_before), "propF": by_year(f_before)}
    series = {
        "logssb": ssb(m_before, f_before),
        "logR": N[:, 0],
        "logfbar": FBAR,
        "logCatch": YIELD,
    }
    fit = sam_fit(np.array(YEARS), AGES, [1, 2], tables, series, ssb_sd=0.3)
    fit.value["data"]["years"] = compact(12, 2000)
    fit.value["obj"] = {"fn": function(), "gr": function()}
    return fit


def wham(version):
    """With two fleets, which take a quarter and three quarters of F."""
    fleets, new = np.array([0.25 * F, 0.75 * F]), version == 2

    def laid_out(values):
        return by_year(values)[None, None] if new else by_year(values)

    report = {"NAA": laid_out(N), "MAA": laid_out(M), "SSB": SSB_IN_APRIL}
    report["FAA"] = fleets if new else fleets.transpose(1, 0, 2)
    data = {
        "mature": by_year(MATURITY),
        "Fbar_ages": [2, 3],
        "fracyr_SSB": np.full(12, SPAWNING_TIME),
    }
    data["waa"] = np.array([by_year(WEIGHT * size) for size in (0.4, 1, 1.6)])
    data |= {"waa_pointer_ssb": 2, "waa_pointer_fleets": [1, 3]}
    fit = {"rep": report, "input": {"data": data}, "years": YEARS, "fn": function()}
    return fit | {"par": [0.1], "opt": {"convergence": 0}}


def asap():
    def matrix(values):
        return With(by_year(values), {"dimnames": (labels(YEARS), labels([1, 2, 3, 4]))})

    weights = {"WAA.ssb": matrix(WEIGHT), "WAA.catch.all": matrix(LANDINGS_WEIGHT)}
    weights |= {"WAA.discard.all": matrix(DISCARDS_WEIGHT), "WAA.jan1": matrix(0.9 * WEIGHT)}
    run = {"info": {"program": "ASAP3"}, "M.age": matrix(M), "maturity": matrix(MATURITY)}
    run |= {"F.age": matrix(F), "N.age": matrix(N), "WAA.mats": weights, "SSB": SSB_IN_APRIL}
    run["options"] = {"frac.yr.spawn": SPAWNING_TIME, "Freport.agemin": 2, "Freport.agemax": 3}
    return run | {"fleet.FAA": {"FAA.directed.fleet1": matrix(F * LANDED)}, "F.report": FBAR}


def bam():
    """Weights are in tonnes, so the same numbers stand for heavier fish."""
    at_age = {"age": AGES, "M": M, "mat.female": MATURITY, "wgt.mt": WEIGHT}
    at_age |= {"reprod": MATURITY * WEIGHT, "wholewgt.wgted.L.klb": LANDINGS_WEIGHT / 0.45359237}
    at_age["wgt.wgted.D.mt"] = DISCARDS_WEIGHT
    pattern = F[-1] / F[-1].max()
    run = {
        "t.series": {"year": YEARS, "SSB": SSB_IN_APRIL, "recruits": N[:, 0]},
        "a.series": at_age,
    }
    run |= {"parms": {"spawn.time": SPAWNING_TIME, "rec.lag": 0}, "F.age": F, "N.age": N}
    return run | {"sel.age": {"sel.v.wgted.tot": pattern, "sel.v.wgted.L": pattern * LANDED}}


def as_text(value):
    """As ADMB2R writes an `.rdat`."""
    attributes = {}
    if isinstance(value, With):
        value, attributes = value.value, {".Dimnames": value.attributes["dimnames"]}
    if isinstance(value, dict | tuple):
        attributes = {".Names": list(value)} if isinstance(value, dict) else {}
        items = value.values() if isinstance(value, dict) else value
        text = "list(" + ",\n".join(map(as_text, items)) + ")"
    else:
        array = np.atleast_1d(value)
        attributes |= {".Dim": list(array.shape)} if array.ndim > 1 else {}
        text = "c(" + ", ".join(map(repr, array.ravel(order="F").tolist())) + ")"
    more = "".join(f", {name} = {as_text(each)}" for name, each in attributes.items())
    return f"structure({text}{more})" if more else text
