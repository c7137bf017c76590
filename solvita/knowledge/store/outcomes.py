"""The real judge's verdicts. An outcome belongs to one program."""

from itertools import count

from solvita.core.result_names import Verdict
from solvita.knowledge.records import Outcome, Recorded
from solvita.knowledge.store.database import Database


class OutcomeStore:
    """Owns the table `outcomes`."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def of(self, problem: str) -> list[Outcome]:
        rows = self._db.run("SELECT body FROM outcomes WHERE problem = ? ORDER BY time", problem)
        return [Outcome.model_validate_json(row[0]) for row in rows]

    def count(self) -> int:
        return int(self._db.value("SELECT count(*) FROM outcomes"))

    def classify(self, problem: str, program: str | None, submission: str | None, verdict: Verdict) -> Recorded:
        """Whether this verdict is new, a repeat or a correction. Changes nothing."""
        known = self.of(problem)
        submitted = {submission: verdict} if submission else {}
        same = [old for old in known if program and old.program == program]
        same += [old for old in known if submission in old.submissions]
        if not program and not submission:
            same = [old for old in known if not old.program and not old.submissions and old.verdict == verdict]
        if not same:
            name = program or (f"submission-{submission}" if submission else f"unknown-{verdict}")
            # A key outlives the correction of its program, so the plain name can be taken.
            keys = (f"outcome/{problem}/{name}" + (f"~{number}" if number else "") for number in count())
            key = next(key for key in keys if all(old.key != key for old in known))
            new = Outcome(key=key, problem=problem, program=program, verdict=verdict, submissions=submitted)
            return Recorded(status="new", outcome=new)
        old = same[0]
        # Hearing again of an earlier submission is no news, even if the same program has fared otherwise since.
        heard_before = submission is not None and old.submissions.get(submission) == verdict
        now = Outcome(
            key=old.key,
            problem=problem,
            program=program or old.program,
            verdict=old.verdict if heard_before else verdict,
            submissions=old.submissions | submitted,
        )
        unchanged = (now.program, now.verdict) == (old.program, old.verdict)
        return Recorded(status="repeat" if unchanged else "correction", outcome=now, previous=old.verdict)

    def put(self, outcome: Outcome, time: float) -> None:
        # A verdict that named no program is absorbed once its submission turns out to be this program's.
        for other in self.of(outcome.problem):
            if not other.program and other.submissions and other.submissions.keys() <= outcome.submissions.keys():
                self._db.run("DELETE FROM outcomes WHERE key = ?", other.key)
        row = (outcome.key, outcome.problem, time, outcome.model_dump_json())
        self._db.run("REPLACE INTO outcomes VALUES (?, ?, ?, ?)", *row)
