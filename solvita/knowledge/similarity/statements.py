"""Every statement that the networks know, and how alike a new one is to each."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvita.core.errors import ModelError
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.core.text import digest_of
from solvita.knowledge.similarity.concepts import concepts_in
from solvita.knowledge.similarity.embeddings import EMBEDDERS, EmbeddingIndex
from solvita.knowledge.similarity.lexical import BLOCK, Floats, LexicalIndex, terms_of
from solvita.knowledge.store.database import Database


@dataclass(frozen=True)
class Similarities:
    """Statement number n is at position n - 1."""

    lexical: Floats
    chosen: Floats
    """By the configured similarity."""


class StatementIndex:
    """Owns the table `statements`."""

    def __init__(self, db: Database, settings: Settings) -> None:
        self._db, self._settings = db, settings.knowledge
        self._index, self._concepts = LexicalIndex(), LexicalIndex(keep=concepts_in)
        self._rollbacks = db.rollbacks
        embedder = EMBEDDERS.get(self._settings.similarity)
        self._embeddings = EmbeddingIndex(db, embedder(settings), self._texts_after) if embedder else None

    def find(self, text: str) -> int | None:
        number: int | None = self._db.value("SELECT number FROM statements WHERE digest = ?", digest_of(text))
        return number

    def text(self, number: int) -> str:
        return str(self._db.value("SELECT text FROM statements WHERE number = ?", number))

    def all_terms(self) -> list[bytes]:
        return [row["terms"] for row in self._db.run("SELECT terms FROM statements")]

    def add(self, text: str) -> int:
        insert = "INSERT INTO statements VALUES (NULL, ?, ?, ?) RETURNING number"
        return self.find(text) or int(self._db.value(insert, digest_of(text), terms_of(text), text))

    def index(self) -> LexicalIndex:
        """Brought up to date by reading only the new rows. Use it while the store is held."""
        if self._rollbacks != self._db.rollbacks:
            self._index, self._rollbacks = LexicalIndex(), self._db.rollbacks
            self._concepts = LexicalIndex(keep=concepts_in)
        return self._caught_up(self._index)

    def compare_concepts(self, text: str, statement: str) -> Floats:
        """`text` is `statement`, with anything else that describes the problem."""
        with self._db.held():
            self.index()
            similarities = self._caught_up(self._concepts).similarities(text)
            if self._settings.skip_duplicates:
                copies = np.array(self.near_copies(statement, self._settings.duplicate_similarity), int) - 1
                similarities[copies[copies < len(similarities)]] = 0
            return similarities

    def concept_cosine(self, one: str, other: str) -> float:
        with self._db.held():
            return self._concepts.cosine(one, other)

    def _caught_up(self, index: LexicalIndex) -> LexicalIndex:
        while rows := self._db.run("SELECT terms FROM statements WHERE number > ? LIMIT ?", len(index), BLOCK):
            index.extend([row[0] for row in rows])
        return index

    def near_copies(self, text: str, least_similarity: float) -> list[int]:
        """The numbers of the statements that are this one, or nearly."""
        with self._db.held():
            lexical = self.index().similarities(text)
        return [int(position) + 1 for position in _positions_from(lexical, least_similarity)]

    def compare(self, text: str) -> Similarities:
        with self._db.held():
            lexical = chosen = self.index().similarities(text)
        if embeddings := self._embeddings:
            try:
                chosen = embeddings.similarities(text, len(lexical))
            except ModelError as error:
                self._embeddings = None
                cause = " ".join(str(error).split())[:200]
                name = embeddings.embedder.name
                emit(Notice(f"Similar problems are found by their words alone, as {name} cannot be used: {cause}"))
        if self._settings.skip_duplicates:
            copies = _positions_from(lexical, self._settings.duplicate_similarity)
            lexical[copies] = chosen[copies] = 0
        return Similarities(lexical, chosen)

    def _texts_after(self, number: int, count: int) -> list[str]:
        rows = self._db.run("SELECT text FROM statements WHERE number > ? LIMIT ?", number, count)
        return [row["text"] for row in rows]


def _positions_from(similarities: Floats, least: float) -> NDArray[np.intp]:
    """With a margin for rounding, so that an exact copy reaches 1."""
    return np.flatnonzero(similarities >= least - 1e-5)
