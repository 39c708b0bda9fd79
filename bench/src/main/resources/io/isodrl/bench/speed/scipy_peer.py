"""Times SciPy on arrays from the benchmark, and writes its answer beside them.

Usage: scipy_peer.py JOB FOLDER RADIUS SECONDS
Says when it is ready. Then, for each line that it reads, runs a round of SECONDS and prints the
nanoseconds that one call took.
"""
import sys
import time
from pathlib import Path

import numpy as np
from scipy.optimize import isotonic_regression, minimize_scalar
from scipy.special import logsumexp

job, folder, radius, seconds = sys.argv[1], Path(sys.argv[2]), *map(float, sys.argv[3:5])


def kl_bound(values, masses=None):
    total = len(values) if masses is None else masses.sum()

    def dual(log_multiplier):
        multiplier = np.exp(log_multiplier)
        return multiplier * (radius + logsumexp(values / multiplier, b=masses) - np.log(total))

    scale = np.log(np.ptp(values) or 1)
    best = minimize_scalar(dual, bounds=(scale - 12, scale + 3), method="bounded").fun
    return min(best, values.max())


def bound_of(fit):
    return kl_bound(fit.x[fit.blocks[:-1]], fit.weights)


def read(name):
    return np.fromfile(folder / name) if (folder / name).exists() else None


def sort_and_fit():
    order, starts = np.argsort(scores), None
    values, weights = risks[order], None if masses is None else masses[order]
    if tied:
        starts = np.flatnonzero(np.diff(scores[order], prepend=-np.inf))
        weights = np.ones(len(values)) if weights is None else weights
        pooled = np.add.reduceat(weights, starts)
        values, weights = np.add.reduceat(values * weights, starts) / pooled, pooled
    return isotonic_regression(values, weights=weights), order, starts


def by_score():
    return sort_and_fit()[0]


def fitted_values():
    fit, order, starts = sort_and_fit()
    values = np.empty(len(order))
    values[order] = np.repeat(fit.x, np.diff(starts, append=len(order))) if tied else fit.x
    return values


if job == "CSV":
    columns = np.loadtxt(folder / "rows.csv", delimiter=",", skiprows=1, usecols=(0, 1))
    risks, scores, masses, tied = columns[:, 0], columns[:, 1], None, False
    print(bound_of(by_score()))
    sys.exit()

risks, scores, masses = read("risks"), read("scores"), read("masses")
# In SciPy's favour, the search for ties is not timed. Nor is the dual of a small problem, where
# it is nearly all interpreter.
tied = job in ("SCORED", "FITTED") and len(np.unique(scores)) < len(scores)
solve, finish = {
    "SORTED": (lambda: isotonic_regression(risks, weights=masses), lambda fit: fit.x),
    "SCORED": (by_score, bound_of) if len(risks) < 1e6 else (lambda: bound_of(by_score()), float),
    "FITTED": (fitted_values, np.asarray),
    "UNORDERED": (lambda: kl_bound(risks, masses), float),
}[job]
np.atleast_1d(finish(solve())).tofile(folder / "answer")
print("ready", flush=True)
for _ in sys.stdin:
    calls, start = 0, time.perf_counter()
    while calls == 0 or time.perf_counter() - start < seconds:
        solve()
        calls += 1
    print((time.perf_counter() - start) / calls * 1e9, flush=True)
