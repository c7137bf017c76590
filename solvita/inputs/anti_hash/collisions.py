"""Two different strings of one length that every given polynomial hash confuses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from solvita.inputs.anti_hash.hash_finder import PolynomialHash

_LONGEST = 1 << 20
_WIDEST_LATTICE = 90


@dataclass(frozen=True)
class Collision:
    """It holds for Horner's rule (h = h * base + letter); reversed, it holds for ascending powers."""

    first: str
    second: str
    method: str
    both_orders: bool  # it holds for ascending powers as it is


def collide(hashes: Sequence[PolynomialHash], alphabet: str, max_length: int) -> Collision | str:
    """A collision, or why there is none. It holds for both digit orders where `max_length` leaves room."""
    hashes, letters = list(dict.fromkeys(hashes)), _longest_run(alphabet)
    if not hashes or any(each.modulus < 2 for each in hashes):
        return "no polynomial hash with a modulus above 1 was given"
    if len(letters) < 2:
        return "the alphabet has one letter, so no two different strings have the same length"
    for each in hashes:
        if each.base is None and not _wraps(each):
            return f"{each} cannot be attacked: the base is not known in advance, so no input can be made to collide"
    max_length = min(max_length, _LONGEST)
    known = [(each.base, each.modulus) for each in hashes if each.base is not None]
    for mirror in (True, False):
        if len(known) == len(hashes) and (steps := _by_lattice(known, len(letters) - 1, max_length, mirror)):
            first, second = ("".join(letters[max(0, sign * step)] for step in steps) for sign in (1, -1))
            return Collision(first, second, "lattice reduction", mirror)
        if collision := _in_stages(hashes, letters, max_length, mirror):
            return collision
    return f"no collision of at most {max_length} letters was found for {' and '.join(map(str, hashes))}"


def _wraps(each: PolynomialHash) -> bool:
    return each.modulus.bit_count() == 1


def _longest_run(alphabet: str) -> str:
    """Letters with consecutive codes, or any two: then it does not matter how a program numbers them."""
    runs: list[str] = []
    for letter in sorted(set(alphabet) - {" "}):
        if runs and ord(letter) == ord(runs[-1][-1]) + 1:
            runs[-1] += letter
        else:
            runs.append(letter)
    longest = max(reversed(runs), key=len, default="")
    return longest if len(longest) > 2 else "".join(runs)[:2]


def _weights(base: int, modulus: int, count: int, mirror: bool) -> list[int]:
    """What a difference of one at each place adds to the hash. A mirrored difference is the same in both orders."""
    powers = [1]
    for _ in range(count * (2 if mirror else 1) - 1):
        powers.append(powers[-1] * base % modulus)
    return [(powers[at] + powers[~at]) % modulus for at in range(count)] if mirror else powers[::-1]


def _by_lattice(hashes: list[tuple[int, int]], spread: int, max_length: int, mirror: bool) -> list[int] | None:
    """Differences between letters, each within `spread`, that add up to zero under every hash."""
    from flint import fmpz_mat

    bits = sum(math.log2(modulus) for _, modulus in hashes)
    most = min(_WIDEST_LATTICE, max_length // (2 if mirror else 1))
    count = min(most, max(2, int(bits / math.log2(2 * spread + 1))))
    heavy = 1 << 20  # makes a vector with any remainder too long to be chosen
    while count > 0 and bits < (count + 2) * math.log2(2 * spread + 1) + 8:
        columns = [_weights(base, modulus, count, mirror) for base, modulus in hashes]
        rows = [[int(i == at) for i in range(count)] + [heavy * c[at] for c in columns] for at in range(count)]
        rows += [[0] * count + [heavy * m * (i == at) for i in range(len(hashes))] for at, (_, m) in enumerate(hashes)]
        for row in fmpz_mat(rows).lll().tolist():
            steps = [int(step) for step in row[:count]]
            if not any(row[count:]) and 0 < max(map(abs, steps)) <= spread:
                return steps + steps[::-1] if mirror else steps
        if count == most:
            break
        count = min(most, count + 1 + count // 6)
    return None


def _in_stages(hashes: list[PolynomialHash], letters: str, max_length: int, mirror: bool) -> Collision | None:
    """Two words that collide under some hashes are the letters of the next stage, so its words collide under all."""
    words, methods = (letters[0], letters[1]), []
    wrapping = [each for each in hashes if _wraps(each) and (each.base is None or each.base % 2)]
    rest = [(each.base or 0, each.modulus) for each in hashes if each not in wrapping]
    if wrapping:
        # Each doubling multiplies the difference by 1 - base^(2^k), which holds at least k + 2 twos.
        twos, doublings = 0, 0
        while 1 << twos < max(each.modulus for each in wrapping) and len(words[0]) <= max_length:
            words = words[0] + words[1], words[1] + words[0]
            twos += doublings + 2 if doublings else 1
            doublings += 1
        if len(words[0]) + 128 <= max_length and not rest:
            padding = letters[0] * 64  # an even base forgets all but the last 64 letters
            words = padding + words[0] + padding, padding + words[1] + padding
        methods.append("Thue-Morse strings")
    while rest:
        base, modulus, later = 0, 1, []
        for other_base, other in rest:
            if math.gcd(modulus, other) > 1:
                later.append((other_base, other))
            else:  # one base that stands for both, by the Chinese remainder theorem
                base += modulus * ((other_base - base) * pow(modulus, -1, other) % other)
                modulus *= other
        steps = _by_tree(pow(base, len(words[0]), modulus), modulus, max_length // len(words[0]), mirror)
        if steps is None:
            return None
        first, second = ("".join([words[step == sign] for step in steps]) for sign in (1, -1))
        words, rest = (first, second), later
        methods.append("a tree attack")
    return Collision(*words, " and ".join(dict.fromkeys(methods)), mirror) if len(words[0]) <= max_length else None


def _by_tree(base: int, modulus: int, max_length: int, mirror: bool) -> list[int] | None:
    """Sorts the weights and subtracts neighbours, level by level, until a difference is zero."""
    depth = max(1, math.isqrt(2 * modulus.bit_length()))
    while (1 << depth) * (2 if mirror else 1) <= max_length:
        values, orders = _weights(base, modulus, 1 << depth, mirror), []
        while len(values) > 1 and 0 not in values:
            order = sorted(range(len(values)), key=values.__getitem__)
            orders.append(order)
            values = [values[high] - values[low] for low, high in zip(order[::2], order[1::2], strict=True)]
        if 0 in values:
            signs = {values.index(0): 1}
            for order in reversed(orders):
                signs = {order[2 * at + up]: sign if up else -sign for at, sign in signs.items() for up in (0, 1)}
            steps = [signs.get(at, 0) for at in range(1 << depth)]
            return steps + steps[::-1] if mirror else steps
        depth += 1
    return None
