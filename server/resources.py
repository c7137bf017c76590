"""Reads resources. All come from the store, which never holds a package's secret tests."""

import json
from collections.abc import Callable
from typing import get_args

from mcp import types

from solvita.core.errors import BadInput
from solvita.inputs import syntax
from solvita.languages import SOLVER_LANGUAGE
from solvita.llm.prompts import as_code
from solvita.loop import Solvita
from solvita.problem import Test, describe
from solvita.problem.model import sample_name
from solvita.testing.kit import Part

from . import uris
from .prompts import render

LISTED_PROBLEMS = 20


class Resources:
    def __init__(self, app: Solvita) -> None:
        self._app = app

    def listed(self) -> list[types.Resource]:
        found = [kind.as_resource() for kind in uris.FIXED]
        for stamp in self._app.knowledge.attempts()[:LISTED_PROBLEMS]:
            found += [uris.PROBLEM.as_resource(stamp.id), uris.ATTEMPT.as_resource(stamp.id)]
            counterexamples = self._app.session(stamp.id).attempt.regressions
            found += [uris.INPUT.as_resource(stamp.id, uris.slug(test.name)) for test in counterexamples]
        return found

    def read(self, uri: str) -> types.TextResourceContents:
        readers: dict[uris.ResourceKind, Callable[..., str]] = {
            uris.SYNTAX: syntax,
            uris.PROBLEMS: self._problems,
            uris.SKILLS: self._skills,
            uris.PROBLEM: self._problem,
            uris.ATTEMPT: self._attempt,
            uris.PROGRAM: self._program,
            uris.INPUT: lambda problem_id, name: self._test(problem_id, name).input,
            uris.ANSWER: self._answer,
            uris.SKILL: self._skill,
        }
        for kind, reader in readers.items():
            if (values := kind.values_in(uri)) is not None:
                return types.TextResourceContents(uri=uri, mime_type=kind.mime_type, text=reader(*values))
        raise BadInput(f"There is no resource {uri[:200]}. Use one of: {', '.join(k.template for k in readers)}.")

    def _problems(self) -> str:
        lines = [f"- {uris.PROBLEM.at(stamp.id)}" for stamp in self._app.knowledge.attempts()]
        return "\n".join(lines) or "No problem has been added."

    def _skills(self) -> str:
        knowledge = self._app.knowledge
        items = knowledge.search("", "solve", limit=-1)
        return "\n".join(sorted(f"- {uris.SKILL.at(it.id)}: {it.summary}" for it in items if it.kind == "skill"))

    def _skill(self, skill_id: str) -> str:
        if not (skill := self._app.knowledge.skill(skill_id)):
            raise BadInput(f"There is no skill {skill_id!r}. They are listed at {uris.SKILLS.at()}.")
        template = as_code(skill.template, SOLVER_LANGUAGE)
        return f"# {skill.title}\n\n{skill.summary}\n\n{skill.text}\n\n## Template\n\n{template}"

    def _problem(self, problem_id: str) -> str:
        problem = self._app.session(problem_id).problem
        return render("problem", problem=problem, judging=describe(problem.judging))

    def _attempt(self, problem_id: str) -> str:
        session = self._app.session(problem_id)
        attempt = session.attempt
        summary = {
            "problem_id": problem_id,
            "title": attempt.title,
            "plan": attempt.plan and attempt.plan.model_dump(mode="json", exclude_defaults=True),
            "parts": {part: uris.PROGRAM.at(problem_id, part) for part in get_args(Part) if getattr(attempt.kit, part)},
            "suite": attempt.suite and str(attempt.suite),
            "current": attempt.current,
            "candidates": [
                {
                    "program": each.digest,
                    "uri": uris.PROGRAM.at(problem_id, each.digest),
                    "origin": each.origin,
                    "outcome": each.outcome,
                    **session.standing(each.digest).model_dump(include={"status", "evidence"}),
                }
                for each in attempt.candidates
            ],
            "counterexamples": [
                {"test": test.name, "trust": test.trust, "uri": uris.INPUT.at(problem_id, uris.slug(test.name))}
                for test in attempt.regressions
            ],
        }
        return json.dumps(summary, ensure_ascii=False, indent=1)

    def _program(self, problem_id: str, name: str) -> str:
        attempt = self._app.session(problem_id).attempt
        if name in get_args(Part) and (part := getattr(attempt.kit, name)):
            return str(part if name == "spec" else part.code)
        candidate = attempt.candidate if name == "current" else attempt.find(name)
        if candidate:
            return candidate.source.code
        raise BadInput(f"{problem_id} has no program {name!r}. See {uris.ATTEMPT.at(problem_id)}.")

    def _test(self, problem_id: str, slug: str) -> Test:
        session = self._app.session(problem_id)
        names = [
            *map(sample_name, session.problem.samples),
            *(each.name for each in session.attempt.evidence.inputs.values()),
        ]
        return session.find_test(next((name for name in names if uris.slug(name) == slug), slug))

    def _answer(self, problem_id: str, slug: str) -> str:
        if (answer := self._test(problem_id, slug).output) is None:
            raise BadInput(f"No answer to {slug} is known. Give `certify` a reference that can solve it.")
        return answer
