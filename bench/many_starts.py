"""Reads cases as JSON, and prints for each the best of so many starts of baseline.py. The first is its own start."""
import json
import sys
import time

import baseline
import numpy as np


def random_start(case, random):
    low, high = np.log(np.array(case["width"]) / case["board"]["height"])
    start = random.normal(0, 0.15 * (high - low), 2 * case["harmonics"] + 1 + case["ramp"])
    start[0] = random.uniform(low, high)
    return start


def keeps_bounds(case, solution):
    widths = baseline.widths(case, solution, np.linspace(0, 1, 201))
    return 0.999 * case["width"][0] <= widths.min() and widths.max() <= 1.001 * case["width"][1]


def best_of(case, starts):
    random = np.random.default_rng(1)
    began = time.perf_counter()
    solutions = [baseline.synthesize(case, random_start(case, random) if k else None) for k in range(starts)]
    seconds = time.perf_counter() - began
    kept = [solution for solution in solutions if keeps_bounds(case, solution)] or solutions
    figures = [baseline.measure(case, lambda x: baseline.widths(case, c, x), segments=600) for c in kept]
    error, worst = min(figures, key=lambda pair: pair[case.get("objective") == "minimax"])
    return {"error": error, "worst": worst, "seconds": seconds}


json.dump([best_of(case, int(sys.argv[1])) for case in json.load(sys.stdin)], sys.stdout)
