"""A route from the first waypoint to the last, which a sparse random graph rarely has, and further roads."""

import random
import sys

rng = random.Random(sys.argv[1])
m = rng.randint(*{"small": (1, 10), "medium": (11, 60), "large": (2000, 2000)}[sys.argv[2]])
n = max(2, rng.choice([m, m * 9 // 10, m // 2 + 1]))
names = [1, *rng.sample(range(2, n), n - 2), n]
route = [0, *range(1, rng.choice([n - 1, rng.randint(1, n - 1)])), n - 1]
gains = rng.choice([(-100, 100), (-100, 20), (-100, -95), (-3, 3), (-20, 100)])
roads = {(route[i - 1], route[i]): rng.randint(*gains) for i in range(1, len(route))}
span = rng.choice([3, n])
while len(roads) < min(m, n * (n - 1)):
    u = rng.randrange(n)
    v = rng.randint(max(0, u - span), min(n - 1, u + span))
    if u != v and (u, v) not in roads:
        # A way back that about repays the way there makes a cycle that gains or loses very little.
        gain = rng.randint(-1, 1) - roads[v, u] if (v, u) in roads else rng.randint(*gains)
        roads[u, v] = max(-100, min(100, gain))
print(n, len(roads), rng.choice([100, rng.randint(1, 100)]))
for (u, v), gain in rng.sample(sorted(roads.items()), len(roads)):
    print(names[u], names[v], gain)
