"""Gathering facts about a problem, so that an interruption loses none of them."""

from collections.abc import Iterator
from contextlib import contextmanager

from solvita.loop import rewards
from solvita.loop.session import Session
from solvita.testing.evidence.facts import Pool
from solvita.testing.recorder import Recorder


@contextmanager
def gathering_facts(session: Session) -> Iterator[Recorder]:
    """However the block ends, its facts are saved, and whatever they refute is taken back from the networks."""
    recorder = session.recorder()
    try:
        yield recorder
    finally:
        if recorder.news != Pool() or recorder.dropped:
            with session.edit() as attempt:
                session.add_facts(attempt, recorder)
                rewards.take_back_what_was_refuted(session, attempt)
