"""The statistics of credit: by how far an item's rewards beat what was expected without it, and where."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]

EVERYWHERE = "everywhere"
"""Stands for a feature that every occasion has."""
LEAST_USES = 4
STANDARD_ERRORS = 2.0
"""This much of a gain is put down to luck."""
LEAST_SPREAD = 0.25
FEATURE_PRIOR = 4.0
"""A feature is presumed to change nothing, as firmly as if that had been seen this many times."""


class Occasion(NamedTuple):
    """One reward, with the items that were used for it. Often none was."""

    features: Sequence[str]
    items: Sequence[str]
    value: float


class Gain(NamedTuple):
    uses: int
    mean: float
    weights: dict[str, float]
    """For each feature under which the gain is more than luck: the part that is."""


def gains(occasions: Sequence[Occasion]) -> dict[str, Gain]:
    """For each item that was used often enough to say anything."""
    rows_of: dict[str, list[int]] = defaultdict(list)
    for row, occasion in enumerate(occasions):
        for item in occasion.items:
            rows_of[item].append(row)
    table = _Table(occasions)
    return {item: table.gain(rows) for item, rows in rows_of.items() if len(rows) >= LEAST_USES}


def expected_reward(occasions: Sequence[Occasion], features: Sequence[str]) -> float:
    """With no occasions it is 0: an even chance."""
    table = _Table(occasions)
    asked = np.array([name == EVERYWHERE or name in features for name in table.names], float)
    return float(np.clip(asked @ np.linalg.solve(table.gram, table.moments), -1, 1))


class _Table:
    """A ridge regression of rewards on features, from which any item's occasions can be left out."""

    def __init__(self, occasions: Sequence[Occasion]) -> None:
        self.names = [EVERYWHERE, *sorted({name for each in occasions for name in each.features})]
        columns = {name: column for column, name in enumerate(self.names)}
        self.present = np.zeros((len(occasions), len(self.names)))
        self.present[:, 0] = 1
        for row, occasion in enumerate(occasions):
            for name in occasion.features:
                self.present[row, columns[name]] = 1
        self.values = np.array([each.value for each in occasions], float)
        self.gram = self.present.T @ self.present + np.diag([1.0] + [FEATURE_PRIOR] * (len(self.names) - 1))
        self.moments = self.present.T @ self.values

    def gain(self, rows: list[int]) -> Gain:
        present, values = self.present[rows], self.values[rows]
        doubt = np.asarray(np.linalg.inv(self.gram - present.T @ present), np.float64)
        beaten_by = values - present @ (doubt @ (self.moments - present.T @ values))
        mean, weights = float(beaten_by.mean()), {}
        # The noise is what is left once the item's own effect is taken out.
        squares = len(self.values) * self.values.var() - len(rows) * (1 - len(rows) / len(self.values)) * mean**2
        luck = STANDARD_ERRORS * max(squares / len(self.values), LEAST_SPREAD**2) ** 0.5
        # The feature that explains most takes its occasions with it. Otherwise an item that helps with geometry
        # would also rise for every tag that geometry problems happen to have.
        while len(present) >= LEAST_USES:
            proven = _beyond_luck(present, beaten_by, doubt, luck)
            strength = np.abs(beaten_by @ present) / np.sqrt(np.maximum(present.sum(axis=0), 1)) * (proven != 0)
            strength[0] = 0
            best = int(strength.argmax())
            others = present[:, best] == 0
            # It is general only if it also holds away from the feature that is most common among its uses.
            rival = best or int(np.append(0, present.sum(axis=0)[1:]).argmax())
            away = present[:, rival] == 0 if rival else np.ones(len(present), bool)
            if proven[0] * _beyond_luck(present[away], beaten_by[away], doubt, luck)[0] > 0:
                weights[EVERYWHERE] = float(proven[0])
                break
            if not best:
                break
            weights[self.names[best]] = float(proven[best])
            present, beaten_by = present[others], beaten_by[others]
        return Gain(len(rows), round(mean, 6), {name: round(weight, 6) for name, weight in weights.items()})


def _beyond_luck(present: FloatArray, beaten_by: FloatArray, doubt: FloatArray, luck: float) -> FloatArray:
    """By feature: the mean gain, shrunk by what noise in it and in the expectation could explain; often to 0."""
    counts = present.sum(axis=0)
    shares = present / np.maximum(counts, 1)
    means, typical = beaten_by @ shares, shares.T @ present
    variance = 1 / np.maximum(counts, 1) + ((typical @ doubt) * typical).sum(axis=1)
    kept = np.maximum(1 - luck**2 * variance / np.maximum(means**2, 1e-12), 0)
    return np.asarray(means * kept * (counts >= LEAST_USES))
