"""The plain way to do what `fishref fit-sr` does: SciPy's optimiser in a loop.

Three curves, each fitted to the data and to 1,000 bootstrap draws, from one starting point.
"""

import sys

import numpy as np
from scipy import optimize

import fishref

LOG_CURVES = {
    "ricker": lambda s, bend: np.log(s) - s / bend,
    "beverton-holt": lambda s, bend: np.log(s) - np.log1p(s / bend),
    "hockey-stick": lambda s, bend: np.log(np.minimum(s, bend)),
}


def squares(logs: np.ndarray, curve: str, ssb: np.ndarray, recruits: np.ndarray) -> float:
    errors = np.log(recruits) - logs[0] - LOG_CURVES[curve](ssb, np.exp(logs[1]))
    return errors @ errors


def main() -> None:
    read = fishref.fit_sr(fishref.load_stock(sys.argv[1]), model="ricker", bootstrap=0)
    pairs = np.array(
        [(y["ssb"], y["recruits"]) for y in read.tables["years"] if y["use"] == "used"]
    )
    draws = [pairs, *np.random.default_rng(1).choice(pairs, (1000, len(pairs)))]
    start = np.log([np.median(pairs[:, 1] / pairs[:, 0]), np.median(pairs[:, 0])])
    for curve in LOG_CURVES:
        fits = [
            optimize.minimize(squares, start, (curve, *draw.T), "Nelder-Mead") for draw in draws
        ]
        alphas = np.exp([fit.x[0] for fit in fits])
        print(curve, alphas[0], np.quantile(alphas[1:], [0.025, 0.975]))


if __name__ == "__main__":
    main()
