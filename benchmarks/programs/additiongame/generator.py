"""Keys that mostly have a solution, which a random key has only once in n times."""

import random
import sys

rng = random.Random(sys.argv[1])
n = rng.randint(*{"small": (1, 8), "medium": (9, 100), "large": (999, 1000)}[sys.argv[2]])
values = rng.sample(range(1, n + 1), min(n, rng.choice([1, 2, 5, n, n, n])))
key = rng.choices(values, k=n)
if rng.random() < 0.8:
    key[-1] = n - sum(key[:-1]) % n
rng.choice([rng.shuffle, list.sort])(key)
print(n)
print(*key)
