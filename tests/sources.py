"""One small simulated stock, written in the format of each other program."""

import gzip

import numpy as np
from helpers import as_csv

from fishref.stock.model import data_of

YEARS, AGES = list(range(2000, 2012)), [0, 1, 2, 3]
# Each input has its own values, so that one read in place of another shows.
M = np.array([0.5, 0.3, 0.22, 0.2])
MATURITY = np.array([0, 0.4, 0.9, 1])
LANDED = np.array([0.15, 0.55, 0.85, 0.95])
WEIGHT = np.array([0.1, 0.8, 2, 3.5])
LANDINGS_WEIGHT, DISCARDS_WEIGHT = 1.3 * WEIGHT, 0.7 * WEIGHT
CATCH_WEIGHT = LANDED * LANDINGS_WEIGHT + (1 - LANDED) * DISCARDS_WEIGHT
M_BEFORE, F_BEFORE = 0.35, 0.125  # the shares before spawning
SPAWNING_TIME = 0.25  # 1 April, for the programs that have one share for both
F = np.linspace(0.3, 0.6, 12)[:, None] * [0.1, 0.7, 1, 1.2]
N = np.zeros((12, 4))
N[0], N[:, 0] = [0, 600, 300, 250], 1000 + 300 * np.sin(np.arange(12) * 2.0)
for _t in range(1, 12):
    _left = N[_t - 1] * np.exp(-M - F[_t - 1])
    N[_t, 1:] = [*_left[:2], _left[2:].sum()]
CATCH = N * F / (F + M) * (1 - np.exp(-F - M))


def ssb(m_before=M_BEFORE, f_before=F_BEFORE):
    return (N * np.exp(-m_before * M - f_before * F)) @ (MATURITY * WEIGHT)


def spr0(m_before=M_BEFORE):
    survivors = np.exp(-np.cumsum([0, *M[:-1]])) / [1, 1, 1, 1 - np.exp(-M[-1])]
    return float((survivors * np.exp(-m_before * M)) @ (MATURITY * WEIGHT))


SSB, SPR0 = ssb(), spr0()


def inputs(**changes):
    """What an import should give, by stock-file key. A change to None leaves a key out."""
    tables = {"natural_mortality": M, "fishing_mortality": F, "numbers": N, "maturity": MATURITY}
    tables |= {"stock_weight": WEIGHT, "catch_weight": CATCH_WEIGHT}
    tables |= {"landings_weight": LANDINGS_WEIGHT, "landed_fraction": LANDED}
    tables |= {"m_before_spawning": M_BEFORE, "f_before_spawning": F_BEFORE}
    return {key: values for key, values in (tables | changes).items() if values is not None}


ONE_SPAWNING_TIME = {"m_before_spawning": SPAWNING_TIME, "f_before_spawning": SPAWNING_TIME}
NO_DISCARDS = {"landings_weight": None, "landed_fraction": None}


def assert_tables(stock, expected):
    tables = data_of(stock).biology.tables
    assert set(tables) == set(expected)
    for key, values in expected.items():
        read = tables[key].rows(np.array(YEARS))
        np.testing.assert_allclose(by_year(read), by_year(values), rtol=1e-7, err_msg=key)


def by_year(values):
    return np.broadcast_to(values, N.shape)


def lowestoft_file(title, code, values, layout=1):
    rows = ("\t".join(f"{v:.9g}" for v in row) + "\t" for row in np.atleast_2d(values))
    return "\r\n".join([title, f"1 {code}", "2000 2011", "0 3", str(layout), *rows, ""])


def lowestoft(folder):
    """With blank titles and plain names, stale folders in the index, and F and N left out of it."""
    files = {
        "a.dat": lowestoft_file("", 2, CATCH * LANDED),
        "b.dat": lowestoft_file("", 3, LANDINGS_WEIGHT, 2),
        "c.dat": lowestoft_file("Stock weights (kg)", 4, by_year(WEIGHT)),
        "d.dat": lowestoft_file("", 5, M, 2),
        "e.dat": lowestoft_file("", 6, [*MATURITY, 1], 2),
        "g.dat": lowestoft_file("", 7, F_BEFORE, 3),
        "j.dat": lowestoft_file("", 8, M_BEFORE, 3),
        "h.dat": lowestoft_file("", 25, CATCH),
        "i.dat": lowestoft_file("", 26, CATCH_WEIGHT, 2),
    }
    index = [
        "Simulated cod: index",
        "1",
        *(f"C:\\old\\{name.upper()}" for name in files),
        "****",
        "gone.dat",
    ]
    files |= {
        "f.txt": lowestoft_file("", 12, F),
        "n.txt": lowestoft_file("Numbers (thousands)", 12, N),
    }
    for name, text in (files | {"index.txt": "\n".join(index)}).items():
        (folder / name).write_bytes(text.encode())
    return folder / "index.txt"


def taf(folder):
    """With weights in grams, and two forecast years."""
    years, nothing = [*YEARS, 2012, 2013], [None] * 2

    def table(values, forecast=1):
        rows = np.vstack([by_year(values), by_year(values)[-2:] * forecast])
        return as_csv(
            ["Year", 0, 1, 2, "3+"], [[y, *row] for y, row in zip(years, rows, strict=True)]
        )

    columns = [
        years,
        [*N[:, 0], 5, 5],
        [*SSB, 5, 5],
        [*CATCH @ CATCH_WEIGHT, *nothing],
        [*F[:, 1:3].mean(1), 9, 9],
    ]
    files = {
        "data/natmort": table(M),
        "data/maturity": table(MATURITY),
        "data/wstock": table(WEIGHT * 1000, forecast=2),
        "data/wcatch": table(CATCH_WEIGHT * 1000),
        "data/wlandings": table(LANDINGS_WEIGHT * 1000),
        "data/landfrac": table(LANDED),
        "data/propm": table(M_BEFORE),
        "data/propf": table(F_BEFORE),
        "output/fatage": table(F, forecast=3),
        "output/natage": table(N),
        "output/summary": as_csv(
            ["Year", "Rec", "SSB", "Landings", "Fbar"], zip(*columns, strict=True)
        ),
        "report/natage": table(N / 1000),
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / f"{name}.csv").write_text(text)
    return folder


def flr(folder, seasons=("all",)):
    slots = {
        "m": M,
        "mat": MATURITY,
        "stock.wt": WEIGHT,
        "harvest": F,
        "stock.n": N,
        "catch.n": CATCH,
    }
    slots |= {"landings.n": CATCH * LANDED, "landings.wt": LANDINGS_WEIGHT}
    slots |= {"catch.wt": CATCH_WEIGHT, "m.spwn": M_BEFORE, "harvest.spwn": F_BEFORE}
    rows = [["catch", "all", 2000, "unique", seasons[0], "unique", 1, 5]] + [
        [slot, age, year, "unique", season, "unique", 1, by_year(values)[i, age]]
        for slot, values in slots.items()
        for season in seasons
        for i, year in enumerate(YEARS)
        for age in AGES
    ]
    (folder / "cod.csv").write_text(
        as_csv(["slot", "age", "year", "unit", "season", "area", "iter", "data"], rows)
    )
    return folder / "cod.csv"


def sag(folder):
    header = (
        "FishStock,Purpose,Year,StockDescription,Recruitment,UnitOfRecruitment,"
        "StockSize,StockSizeDescription,StockSizeUnits,"
        "Catches,FishingPressure,RecruitmentAge,FAge,Notes"
    )
    lines = [header]
    for stock, purpose, text, kind, age, notes in (
        ("cod.1", "Replaced", "Cod", "SSB", 5, "old"),
        ("cod.1", "Advice", "Cod", "SSB", 0, "fine"),
        ("late.comma", "Advice", "Cod", "B_index", 0, "Bmgt, Bpa"),
        ("early.comma", "Advice", "Cod, north", "SSB", 0, "fine"),
        ("her.no.age", "Advice", "Herring", "SSB", "", "fine"),
    ):
        for i, year in enumerate(YEARS):
            lines.append(
                f"{stock},{purpose},{year},{text},{N[i, 0]},thousands,{SSB[i]},"
                f"{kind},tonnes,9,0.3,{age},1-2,{notes}"
            )
    lines += [
        "cod.1,Advice,2012,Cod,5,thousands,5,SSB,tonnes,,,0,1-2,forecast",
        "nep.1,Advice,2000,Prawn,,,4,UWTV,,9,,,,none",
    ]
    (folder / "sag.csv").write_text("\n".join(lines))
    return folder / "sag.csv"


def table(folder):
    rows = [
        [stock, year, SSB[i], "MT", N[i, 0] if stock != "NOREC" else "NA", unit, 1]
        for stock, unit in (("COD", "E03"), ("WRONG", "E00"), ("NOREC", "NA"))
        for i, year in enumerate(YEARS)
    ]
    header = ["stockid", "year", "ssb", "ssb_unit", "babies", "babies_unit", "use"]
    (folder / "ram.csv").write_text(as_csv(header, [*rows, ["COD", 2012, 1, "MT", 1, "E03", 0]]))
    return folder / "ram.csv"


def ss3(folder, old=False, eggs=1.0, sexes=2, areas=1, reported=1.0):
    """Version 3.30, or with `old` 3.24: other headers, no F_AT_AGE and one row of M."""

    def words(*parts):
        return " ".join(
            f"{v:.9g}" if isinstance(v, float) else str(v)
            for p in parts
            for v in np.atleast_1d(p).tolist()
        )

    sex, yr, tag = ("Gender", "Year", "") if old else ("Sex", "Yr", " report:1")
    each = list(enumerate(YEARS))
    sections = {
        "TIME_SERIES": [
            "Area Yr Era Seas SpawnBio Recruit_0 dead(B):_1 F:_1 F:_2",
            "1 1998 VIRG 1 9 9 0 0 0",
        ]
        + [
            words(
                a + 1,
                y,
                "TIME 1",
                ssb(SPAWNING_TIME, SPAWNING_TIME)[i] * eggs * reported / sexes / areas,
                N[i, 0] / areas,
                9,
                0.75,
                0.25,
            )
            for a in range(areas)
            for i, y in each
        ]
        + ["1 2012 FORE 1 5 5 5 5 5"],
        "NUMBERS_AT_AGE": [f"Area Bio_Pattern {sex} Morph Yr Beg/Mid Era 0 1 2 3"]
        + [
            words(1, 1, s + 1, s + 1, y, when, "TIME", N[i] / sexes * (when == "B"))
            for s in range(sexes)
            for i, y in each
            for when in "BM"
        ],
        "Natural_Mortality": [f"Bio_Pattern {sex} Seas 0 1 2 3", words(1, 1, 1, M)],
        "MEAN_BODY_WT(begin)": [
            "Morph Yr Seas 0 1 2 3",
            words(1, 1997, 1, WEIGHT * 9),
            words(1, 2000, 1, WEIGHT),
            words(1, 2005, 1, WEIGHT * 0),
        ],
        "Biology_at_age_in_endyr": [
            f"Seas {sex} Len_Mat Age_Mat RetWt:_1",
            *(words(1, 1, 1.0, m, "-1.#IND") for m in MATURITY),
        ],
        "AGE_SELEX": [
            "Asel_is_age_selectivity_alone",
            f"Factor Fleet {yr} {sex} 0 1 2 3",
            words("Fecund NA 2000 1", MATURITY * WEIGHT * eggs),
        ]
        + [
            words(name, k, 2000, 1, values)
            for k in (1, 2)
            for name, values in (("bodywt", WEIGHT * k), ("Asel2", F[0]))
        ],
        "Z_AT_AGE_Annual_2": [
            f"Bio_Pattern {sex} {yr} 0 1 2 3",
            *(words(1, 1, y, (F[i] + M)[:3], "_") for i, y in each),
        ],
    }
    if not old:
        rows = [
            words(k, 1, y, "TIME", F[i] * share)
            for k, share in ((1, 0.75), (2, 0.25))
            for i, y in each
        ]
        sections["F_AT_AGE"] = ["Fleet Sex Yr Era 0 1 2 3", *rows]
    text = "#V3\nSpawn_month: 4\n" + "".join(f"{name}{tag}\n" for name in sections)
    text += "".join(
        f"\n{name}{tag}\n" + "\n".join(lines) + "\n" for name, lines in sections.items()
    )
    path = folder / ("Report.sso" if old else "Report.sso.gz")
    path.write_bytes(text.encode() if old else gzip.compress(text.encode()))
    return path


TABLE_OPTIONS = [
    "--lag",
    0,
    "--stock-column",
    "stockid",
    "--columns",
    "recruits=babies",
    "--where",
    "use=1",
]
