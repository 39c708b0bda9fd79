"""Times CVXPY with Clarabel on both ends of a stress test by score, each as one programme.

Usage: cvxpy_peer.py GAMMA, in a folder with the benchmark's arrays. The first fact is the score.
Prints the lowest and the highest mean, and then the nanoseconds of each round. It prints nothing
if CVXPY is not installed.
"""
import sys
import time

try:
    import clarabel  # noqa: F401
    import cvxpy as cp
    import numpy as np
except ImportError:
    sys.exit()

gamma = float(sys.argv[1])
risks = np.fromfile("risks")
facts = np.fromfile("facts").reshape(-1, len(risks))
limits = np.fromfile("limits").reshape(-1, 2)


def ends():
    order = np.argsort(facts[0])
    w = cp.Variable(len(risks))
    # Rising weights need only their ends to be bounded.
    allowed = [cp.diff(w) >= 0, w[0] >= 1 / gamma, w[-1] <= gamma, cp.sum(w) == len(risks)]
    for values, (low, high) in zip(facts, limits * len(risks)):
        total = values[order] @ w
        allowed += [total == low] if low == high else [total >= low, total <= high]
    mean = risks[order] @ w
    return [
        cp.Problem(sense(mean), allowed).solve(solver="CLARABEL") / len(risks)
        for sense in (cp.Minimize, cp.Maximize)
    ]


print(*ends(), sep="\n")
for _ in range(5):
    start = time.perf_counter()
    ends()
    print((time.perf_counter() - start) * 1e9)
