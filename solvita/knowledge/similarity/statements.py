"""Every statement that the networks know, and how alike a new one is to each."""

from dataclasses import dataclass

import numpy as np

from solvita.core.errors import ModelError
from solvita.core.events import Notice, emit
from solvita.core.settings import Settings
from solvita.knowledge.similarity.embeddings import EMBEDDERS, EmbeddingIndex
from solvita.knowledge.similarity.lexical import BLOCK, Floats, LexicalIndex, terms_of
from solvita.knowledge.store.attempts import digest_of
from solvita.knowledge.store.database import Database


@dataclass(frozen=True)
class Similarities:
    """Statement number n is at position n - 1."""

    lexical: Floats
    chosen: Floats
    """By the configured similarity."""


class StatementIndex:
    def __init__(self, db: Database, settings: Settings) -> None:
        self._db, self._settings = db, settings.knowledge
        self._index = LexicalIndex()
        self._rollbacks = db.rollbacks
        embedder = EMBEDDERS.get(self._settings.similarity)
        self._embeddings = EmbeddingIndex(db, embedder(settings)) if embedder else None

    def find(self, text: str) -> int | None:
        number: int | None = self._db.value("SELECT number FROM statements WHERE digest = ?", digest_of(text))
        return number

    def add(self, text: str) -> int:
        insert = "INSERT INTO statements VALUES (NULL, ?, ?, ?) RETURNING number"
        return self.find(text) or int(self._db.value(insert, digest_of(text), terms_of(text), text))

    def index(self) -> LexicalIndex:
        """Brought up to date by reading only the new rows. Use it while the store is held."""
        if self._rollbacks != self._db.rollbacks:
            self._index, self._rollbacks = LexicalIndex(), self._db.rollbacks
        while rows := self._db.run("SELECT terms FROM statements WHERE number > ? LIMIT ?", len(self._index), BLOCK):
            self._index.extend([row[0] for row in rows])
        return self._index

    def compare(self, text: str) -> Similarities:
        with self._db.held():
            lexical = chosen = self.index().similarities(text)
        if embeddings := self._embeddings:
            try:
                chosen = embeddings.similarities(text, len(lexical))
            except ModelError as error:
                self._embeddings = None
                cause = " ".join(str(error).split())[:200]
                emit(Notice(f"Comparing statements by their words, without {embeddings.embedder.name}: {cause}"))
        if self._settings.skip_duplicates:
            copies = np.flatnonzero(lexical >= self._settings.duplicate_similarity - 1e-5)
            lexical[copies] = chosen[copies] = 0
        return Similarities(lexical, chosen)
