"""Reads a folder of knowledge files: the shipped one, or the user's own of the same layout."""

import re
from collections.abc import Iterator
from functools import cache
from importlib import resources
from importlib.resources.abc import Traversable
from typing import Annotated, Any

from pydantic import ConfigDict, Field, JsonValue, TypeAdapter, ValidationError

from solvita.core.text import decode, plain_spaces
from solvita.knowledge.lessons import FILE_KEY_PREFIX, Change, NewItem, NewProblem, TagExample
from solvita.knowledge.records import NAMESPACES, Analysis, Block, ItemText, Namespace, Skill
from solvita.problem.model import Record

NAME = r"^[\w][\w.+-]*$"
SKILL_FILE = re.compile(r"([^.].*)\.md(?:\.txt)?", re.IGNORECASE)  # Notepad appends .txt
FRONT_MATTER = re.compile(r"\A\s*---[ \t]*\n(.*?)\n---[ \t]*\n(.*)", re.DOTALL)
TEMPLATE = re.compile(r"^## Template\b.*?^```(?:cpp|c\+\+)[ \t]*\n(.*?)^```", re.DOTALL | re.MULTILINE)
USUAL_KIND = {"plan": "advice", "solve": "advice", "oracle": "hint", "hack": "pattern"}


class Vocabulary(Record):
    coarse: tuple[str, ...] = ()
    fine: tuple[str, ...] = ()


class _ModelProblem(Record):
    title: str
    statement: str
    analysis: str
    blocks: tuple[Block, ...] = ()


class _FrontMatter(Record):
    title: str
    summary: str
    tags: tuple[str, ...] = ()
    fine_tags: tuple[str, ...] = ()
    when: list[JsonValue] = []
    signs: list[JsonValue] = []
    problem: _ModelProblem | None = None


class _ListedItem(Record):
    model_config = ConfigDict(extra="allow")

    id: Annotated[str, Field(pattern=NAME)]
    kind: str | None = None
    summary: str
    detail: str = ""
    tags: tuple[str, ...] = ()


def shipped() -> Traversable:
    return resources.files("solvita.knowledge_store")


@cache
def vocabulary() -> Vocabulary:
    """The shipped tags. `Knowledge.vocabulary` adds the user's."""
    return read_vocabulary(shipped() / "tags.yaml")


def read_vocabulary(file: Traversable) -> Vocabulary:
    return Vocabulary.model_validate(_yaml(_text(file)) or {})


def files_in(folder: Traversable) -> list[Traversable]:
    lists = [folder / f"{name}.yaml" for name in (*NAMESPACES, "tags")]
    skills = (folder / "skills").iterdir() if (folder / "skills").is_dir() else ()
    named = [file for file in skills if SKILL_FILE.fullmatch(file.name)]
    return [file for file in [*lists, *sorted(named, key=lambda file: file.name)] if file.is_file()]


def read_folder(folder: Traversable) -> tuple[list[tuple[str, Change]], list[str]]:
    """What the files hold, by key, and a complaint about each file that had to be skipped."""
    changes: list[tuple[str, Change]] = []
    complaints = []
    for file in files_in(folder):
        try:
            changes += list(_read_file(file))
        except ValidationError as error:
            first = error.errors()[0]
            place = ".".join(map(str, first["loc"])) or "its content"
            complaints.append(
                f"Skipped {file}: {place}: {first['msg']}. Correct the file, and it is read at the next start."
            )
        except (ValueError, OSError) as error:
            complaints.append(
                f"Skipped {file}: {' '.join(str(error).split())}. Correct the file, and it is read at the next start."
            )
    return changes, complaints


def _read_file(file: Traversable) -> Iterator[tuple[str, Change]]:
    name = file.name.removesuffix(".yaml")
    if skill := SKILL_FILE.fullmatch(file.name):
        yield from _read_skill(skill[1], _text(file))
    elif name == "tags":
        read_vocabulary(file)
    else:
        yield from _read_list(next(namespace for namespace in NAMESPACES if namespace == name), file)


def _read_list(namespace: Namespace, file: Traversable) -> Iterator[tuple[str, Change]]:
    for item in TypeAdapter(list[_ListedItem]).validate_python(_yaml(_text(file)) or []):
        if item.kind == "skill":
            raise ValueError(f"{item.id} is a skill, which needs a file of its own in skills/")
        entry = ItemText(
            id=f"{namespace}/{item.id}",
            namespace=namespace,
            kind=item.kind or USUAL_KIND[namespace],
            summary=item.summary.strip(),
            detail=item.detail.strip(),
            tags=item.tags,
            payload=item.model_dump(
                mode="json", exclude={"id", "kind", "summary", "detail", "tags"}, exclude_unset=True
            ),
        )
        yield FILE_KEY_PREFIX + entry.id, NewItem(entry=entry)


def _read_skill(name: str, text: str) -> Iterator[tuple[str, Change]]:
    if not re.match(NAME, name):
        raise ValueError("a skill's file name may hold only letters, digits, dots and dashes")
    if not (parts := FRONT_MATTER.match(text)):
        raise ValueError("it does not start with front matter between two lines of ---")
    front = _FrontMatter.model_validate(_yaml(parts[1]))
    if not (template := TEMPLATE.search(parts[2])):
        raise ValueError("it has no `## Template` section with a cpp block")
    prose = (parts[2][: template.start()] + parts[2][template.end() :]).strip()
    skill = Skill(id=name, text=prose, template=template[1], **front.model_dump(exclude={"problem", "when", "signs"}))
    key = FILE_KEY_PREFIX + name
    entry = skill.as_item()
    patterns = front.model_dump(include={"when", "signs"}, exclude_defaults=True)
    yield key, NewItem(entry=entry.model_copy(update={"payload": entry.payload | patterns}))
    if model := front.problem:
        problem = NewProblem(id=f"model-{name}", title=model.title, statement=model.statement, tags=front.tags)
        used = tuple(dict.fromkeys([name, *(used for block in model.blocks for used in block.skills)]))
        yield key, problem
        yield key, Analysis(problem=problem.id, summary=model.analysis.strip(), blocks=model.blocks, skills=used)
        yield key, TagExample(statement=model.statement, tags=front.tags)


def _text(file: Traversable) -> str:
    return plain_spaces(decode(file.read_bytes()))


def _yaml(text: str) -> Any:
    import yaml

    try:
        return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except yaml.YAMLError as error:
        raise ValueError(f"it is not valid YAML: {error}") from error
