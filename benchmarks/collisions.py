"""Times hash collisions, checks each one, and fails if any takes over 2 s of CPU."""

import string
import sys
import time
from functools import reduce

from solvita.inputs import Collision, PolynomialHash, collide

LIMIT = 2.0
PRIMES = [(131, 10**9 + 7), (137, 10**9 + 9), (911382323, 998244353), (9973, 1000000021)]
HASHES = {
    "one 30-bit modulus": PRIMES[:1],
    "two 30-bit moduli": PRIMES[:2],
    "four 30-bit moduli": PRIMES,
    "2^61-1": [(1_000_000_000_039, 2**61 - 1)],
    "2^64": [(1_000_003, 2**64)],
}


def horner(text: str, base: int, modulus: int) -> int:
    return reduce(lambda value, letter: (value * base + ord(letter)) % modulus, text, 0)


def main() -> int:
    failed = False
    for name, pairs in HASHES.items():
        for alphabet in (string.ascii_lowercase, "ab"):
            start = time.process_time()
            found = collide([PolynomialHash(*pair) for pair in pairs], alphabet, 10**6)
            seconds = time.process_time() - start
            if not isinstance(found, Collision):
                sys.exit(f"{name}: {found}")
            real = found.first != found.second and all(
                horner(found.first, *p) == horner(found.second, *p) for p in pairs
            )
            failed |= not real or seconds > LIMIT
            result = f"{len(found.first):>7} letters by {found.method}" if real else "NOT A COLLISION"
            print(f"{name:<20} alphabet of {len(alphabet):<3} {seconds:6.3f} s {result}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
