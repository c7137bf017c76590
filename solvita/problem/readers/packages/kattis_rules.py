"""A package's limits and judging rules, from problem.yaml and the files that judges put beside it."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from solvita.core.errors import BadInput
from solvita.core.events import Notice, emit
from solvita.core.text import read_text
from solvita.problem.max_sizes import STATEMENT_LIMIT
from solvita.problem.model import Comparison, Judging
from solvita.problem.readers.files import inside
from solvita.problem.readers.packages.kattis_validator import NoValidator, read_validator

YamlWords = str | list[str] | None
PackageConstants = dict[str, str]
_TOLERANCES = {
    "float_tolerance": ("absolute", "relative"),
    "float_absolute_tolerance": ("absolute",),
    "float_relative_tolerance": ("relative",),
}


class _TextLoader(yaml.SafeLoader):
    """Takes values as they are written. YAML's guesses would make false of Norwegian's `no`, and 1.1 of 1.10."""

    yaml_implicit_resolvers = {
        first: [(tag, pattern) for tag, pattern in guesses if tag.endswith((":null", ":merge"))]
        for first, guesses in yaml.SafeLoader.yaml_implicit_resolvers.items()
    }


class _Limits(BaseModel):
    time_limit: str | None = None
    memory: int | None = None


class _Config(BaseModel):
    name: str | dict[str, str] | None = None
    type: YamlWords = None
    validation: YamlWords = None
    validator_flags: YamlWords = None
    limits: _Limits | None = None
    constants: dict[str, object] | None = None


class _Group(BaseModel):
    output_validator_flags: YamlWords = None
    output_validator_args: YamlWords = None


YamlModel = TypeVar("YamlModel", bound=BaseModel)


@dataclass(frozen=True)
class PackageRules:
    title: str | None
    time_limit_ms: int | None
    memory_limit_mb: int | None
    judging: Judging
    notes: list[str]
    constants: PackageConstants


def read_rules(folder: Path) -> PackageRules:
    config = _load(folder / "problem.yaml", _Config, {})
    constants = _spellings(config.constants or {})
    limits = config.limits or _Limits()
    name = config.name
    title = (name.get("en") or next(iter(name.values()), None)) if isinstance(name, dict) else name
    judging, notes = _judging(folder, config, constants)
    return PackageRules(title, _time_limit_ms(folder, limits), limits.memory, judging, notes, constants)


def fill_constants(text: str, constants: PackageConstants) -> str:
    """With the package's constants in place of `{{name}}`, and of LaTeX's `\\constant{name}`."""
    pattern = r"\{\{([\w.]+)\}\}|\\constant\{([\w.]+)\}"
    return re.sub(pattern, lambda found: constants.get(found[1] or found[2], found[0]), text)


def _spellings(listed: dict[str, object]) -> PackageConstants:
    """`NAME` is short for `NAME.value`, and a constant may have other spellings, such as `NAME.tex`."""
    constants = {}
    for name, given in listed.items():
        for spelling, text in (given if isinstance(given, dict) else {"value": given}).items():
            if isinstance(text, str | int | float):
                constants[f"{name}.{spelling}"] = str(text)
        if f"{name}.value" in constants:
            constants[name] = constants[f"{name}.value"]
    return constants


def _load(path: Path, shape: type[YamlModel], constants: PackageConstants) -> YamlModel:
    text = fill_constants(read_text(path, STATEMENT_LIMIT), constants) if path.is_file() else ""
    try:
        return shape.model_validate(yaml.load(text, _TextLoader) or {})
    except yaml.YAMLError as error:
        raise BadInput(f"{path} is not valid YAML: {' '.join(str(error).split())}. Correct it.") from error
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{'.'.join(map(str, first['loc'][:2]))}: {first['msg']}" if first["loc"] else "it holds no settings"
        raise BadInput(f"{path} is not in the package format ({cause}). Correct it.") from error


def _words(value: YamlWords) -> list[str]:
    return value.split() if isinstance(value, str) else value or []


def _judging(folder: Path, config: _Config, constants: PackageConstants) -> tuple[Judging, list[str]]:
    kinds = _words(config.type) + _words(config.validation)
    if unsupported := {"multi-pass", "submit-answer"}.intersection(kinds):
        raise BadInput(
            f"{folder} is a {min(unsupported)} problem. Solvita cannot judge those: "
            "it takes ordinary and interactive problems."
        )
    interactive = "interactive" in kinds
    custom = interactive or "custom" in kinds or (folder / "output_validator").is_dir()
    flags = _words(config.validator_flags) + _group_flags(folder, constants)
    program, notes = None, []
    try:
        program = read_validator(folder, lambda text: fill_constants(text, constants)) if custom else None
    except NoValidator as cause:
        notes.append(f"The package needs {'an interactor' if interactive else 'a checker'}, but {cause}")
        # It bears on every verdict, so it is not left to those who ask for the notes.
        emit(Notice(notes[-1]))
    if "scoring" in kinds:
        notes.append("This is a scoring problem: each test is judged as passed or failed, with no partial score.")
    judging = Judging(
        comparison=_comparison([] if custom else flags, folder),
        several_answers=custom and not interactive,
        interactive=interactive,
        checker=None if interactive else program,
        interactor=program if interactive else None,
        validator_args=tuple(flags) if custom else (),
        official=True,
    )
    return judging, notes


def _group_flags(folder: Path, constants: PackageConstants) -> list[str]:
    """One set of rules serves every test, so the secret tests' own outrank the rest."""
    for group in ("data/secret", "data", "data/sample"):
        for name in ("test_group.yaml", "testdata.yaml"):
            found = _load(folder / group / name, _Group, constants)
            if flags := _words(found.output_validator_args or found.output_validator_flags):
                return flags
    return []


def _comparison(flags: list[str], folder: Path) -> Comparison:
    bounds: dict[str, Any] = {}
    for flag, value in zip(flags, [*flags[1:], ""], strict=False):
        bounds |= dict.fromkeys(_TOLERANCES.get(flag, ()), value)
    try:
        return Comparison(
            ignore_case="case_sensitive" not in flags,
            exact_spaces="space_change_sensitive" in flags,
            loose_integers=bool(bounds),
            **bounds,
        )
    except ValidationError as error:
        raise BadInput(f"In {folder}, a tolerance in `{' '.join(flags)}` is not a number. Correct it.") from error


def _time_limit_ms(folder: Path, limits: _Limits) -> int | None:
    def text(path: Path) -> str:
        return read_text(path, STATEMENT_LIMIT).strip() if path.is_file() else ""

    ini = re.search(r"^timelimit\s*=\s*['\"]?([^'\"\s]+)", text(folder / "domjudge-problem.ini"), re.M)
    seconds = limits.time_limit or text(inside(folder / ".timelimit", folder)) or (ini and ini[1])
    seconds = seconds or _listed_seconds(text(folder.parent / "index.json"), folder.name)
    try:
        return round(float(seconds) * 1000) if seconds else None
    except (ValueError, OverflowError) as error:
        raise BadInput(
            f"The time limit of {folder}, {seconds!r:.40}, is not a number of seconds. Correct it."
        ) from error


def _listed_seconds(index: str, name: str) -> str | None:
    """A collection may list its packages' limits. An index.json of any other shape is someone else's file."""
    try:
        return next((str(row["time_limit_s"] or "") for row in json.loads(index) if row["name"] == name), None)
    except (ValueError, TypeError, KeyError):
        return None
