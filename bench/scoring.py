"""The scoring loop of scoring.js in NumPy. Prints millions of replicate-seasons a second, and the mean catch."""

import sys
import time

import numpy as np

REPLICATES, SEASONS, RULES, REPEATS = 1000, 50, 200, 3

values = np.fromfile(sys.argv[1])
process, observation, implementation = values[: 3 * SEASONS * REPLICATES].reshape(3, SEASONS, REPLICATES)
rules = values[3 * SEASONS * REPLICATES :].reshape(RULES, 3)
ricker = sys.argv[2] == "ricker"


def score(block):
    fraction, trigger, floor = block.T[:, :, None]
    slope = 1 / (trigger - floor)
    stock = np.full((len(block), REPLICATES), 450.0)
    total, worst = 0.0, 0
    for t in range(SEASONS):
        seen = stock * observation[t]
        caught = np.minimum(fraction * seen * np.clip((seen - floor) * slope, 0, 1) * implementation[t], 0.95 * stock)
        left = stock - caught
        grown = 2 * left * np.exp(-0.0007 * left) if ricker else np.maximum(left + 0.4 * stock * (1 - stock / 1000), 0)
        stock = grown * process[t]
        total += caught.sum()
        worst = max(worst, np.count_nonzero(stock < 250, axis=1).max())
    return total / REPLICATES / SEASONS / RULES, worst


size = int(sys.argv[3])  # how many rules are stepped together
best = float("inf")
for _ in range(REPEATS):
    start = time.perf_counter()
    scores = [score(rules[k : k + size]) for k in range(0, RULES, size)]
    best = min(best, time.perf_counter() - start)
print(1e-6 * REPLICATES * SEASONS * RULES / best, sum(mean for mean, _ in scores), max(worst for _, worst in scores))
