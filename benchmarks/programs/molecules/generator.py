"""Chains, trees, dense molecules and cliques with a tail, in which few or many atoms are fixed."""

import random
import sys
from itertools import combinations

rng = random.Random(sys.argv[1])
n = rng.randint(*{"small": (2, 6), "medium": (7, 30), "large": (100, 100)}[sys.argv[2]])
branching = rng.choice([1, 1, 3, n])
bonds = {(rng.randrange(max(0, atom - branching), atom), atom) for atom in range(1, n)}
density = rng.choice([0, 2 / n, 0.5, 1])
bonds |= {pair for pair in combinations(range(rng.choice([n, n // 2])), 2) if rng.random() < density}
fixed = rng.choice([[n - 1], [0, n - 1], rng.sample(range(n), 2), rng.sample(range(n), rng.randint(1, n))])
order = rng.sample(range(n), n)
print(n, len(bonds))
for atom in order:
    print(*(rng.choice([0, 1000, rng.randint(0, 1000)]) if atom in fixed else -1 for _ in "xy"))
for bond in rng.sample(sorted(bonds), len(bonds)):
    print(*sorted(order.index(atom) + 1 for atom in bond))
