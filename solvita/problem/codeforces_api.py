"""Codeforces' public API. It only reads, needs no key, and keeps to the rate limit."""

import asyncio
import time
from typing import Generic, Literal, TypeVar
from urllib.parse import urlsplit

from pydantic import ConfigDict, ValidationError
from pydantic.alias_generators import to_camel

from solvita.core.concurrency import compute, in_background
from solvita.core.errors import BadInput, EnvironmentFault
from solvita.core.result_names import Verdict
from solvita.problem.model import Record

T = TypeVar("T")
BASE_URL = "https://codeforces.com/api"
PAUSE_SECONDS = 2.0
_TIMEOUT_SECONDS = 60
_VERDICTS = {
    "OK": Verdict.AC,
    "WRONG_ANSWER": Verdict.WA,
    "PRESENTATION_ERROR": Verdict.WA,
    "CHALLENGED": Verdict.WA,
    "TIME_LIMIT_EXCEEDED": Verdict.TLE,
    "IDLENESS_LIMIT_EXCEEDED": Verdict.TLE,
    "MEMORY_LIMIT_EXCEEDED": Verdict.MLE,
    "RUNTIME_ERROR": Verdict.RE,
    "COMPILATION_ERROR": Verdict.CE,
}


class Unreachable(EnvironmentFault):
    """Codeforces gave no usable answer. Asking again later may work."""


class _ApiRecord(Record):
    model_config = ConfigDict(alias_generator=to_camel, populate_by_name=True)


class ContestProblem(_ApiRecord):
    contest_id: int | None = None
    index: str
    name: str
    points: float | None = None
    rating: int | None = None
    tags: tuple[str, ...] = ()


class CodeforcesSubmission(_ApiRecord):
    id: int
    creation_time_seconds: int
    problem: ContestProblem
    verdict: str | None = None
    testset: str = "TESTS"
    passed_test_count: int = 0

    @property
    def outcome(self) -> Verdict | None:
        """None while it is being tested, and for verdicts that say nothing of the program, such as SKIPPED."""
        return _VERDICTS.get(self.verdict or "")

    @property
    def final(self) -> bool:
        """Passing the pretests is not."""
        return self.outcome is not None and not (self.outcome == Verdict.AC and self.testset == "PRETESTS")


class Contest(_ApiRecord):
    id: int
    name: str
    type: str
    """`CF`, `ICPC` or `IOI`."""
    phase: str
    duration_seconds: int


class Member(_ApiRecord):
    handle: str


class Party(_ApiRecord):
    members: tuple[Member, ...] = ()
    participant_type: str = "CONTESTANT"


class ProblemResult(_ApiRecord):
    points: float = 0
    best_submission_time_seconds: int | None = None


class StandingsRow(_ApiRecord):
    party: Party
    rank: int
    points: float
    penalty: int = 0
    problem_results: tuple[ProblemResult, ...] = ()


class Standings(_ApiRecord):
    contest: Contest
    problems: tuple[ContestProblem, ...]
    rows: tuple[StandingsRow, ...]


class RatingChange(_ApiRecord):
    handle: str
    rank: int
    old_rating: int


class _Reply(_ApiRecord, Generic[T]):
    status: Literal["OK", "FAILED"]
    comment: str = ""
    result: T | None = None


class CodeforcesApi:
    """Calls raise BadInput when Codeforces refuses the question, and Unreachable when it does not answer."""

    def __init__(self, base_url: str = BASE_URL, pause: float = PAUSE_SECONDS) -> None:
        self._base_url, self._pause = base_url.rstrip("/"), pause
        self._turn = asyncio.Lock()
        self._next_call = 0.0

    async def user_status(self, handle: str, count: int = 50) -> list[CodeforcesSubmission]:
        """The latest submissions, newest first."""
        return await self._call(
            "user.status", _Reply[list[CodeforcesSubmission]], handle=handle, count=count, **{"from": 1}
        )

    async def standings(self, contest_id: int) -> Standings:
        return await self._call("contest.standings", _Reply[Standings], contestId=contest_id)

    async def rating_changes(self, contest_id: int) -> list[RatingChange]:
        """Empty for an unrated round."""
        return await self._call("contest.ratingChanges", _Reply[list[RatingChange]], contestId=contest_id)

    async def _call(self, method: str, shape: type[_Reply[T]], **parameters: str | int) -> T:
        async with self._turn:
            await asyncio.sleep(self._next_call - time.monotonic())
            try:
                status, body = await asyncio.wrap_future(in_background(lambda: self._get(method, parameters)))
            finally:
                self._next_call = time.monotonic() + self._pause
        try:
            reply = await compute(lambda: shape.model_validate_json(body))
        except ValidationError as error:
            raise Unreachable(f"Codeforces gave no usable {method} (HTTP {status}). Try again later.") from error
        if reply.result is not None:
            return reply.result
        if "limit exceeded" in reply.comment.lower() or status >= 500:
            raise Unreachable(f"Codeforces is busy: {reply.comment[:200]}. Try again later.")
        raise BadInput(f"Codeforces refused {method}: {reply.comment[:200]}. Check the handle or the contest's id.")

    def _get(self, method: str, parameters: dict[str, str | int]) -> tuple[int, bytes]:
        # Importing the client and loading certificates take too long for an event loop, so all of it has a thread.
        import httpx2

        url = f"{self._base_url}/{method}"
        try:
            proxied = urlsplit(url).hostname not in ("localhost", "127.0.0.1", "::1")
            response = httpx2.get(
                url, params=parameters, headers={"User-Agent": "Solvita"}, timeout=_TIMEOUT_SECONDS, trust_env=proxied
            )
        except (httpx2.HTTPError, httpx2.InvalidURL, ValueError, ImportError, OSError) as error:
            raise Unreachable(f"Cannot reach {self._base_url}: {error}. Check the connection and proxy.") from error
        return response.status_code, response.content
