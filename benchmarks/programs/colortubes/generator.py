"""Three balls of each colour: shuffled, nearly sorted or in layers, with the free places together or apart."""

import random
import sys

rng = random.Random(sys.argv[1])
n = rng.randint(*{"small": (1, 4), "medium": (5, 60), "large": (1000, 1000)}[sys.argv[2]])
colours = rng.sample(range(1, n + 1), n)
balls = rng.choice([sorted(colours * 3), colours * 3])
for _ in range(rng.choice([0, 1, n, 10 * n, 10 * n])):
    i, j = rng.randrange(3 * n), rng.randrange(3 * n)
    balls[i], balls[j] = balls[j], balls[i]
gaps = rng.choices(rng.sample(range(n + 1), min(n + 1, rng.choice([1, 2, n + 1]))), k=3)
print(n)
for tube in range(n + 1):
    free = gaps.count(tube)
    print(*[balls.pop() for _ in range(3 - free)], *[0] * free)
