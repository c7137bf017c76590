"""Words made from each other by deleting, adding or changing a letter; random words are hardly ever typos."""

import random
import string
import sys

rng = random.Random(sys.argv[1])
budget = rng.randint(*{"small": (3, 30), "medium": (100, 3000), "large": (10**6, 10**6)}[sys.argv[2]])
longest = min(budget, rng.choice([5, 12, int(budget**0.5), budget // 3, budget // 2]))
alphabet = string.ascii_lowercase[: 26 if longest < 20 and budget > 3000 else rng.choice([1, 2, 3, 26])]
edit_share = rng.choice([0.1, 0.5, 0.9])
words, seen, misses = [], set(), 0
while misses < 30:
    if words and rng.random() < edit_share:
        base = rng.choice(words)
        at = rng.choice([0, len(base) - 1, rng.randint(0, len(base))])
        word = base[:at] + rng.choice(["", rng.choice(alphabet)]) + base[at + rng.randint(0, 1) :]
    else:
        word = "".join(rng.choices(alphabet, k=rng.randint(longest // 2 + 1, longest)))
    if 0 < len(word) <= budget and word not in seen:
        words.append(word)
        seen.add(word)
        budget -= len(word)
        misses = 0
    else:
        misses += 1
rng.shuffle(words)
print(len(words))
print("\n".join(words))
