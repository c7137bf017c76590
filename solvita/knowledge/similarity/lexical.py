"""TF-IDF over hashed words. Only counts are stored, so a new text changes nothing that is already there."""

import re
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Integers = NDArray[np.int32]

DIMENSIONS = 1 << 18
BLOCK = 512
# Bounds such as 10^5 say much about the algorithm, and Japanese has no spaces.
WORD = re.compile(r"10\^\d+|[\u3040-\u9fff]{2}|[^\W\d_\u3040-\u9fff]{2,}|\d{3,}")
TERM = np.dtype([("hash", "<u4"), ("count", "u1")])
DAMPED = np.concatenate([[0], 1 + np.log(np.arange(1, 256))]).astype(np.float32)


def terms_of(text: str) -> bytes:
    """The stored form of a text: each word's CRC-32 and count. This is part of the store's format."""
    counts = Counter(WORD.findall(text.lower().replace("^{", "^"))) or {"": 0}
    terms = np.empty(len(counts), TERM)
    terms["hash"] = list(map(zlib.crc32, map(str.encode, counts)))
    terms["count"] = np.minimum(list(counts.values()), 255)
    return terms.tobytes()


@dataclass
class _TextBatch:
    """Some texts, end to end. Working a block at a time keeps a query's scratch memory small."""

    terms: Integers
    counts: Floats
    lengths: Integers
    norms: Floats | None = None

    @classmethod
    def of(cls, stored: Sequence[bytes]) -> "_TextBatch":
        joined = np.frombuffer(b"".join(stored), TERM)
        lengths = np.array([len(one) // TERM.itemsize for one in stored], np.int32)
        return cls((joined["hash"] % DIMENSIONS).astype(np.int32), DAMPED[joined["count"]], lengths)

    def joined(self, later: "_TextBatch") -> "_TextBatch":
        return _TextBatch(
            np.concatenate([self.terms, later.terms]),
            np.concatenate([self.counts, later.counts]),
            np.concatenate([self.lengths, later.lengths]),
        )

    def cosines(self, query: Floats, idf: Floats) -> Floats:
        starts = np.cumsum(self.lengths) - self.lengths
        if self.norms is None:
            squares = np.add.reduceat(np.square(idf.take(self.terms) * self.counts), starts)
            self.norms = np.maximum(np.sqrt(squares), np.float32(1e-9))
        return np.asarray(np.add.reduceat(query.take(self.terms) * self.counts, starts) / self.norms, np.float32)


class LexicalIndex:
    """Cosine similarity between a text and all those added so far."""

    def __init__(self, texts: Iterable[str] = (), keep: Callable[[Sequence[bytes]], Sequence[bytes]] = list) -> None:
        """`keep` may rewrite the stored form of every text, to compare only a part of it."""
        self._keep = keep
        self._blocks: list[_TextBatch] = []
        self._frequency = np.zeros(DIMENSIONS, np.float32)
        self._counted, self._weights = 0, np.ones(0, np.float32)
        self._last: tuple[str, Floats] | None = None
        self.extend([terms_of(text) for text in texts])

    def __len__(self) -> int:
        return sum(len(block.lengths) for block in self._blocks)

    def extend(self, stored: Sequence[bytes]) -> None:
        for start in range(0, len(stored), BLOCK):
            block = _TextBatch.of(self._keep(stored[start : start + BLOCK]))
            np.add.at(self._frequency, block.terms, np.float32(1))
            if self._blocks and len(self._blocks[-1].lengths) + len(block.lengths) <= BLOCK:
                block = self._blocks.pop().joined(block)
            self._blocks.append(block)
            self._last = None

    def similarities(self, text: str) -> Floats:
        # Tags, precedents and skills are asked for one statement in a row.
        if self._last is None or self._last[0] != text:
            self._last = text, self._cosines(text)
        return self._last[1].copy()

    def cosine(self, one: str, other: str) -> float:
        """Of two texts that need not have been added."""
        vectors = []
        for stored in self._keep([terms_of(one), terms_of(other)]):
            text = _TextBatch.of([stored])
            weights = text.counts * (self._idf()[text.terms] if self._blocks else 1)
            unit = weights / max(float(np.linalg.norm(weights)), 1e-9)
            vectors.append(dict(zip(text.terms.tolist(), unit.tolist(), strict=True)))
        return min(float(sum(weight * vectors[1].get(term, 0) for term, weight in vectors[0].items())), 1.0)

    def _cosines(self, text: str) -> Floats:
        if not self._blocks:
            return np.zeros(0, np.float32)
        idf = self._idf()
        asked = _TextBatch.of(self._keep([terms_of(text)]))
        weights = asked.counts * idf[asked.terms]
        query = np.zeros(DIMENSIONS, np.float32)
        query[asked.terms] = weights * idf[asked.terms] / max(float(np.linalg.norm(weights)), 1e-9)
        return np.concatenate([block.cosines(query, idf) for block in self._blocks]).clip(max=1)

    def vectors(self) -> Iterator[tuple[Integers, Floats]]:
        """Each text's terms and their weights, at length 1."""
        for block in self._blocks:
            weights = block.counts * self._idf().take(block.terms)
            ends = np.cumsum(block.lengths)[:-1]
            for terms, values in zip(np.split(block.terms, ends), np.split(weights, ends), strict=True):
                yield terms, values / max(float(np.linalg.norm(values)), 1e-9)

    def _idf(self) -> Floats:
        """Leaves out the newest 3% or less, so that it seldom changes, and is the same in every process."""
        size = len(self)
        counted = size - size % (1 << max(size.bit_length() - 6, 0))
        if counted != self._counted:
            frequency, newest = self._frequency.copy(), size - counted
            for block in reversed(self._blocks):
                if newest > 0:
                    np.subtract.at(frequency, block.terms[-block.lengths[-newest:].sum() :], np.float32(1))
                newest -= len(block.lengths)
            self._counted, self._weights = counted, (1 + np.log((counted + 1) / (frequency + 1))).astype(np.float32)
            for block in self._blocks:
                block.norms = None
        return self._weights


def near_duplicates(texts: Sequence[str], threshold: float) -> list[tuple[int, int, float]]:
    """Every (i, j, cosine) with i < j and a cosine of `threshold` or more, without comparing all pairs."""
    vectors = list(LexicalIndex(texts).vectors())
    if not vectors:
        return []
    all_terms = np.concatenate([terms for terms, _ in vectors])
    order = np.argsort(all_terms, kind="stable")
    owners = np.repeat(np.arange(len(vectors)), [len(terms) for terms, _ in vectors])[order]
    weights = np.concatenate([values for _, values in vectors])[order]
    starts = np.searchsorted(all_terms[order], np.arange(DIMENSIONS + 1))
    frequency = np.diff(starts)
    seen = np.zeros(DIMENSIONS, np.int64)
    dense = np.zeros(DIMENSIONS, np.float32)
    pairs = []
    for later, (terms, values) in enumerate(vectors):
        # The commonest words add at most their own length to a cosine, so the rest must supply the remainder.
        common_first = np.argsort(-frequency[terms])
        rare = common_first[np.sqrt(np.cumsum(values[common_first] ** 2)) > 0.6 * threshold]
        # Postings are in the order of the texts, so those of the earlier texts come first.
        lengths = seen[terms[rare]]
        postings = np.repeat(starts[terms[rare]] - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())
        partial = np.bincount(owners[postings], weights[postings] * np.repeat(values[rare], lengths))
        np.add.at(seen, terms, 1)
        dense[terms] = values
        for earlier in np.flatnonzero(partial >= 0.4 * threshold - 1e-6).tolist():
            if (cosine := float(dense[vectors[earlier][0]] @ vectors[earlier][1])) >= threshold - 1e-6:
                pairs.append((earlier, later, min(cosine, 1.0)))
        dense[terms] = 0
    return pairs
