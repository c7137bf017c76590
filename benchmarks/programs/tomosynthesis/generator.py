"""Cylinders that keep apart, mostly thin enough or so well lined up that some direction stays free."""

import random
import sys

UNIT = 10**8

rng = random.Random(sys.argv[1])
n = rng.randint(*{"small": (2, 5), "medium": (6, 25), "large": (100, 100)}[sys.argv[2]])
grain = rng.choice([1, 1, UNIT // 100, UNIT])
extent = rng.choice([1000, min(1000, 4 * n)]) * UNIT // grain
thickest = max(1, extent // rng.choice([n, n**2, n**3, n**4]))
slope = rng.choice([0, rng.uniform(-1, 1)])
scatter = rng.choice([0, extent // n**2, extent, extent])
upright = rng.random() < 0.5
cylinders = []
while len(cylinders) < n:
    x, r = rng.randint(-extent, extent), rng.randint(1, max(1, thickest // 2))
    y = round(slope * x) + rng.randint(-scatter, scatter)
    if abs(y) <= extent and all((x - a) ** 2 + (y - b) ** 2 > (r + c) ** 2 for a, b, c in cylinders):
        cylinders.append((x, y, r))
print(n)
for x, y, r in cylinders:
    print(*(f"{value * grain / UNIT:.8f}" for value in ((y, x, r) if upright else (x, y, r))))
