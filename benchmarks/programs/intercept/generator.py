"""Stations along a line, so that many routes tie; random weights would nearly always leave one shortest route."""

import random
import sys
from itertools import accumulate

rng = random.Random(sys.argv[1])
size = sys.argv[2]
m = rng.randint(*{"small": (1, 14), "medium": (15, 300), "large": (10**5, 10**5)}[size])
n = rng.choice([m, m * 3 // 4 + 1, m // 2 + 1])
span = rng.choice([1, 2, 2, 3, 10])
unit = rng.choice([1, 10**9 // (2 * span)])
place = list(accumulate(rng.randint(1, 2) * unit for _ in range(n)))
links = []
for v in range(1, n):
    u = max(0, v - rng.randint(1, span))
    links.append((u, v, place[v] - place[u]))
slow_share = rng.choice([0, 0.3, 0.9])
while len(links) < m:
    u = rng.randrange(n)
    v = min(n - 1, max(0, u + rng.randint(-1, span)))
    links.append((u, v, min(10**9, max(1, place[v] - place[u]) + (rng.random() < slow_share))))
names = rng.choice([range(n), rng.sample(range(n), n)])
rng.shuffle(links)
print(n, m)
print("\n".join(f"{names[u]} {names[v]} {w}" for u, v, w in links))
print(names[0], names[rng.choice([n - 1, n - 1, rng.randrange(n)])])
