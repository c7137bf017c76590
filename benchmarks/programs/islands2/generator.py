"""Islands in the cells of a grid, with palms whose range is about the gap to the next island, or far more."""

import math
import random
import sys

rng = random.Random(sys.argv[1])
n = rng.randint(*{"small": (1, 7), "medium": (7, 50), "large": (5000, 5000)}[sys.argv[2]])
columns = rng.choice([math.isqrt(n - 1) + 1, n])
widest = 2 * 10**6 // columns
cell = rng.choice([202, min(1000, widest), widest])
slack = rng.choice([0, (cell - 202) // 4])
islands = []
for index in range(n):
    centre = (cell * (2 * place + 1 - columns) // 2 + rng.randint(-slack, slack) for place in divmod(index, columns))
    islands.append((*centre, rng.randint(100, (cell - 1) // 2 - slack)))
rng.shuffle(islands)

# Islands without a palm can only receive, so their number decides whether one tunnel can be enough.
planted = islands[rng.choice([0, 1, 1, 1, 1, 1, 1, 2]) :]
reach = rng.choice([cell, 2 * cell, 2 * cell, 3 * cell, columns * cell])
k = rng.randint(reach // 10**4 + 1, min(1000, reach))
palms = {}
while planted and len(palms) < 2 * n:
    x, y, r = planted[len(palms) % len(planted)]
    dx, dy = rng.randint(-r, r), rng.choice([0, rng.randint(-r, r)])
    if dx * dx + dy * dy < r * r and max(abs(x + dx), abs(y + dy)) <= 10**6:
        palms[x + dx, y + dy] = rng.randint(reach // k // 2 + 1, reach // k)
rng.shuffle(islands)
print(n, len(palms), k)
for row in islands + [(*spot, height) for spot, height in palms.items()]:
    print(*row)
