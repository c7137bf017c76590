"""A class made of cliques, usually all of even size."""

import random
import sys
from itertools import combinations

rng = random.Random(sys.argv[1])
size = sys.argv[2]
room = rng.randint(*{"small": (2, 10), "medium": (11, 40), "large": (200, 200)}[size])
step = rng.choice([1, 2, 2, 2, 2])
widest = rng.choice([2, 4, 22, 22] if size == "large" else [4, 8, 14])
n, pairs = 0, []
while fitting := [k for k in range(step, widest + 1, step) if n + k <= room and len(pairs) + k * (k - 1) // 2 <= 250]:
    members = rng.choice([fitting[-1], rng.choice(fitting)])
    pairs += combinations(range(n, n + members), 2)
    n += members
names = rng.sample(range(1, n + 1), n)
costs = rng.choice([(0, 3), (0, 100), (0, 10**6), (10**6 - 5, 10**6)])
rng.shuffle(pairs)
print(n, len(pairs))
for pair in pairs:
    print(*(names[student] for student in rng.sample(pair, 2)), rng.randint(*costs))
