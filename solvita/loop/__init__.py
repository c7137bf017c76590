"""The closed loop, and each of its steps by itself. All three front ends call these, with a Session.

A step that examines takes an artifact and needs no model. A step that writes has the model make the artifact, and
then examines it in the same way. A `brief_...` function gives a network's advice to whoever is the author.
"""

from solvita.loop.app import Solvita
from solvita.loop.attempt import Attempt, Candidate
from solvita.loop.events import AttemptSaved, CandidateJudged, Learned
from solvita.loop.on_request.certify_and_hack import certify_on_request, hack_on_request
from solvita.loop.on_request.checking import check
from solvita.loop.on_request.comparing import compare
from solvita.loop.real_verdicts import OutcomeReceipt, record
from solvita.loop.run import Result, result, solve
from solvita.loop.session import Session
from solvita.loop.steps.drafted_spec import use_draft
from solvita.loop.steps.hacker import brief_hacker, hack
from solvita.loop.steps.oracle_examines import add_test, brief_oracle, certify, equip, equip_as_given
from solvita.loop.steps.oracle_writes import write_suite
from solvita.loop.steps.planner import adopt_plan, brief_planner, plan
from solvita.loop.steps.solver_examines import add_hint, begin_approach, brief_solver, bring, submit, test
from solvita.testing.evidence.results import Standing, StoredTest, Suite

__all__ = [
    "Attempt",
    "AttemptSaved",
    "Candidate",
    "CandidateJudged",
    "Learned",
    "OutcomeReceipt",
    "Result",
    "Session",
    "Solvita",
    "Standing",
    "StoredTest",
    "Suite",
    "add_hint",
    "add_test",
    "adopt_plan",
    "begin_approach",
    "brief_hacker",
    "brief_oracle",
    "brief_planner",
    "brief_solver",
    "bring",
    "certify",
    "certify_on_request",
    "check",
    "compare",
    "equip",
    "equip_as_given",
    "hack",
    "hack_on_request",
    "plan",
    "record",
    "result",
    "solve",
    "submit",
    "test",
    "use_draft",
    "write_suite",
]
