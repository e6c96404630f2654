"""The scoring loop of scoring.js in NumPy. Prints millions of replicate-seasons a second, and the mean catch."""

import sys
import time

import numpy as np

REPLICATES, SEASONS, RULES, REPEATS = 1000, 50, 200, 3

values = np.fromfile(sys.argv[1])
process, observation, implementation = values[: 3 * SEASONS * REPLICATES].reshape(3, SEASONS, REPLICATES)
rules = values[3 * SEASONS * REPLICATES :].reshape(RULES, 3)
ricker, at_age = sys.argv[2] == "ricker", sys.argv[2] == "ages"
if at_age:
    RULES = 20
    rules = rules[:RULES]
M = 0.2
weight, maturity, selectivity, first = np.array(
    [
        [0.2, 0.6, 1.1, 1.6, 2, 2.3, 2.5, 2.7],
        [0, 0.2, 0.7, 1, 1, 1, 1, 1],
        [0.1, 0.5, 0.9, 1, 1, 1, 1, 1],
        [150, 110, 80, 55, 38, 26, 18, 30],
    ]
)[:, :, None, None]


def step_at_age(numbers, F, stock, caught, shocks):
    """Newton's method for Baranov's F, from last season's. Changes `numbers` and `F`, and returns the new stock."""
    biomass = numbers * (weight * selectivity)
    for _ in range(50):
        Z = M + F * selectivity
        survival = np.exp(-Z)
        exposure = (1 - survival) / Z
        rate = (biomass * exposure).sum(axis=0)
        change = (caught - F * rate) / (rate + F * (biomass * selectivity * (survival - exposure) / Z).sum(axis=0))
        np.clip(F + change, 0, 5, out=F)
        if np.abs(change).max() < 1e-4:
            break
    left = numbers * np.exp(-M - F * selectivity)
    numbers[1:] = left[:-1]
    numbers[-1] += left[-1]
    numbers[0] = shocks * 200 * stock / (150 + stock)
    return (numbers * (weight * maturity)).sum(axis=0)


def score(block):
    fraction, trigger, floor = block.T[:, :, None]
    slope = 1 / (trigger - floor)
    stock = np.full((len(block), REPLICATES), 450.0)
    if at_age:
        numbers, F = first * np.ones_like(stock), np.zeros_like(stock)
        stock = (numbers * (weight * maturity)).sum(axis=0)
    total, worst = 0.0, 0
    for t in range(SEASONS):
        seen = stock * observation[t]
        caught = np.minimum(fraction * seen * np.clip((seen - floor) * slope, 0, 1) * implementation[t], 0.95 * stock)
        if at_age:
            stock = step_at_age(numbers, F, stock, caught, process[t])
        else:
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
