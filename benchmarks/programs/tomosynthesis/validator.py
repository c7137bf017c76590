"""Cylinders must keep clear of each other, in exact arithmetic."""

import sys
from decimal import Decimal
from itertools import combinations

cylinders = [[int(Decimal(word) * 10**8) for word in input().split()] for _ in range(int(input()))]
for (i, (x1, y1, r1)), (j, (x2, y2, r2)) in combinations(enumerate(cylinders, 1), 2):
    if (x1 - x2) ** 2 + (y1 - y2) ** 2 <= (r1 + r2) ** 2:
        sys.exit(f"cylinders {i} and {j} touch or overlap")
