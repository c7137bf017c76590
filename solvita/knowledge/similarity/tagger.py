"""Tags from a statement's words: an online linear model, beside a vote of the neighbours.

The model is kept in dual form. Its weights are the sum of each example's vector times the error made on it, so a
prediction is the sum of those errors times the similarities. An example can then be taken back, merged or left out
of one prediction exactly.
"""

from collections.abc import Sequence

import numpy as np

from solvita.knowledge.lessons import TagExample
from solvita.knowledge.records import TagGuess
from solvita.knowledge.similarity.lexical import DIMENSIONS, Floats, LexicalIndex, terms_of
from solvita.knowledge.similarity.statements import Similarities, StatementIndex
from solvita.knowledge.store.database import Database

ROWS = 4096
RATE = 0.3
VOTERS = 20
VOTE_SHARE = 0.25


class Tagger:
    """Owns the tables `tags` and `tag_steps`."""

    def __init__(self, db: Database, statements: StatementIndex) -> None:
        self._db, self._statements = db, statements
        self._forget()

    def predict(self, similarities: Similarities, count: int) -> list[TagGuess]:
        with self._db.held():
            self._catch_up()
            size = min(len(similarities.chosen), len(self._counts))
            closeness = np.where(self._counts[:size] > 0, np.maximum(similarities.chosen[:size], 0), 0)
            voters = np.argsort(-closeness)[:VOTERS]
            shares = closeness[voters] / np.maximum(self._counts[voters], 1) / max(closeness[voters].sum(), 1e-9)
            scores = (1 - VOTE_SHARE) * self._linear(similarities.lexical) + VOTE_SHARE * (
                shares @ self._labels[voters]
            )
            best = [tag for tag in np.argsort(-scores, kind="stable").tolist() if self._totals[tag] > 0][:count]
            return [TagGuess(tag=self._names[tag], score=round(float(np.clip(scores[tag], 0, 1)), 4)) for tag in best]

    def example(self, statement: str, tags: tuple[str, ...]) -> TagExample:
        with self._db.held():
            similarities = self._statements.index().similarities(statement)
            if (number := self._statements.find(statement)) and number <= len(similarities):
                similarities[number - 1] = 0
            self._catch_up()
            names = list(dict.fromkeys([*self._names, *tags]))
            said = np.pad(self._linear(similarities), (0, len(names) - len(self._names)))
            return _example(statement, tags, names, said)

    def examples(self, tagged: Sequence[tuple[str, tuple[str, ...]]]) -> list[TagExample]:
        """As `example` on each in turn, but in linear time, by writing the weights out."""
        with self._db.held():
            self._catch_up()
            names = list(dict.fromkeys([*self._names, *(tag for _, tags in tagged for tag in tags)]))
            known = len(self._names)
            stored = self._statements.all_terms()
            index = LexicalIndex()
            index.extend([*stored, *(terms_of(statement) for statement, _ in tagged)])
            weights = np.zeros((DIMENSIONS, len(names)), np.float32)
            vectors = index.vectors()
            for position, (terms, values) in zip(range(len(stored)), vectors, strict=False):
                if position < len(self._counts) and self._counts[position]:
                    weights[terms, :known] += RATE * np.outer(values, self._errors[position] / self._counts[position])
            totals, seen = np.pad(self._totals, (0, len(names) - known)), float(self._counts.sum())
        made = []
        for (statement, tags), (terms, values) in zip(tagged, vectors, strict=True):
            said = totals / max(seen, 1) + values @ weights[terms]
            truth = np.array([name in tags for name in names], np.float32)
            weights[terms] += RATE * np.outer(values, truth - said)
            totals, seen = totals + truth, seen + 1
            made.append(_example(statement, tags, names, said))
        return made

    def put(self, key: str, example: TagExample) -> None:
        names = [row[0] for row in self._db.run("SELECT name FROM tags ORDER BY position")]
        for name in dict.fromkeys([*example.errors, *example.tags]):
            if name not in names:
                self._db.run("INSERT INTO tags VALUES (?, ?)", len(names), name)
                names.append(name)
        labels = bytes(name in example.tags for name in names)
        errors = np.array([example.errors.get(name, 0) for name in names], "<f2").tobytes()
        number = self._statements.add(example.statement)
        self._db.run("INSERT INTO tag_steps VALUES (NULL, ?, ?, 1, ?, ?)", key, number, labels, errors)

    def drop(self, key: str) -> None:
        """Appends the opposite row, so that every process can follow without starting again."""
        self._db.run(
            """INSERT INTO tag_steps SELECT NULL, key, statement, -1, labels, errors FROM tag_steps
               WHERE number = (SELECT max(number) FROM tag_steps WHERE key = ?) AND sign = 1""",
            key,
        )

    def _linear(self, similarities: Floats) -> Floats:
        size = min(len(similarities), len(self._counts))
        # A statement that was learned under several keys still counts once.
        learned = (similarities[:size] / np.maximum(self._counts[:size], 1)) @ self._errors[:size]
        return np.asarray(self._totals / max(float(self._counts.sum()), 1) + RATE * learned, np.float32)

    def _forget(self) -> None:
        self._rollbacks, self._read = self._db.rollbacks, 0
        self._names: list[str] = []
        self._counts, self._totals = np.zeros(0, np.float32), np.zeros(0, np.float32)
        self._labels, self._errors = np.zeros((0, 0), np.float32), np.zeros((0, 0), np.float32)

    def _catch_up(self) -> None:
        if self._rollbacks != self._db.rollbacks:
            self._forget()
        query = "SELECT number, statement, sign, labels, errors FROM tag_steps WHERE number > ? LIMIT ?"
        while rows := self._db.run(query, self._read, ROWS):
            numbers, statements, signs, labels, errors = zip(*rows, strict=True)
            self._names = [row[0] for row in self._db.run("SELECT name FROM tags ORDER BY position")]
            width = len(self._names)
            self._make_room(max(statements), width)
            positions, sign = np.array(statements) - 1, np.array(signs, np.float32)
            truths = _table(labels, "u1", width) * sign[:, None]
            np.add.at(self._counts, positions, sign)
            np.add.at(self._labels, positions, truths)
            np.add.at(self._errors, positions, _table(errors, "<f2", width) * sign[:, None])
            self._totals += truths.sum(axis=0)
            self._read = numbers[-1]

    def _make_room(self, height: int, width: int) -> None:
        taller = (0, height - len(self._counts) + ROWS if height > len(self._counts) else 0)
        wider = (0, width - len(self._totals))
        if taller[1] or wider[1]:
            self._counts, self._totals = np.pad(self._counts, taller), np.pad(self._totals, wider)
            self._labels, self._errors = np.pad(self._labels, (taller, wider)), np.pad(self._errors, (taller, wider))


def _table(rows: Sequence[bytes], dtype: str, width: int) -> Floats:
    """Rows that were stored before a tag was first seen are short."""
    padded = b"".join(row.ljust(width * np.dtype(dtype).itemsize, b"\0") for row in rows)
    return np.frombuffer(padded, dtype).reshape(len(rows), width).astype(np.float32)


def _example(statement: str, tags: tuple[str, ...], names: list[str], said: Floats) -> TagExample:
    errors = {name: round((name in tags) - guess, 2) for name, guess in zip(names, said.tolist(), strict=True)}
    return TagExample(statement=statement, tags=tags, errors={name: error for name, error in errors.items() if error})
