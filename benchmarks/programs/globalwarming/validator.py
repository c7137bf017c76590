"""Friendship must be transitive: two friends have the same circle."""

import sys

n, m = map(int, input().split())
pairs = [tuple(map(int, input().split()))[:2] for _ in range(m)]
circle = [{student} for student in range(n + 1)]
for p, q in pairs:
    circle[p].add(q)
    circle[q].add(p)
for p, q in pairs:
    if circle[p] != circle[q]:
        sys.exit(f"{p} and {q} are friends, but only one of them is a friend of {min(circle[p] ^ circle[q])}")
