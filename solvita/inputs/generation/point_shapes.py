"""Sets of points that geometry programs get wrong: collinear, repeated, touching, nearly equal, in convex position.

A shape is made in a box from (0, 0) to (width, height). The caller moves it into place.
"""

import math
from collections.abc import Callable
from itertools import accumulate

from solvita.inputs.generation.randomness import Rng

Point = tuple[int, int]
PointShape = Callable[[int, int, int, Rng], list[Point]]
CONVEX = "in convex position"


def _anywhere(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    return list(zip(rng.integers(count, 0, width), rng.integers(count, 0, height), strict=True))


def _some_of(count: int, options: int, rng: Rng) -> list[int]:
    """From 0 up, and all different if there are enough."""
    if options > 4 * count * count or options < count:
        return rng.integers(count, 0, options - 1)
    return rng.sample(range(options), count)


def _collinear(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    across, up = width // count, height // count
    slanted = rng.log_uniform(across), rng.log_uniform(up)
    dx, dy = rng.pick(((1, 0), (0, 1), (1, 1), slanted, slanted, (across, up)))
    dx, dy = (dx, dy) if dx or dy else (1, 1)
    steps = min(width // dx if dx else height, height // dy if dy else width)
    if rng.chance(0.3):
        steps = min(steps, count - 1)
    x, y, falls = (
        rng.between(0, max(0, width - steps * dx)),
        rng.between(0, max(0, height - steps * dy)),
        rng.chance(0.5),
    )
    return [(x + at * dx, height - y - at * dy if falls else y + at * dy) for at in _some_of(count, steps + 1, rng)]


def _on_two_lines(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    cut = rng.pick((1, count // 2))
    return rng.shuffled(
        [point for size in (cut, count - cut) if size for point in _collinear(size, width, height, rng)]
    )


def _nearly_collinear(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    """Within one unit of a long diagonal, where cross products are huge and their differences tiny."""
    run, rise = max(1, width - rng.between(0, 2)), max(0, height - rng.between(1, 3))
    places = [rng.pick((x, x, x % 3, run - x % 3)) if count < 50 else x for x in _some_of(count, run + 1, rng)]
    return [(x, x * rise // run + off) for x, off in zip(places, rng.integers(count, 0, 1), strict=True)]


def _on_a_grid(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    """Tight and in a corner or the middle, or stretched to the bounds."""
    side = math.isqrt(count - 1) + rng.between(1, 2)
    stretched = rng.chance(0.5)
    dx, dy = (max(1, each // side) if stretched else 1 for each in (width, height))
    x, y = (rng.pick((0, (room := max(0, each)) // 2, room)) for each in (width - side * dx, height - side * dy))
    cells = _some_of(count, (side + 1) ** 2, rng)
    return [(x + cell % (side + 1) * dx, y + cell // (side + 1) * dy) for cell in cells]


def _repeated(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    return rng.pick_many(_anywhere(rng.pick((1, 2, 3, count // 2 + 1)), width, height, rng), count)


def _nearly_equal(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    side = math.isqrt(count)
    room = max(0, width - side), max(0, height - side)
    centres = rng.pick_many([*_anywhere(2, *room, rng), (0, 0), room], rng.between(1, 3))
    cells = _some_of(count, (side + 1) ** 2, rng)
    return [
        (x + cell % (side + 1), y + cell // (side + 1))
        for (x, y), cell in zip(rng.pick_many(centres, count), cells, strict=True)
    ]


def _touching(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    """Each is the end or middle of a segment between earlier ones, or shares a coordinate with two of them."""
    points = [(x - x % 4, y - y % 4) for x, y in _anywhere(3, width, height, rng)]
    while len(points) < count:
        at = rng.between(1, len(points) - 1)
        (ax, ay), (bx, by) = points[at - 1], points[at]
        middle = (ax + bx) // 2, (ay + by) // 2
        points.append(rng.pick((middle, middle, (ax, by), (ax, ay), *_anywhere(1, width, height, rng))))
    return points[:count]


def _on_a_rectangle(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    """Its corners first, then places on its sides."""
    points = rng.shuffled([(0, 0), (width, 0), (width, height), (0, height)])
    for (x, y), side in zip(_anywhere(count, width, height, rng), rng.integers(count, 0, 3), strict=True):
        points.append(((x, 0), (x, height), (0, y), (width, y))[side])
    return rng.shuffled(points[:count])


def _on_a_circle(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    """Exactly, while the circle has points enough; otherwise rounded."""
    radius = min(width, height) // 2
    unit = next((each for each in (65, 25, 5) if each <= radius), 1)
    legs = [
        (x, y) for x in range(-unit, unit + 1) if x * x + (y := math.isqrt(unit * unit - x * x)) ** 2 == unit * unit
    ]
    exact = sorted({(x, y * sign) for x, y in legs for sign in (1, -1)})
    if count <= len(exact):
        return [(radius + x * (radius // unit), radius + y * (radius // unit)) for x, y in rng.sample(exact, count)]
    angles, fine = (math.tau * at / count for at in range(count)), 1 << 52
    return [
        (radius + radius * int(math.cos(a) * fine) // fine, radius + radius * int(math.sin(a) * fine) // fine)
        for a in angles
    ]


def _convex(count: int, width: int, height: int, rng: Rng) -> list[Point]:
    """A strictly convex polygon, counterclockwise: its edges are short vectors of different directions."""
    half = (count + 1) // 2
    reach = math.isqrt(half) + rng.between(1, 2)
    upward = [(x, y) for y in range(1, reach + 1) for x in range(-reach, reach + 1) if math.gcd(x, y) == 1]
    edges = sorted(rng.sample([(1, 0), *upward], half), key=lambda edge: math.atan2(edge[1], edge[0]))
    edges += [(-x, -y) for x, y in edges]
    xs, ys = (list(accumulate(edge[axis] for edge in edges))[:count] for axis in (0, 1))
    left, bottom = min(xs), min(ys)
    across, up = max(1, max(xs) - left), max(1, max(ys) - bottom)
    if across > width or up > height:
        return _on_a_circle(count, width, height, rng)
    dx, dy = (width // across, height // up) if rng.chance(0.7) else (1, 1)
    points = [((x - left) * dx, (y - bottom) * dy) for x, y in zip(xs, ys, strict=True)]
    return points if rng.chance(0.7) else rng.shuffled(points)


SHAPES: dict[str, PointShape] = {
    CONVEX: _convex,
    "collinear": _collinear,
    "on a small grid": _on_a_grid,
    "nearly equal": _nearly_equal,
    "nearly collinear": _nearly_collinear,
    "repeated": _repeated,
    "touching": _touching,
    "on two lines": _on_two_lines,
    "on a rectangle": _on_a_rectangle,
    "on a circle": _on_a_circle,
}
