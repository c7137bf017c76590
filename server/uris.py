"""The kinds of resource, and their addresses."""

import re
from dataclasses import dataclass
from urllib.parse import quote, unquote

from mcp import types

_BLANK = re.compile(r"\{\w+\}")


@dataclass(frozen=True)
class ResourceKind:
    name: str
    template: str
    mime_type: str
    description: str

    def at(self, *values: str) -> str:
        return _BLANK.sub("{}", self.template).format(*(quote(value, safe="") for value in values))

    def values_in(self, uri: str) -> list[str] | None:
        found = re.fullmatch(_BLANK.sub("([^/]+)", self.template), uri)
        return [unquote(value) for value in found.groups()] if found else None

    def as_resource(self, *values: str) -> types.Resource:
        name = " ".join([self.name, *values])
        return types.Resource(uri=self.at(*values), name=name, description=self.description, mime_type=self.mime_type)

    def as_template(self) -> types.ResourceTemplate:
        return types.ResourceTemplate(
            uri_template=self.template, name=self.name, description=self.description, mime_type=self.mime_type
        )


MARKDOWN, PLAIN = "text/markdown", "text/plain"
SYNTAX = ResourceKind("spec syntax", "solvita://spec-syntax", MARKDOWN, "The language of input specs.")
PROBLEMS = ResourceKind("problems", "solvita://problems", MARKDOWN, "The ids of the stored problems, latest first.")
SKILLS = ResourceKind("skills", "solvita://skills", MARKDOWN, "Every skill, in a line each.")
PROBLEM = ResourceKind(
    "problem", "solvita://problems/{problem_id}", MARKDOWN, "A statement, with its limits and samples."
)
ATTEMPT = ResourceKind(
    "attempt",
    "solvita://attempts/{problem_id}",
    "application/json",
    "The work on a problem: plan, suite, candidates, counterexamples and outcomes.",
)
PROGRAM = ResourceKind(
    "program",
    "solvita://attempts/{problem_id}/programs/{program}",
    PLAIN,
    "A candidate by its id, `current`, or a part such as `reference` or `spec`.",
)
INPUT = ResourceKind(
    "input", "solvita://attempts/{problem_id}/tests/{test}/input", PLAIN, "A counterexample's or a test's whole input."
)
ANSWER = ResourceKind("answer", "solvita://attempts/{problem_id}/tests/{test}/answer", PLAIN, "Its expected answer.")
SKILL = ResourceKind(
    "skill", "solvita://skills/{skill_id}", MARKDOWN, "When a technique applies, and its C++ template."
)
FIXED = (SYNTAX, PROBLEMS, SKILLS)
TEMPLATES = (PROBLEM, ATTEMPT, PROGRAM, INPUT, ANSWER, SKILL)


def slug(test_name: str) -> str:
    return "-".join(test_name.replace("/", " ").split())
