"""Difficulty on the Codeforces scale, and the tags and ratings that a data set keeps in another file."""

import gzip
import json
from collections.abc import Iterable
from pathlib import Path

from solvita.bench.datasets.task import Task
from solvita.core.errors import BadInput
from solvita.problem import Problem

Ratings = dict[str, tuple[int | None, list[str]]]
"""A rating and tags, by a task's id or name."""

# The middle of each letter's range. Later letters, ARC and AGC take the lower end of theirs.
_BEGINNER = {"A": 800, "B": 800, "C": 1000, "D": 1250, "E": 1500, "F": 1800}
_ADVANCED = 1900


def atcoder_difficulty(problem: Problem) -> int | None:
    series = (problem.contest or "")[:3].lower()
    if problem.site != "atcoder" or not problem.index or series not in ("abc", "arc", "agc"):
        return None
    return _BEGINNER.get(problem.index.upper(), _ADVANCED) if series == "abc" else _ADVANCED


def read_ratings(path: Path) -> Ratings:
    """A saved `problemset.problems` reply, or an object from names to ratings."""
    try:
        data = path.read_bytes()
        found = json.loads(gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data)
        if "result" not in found:
            return {name: (rating and int(rating), []) for name, rating in found.items()}
        problems = found["result"]["problems"]
        return {f"cf-{row['contestId']}-{row['index']}": (row.get("rating"), row["tags"]) for row in problems}
    except OSError as error:
        raise BadInput(f"Cannot read {path}: {error.strerror or error}. Check the path.") from error
    except (ValueError, KeyError, TypeError, AttributeError, EOFError) as error:
        raise BadInput(
            f"{path} holds no ratings. Give a saved problemset.problems reply, or a JSON object from names to ratings."
        ) from error


def with_rating(task: Task, ratings: Ratings) -> Task:
    """Fills in what the task lacks, and changes nothing that it has."""
    rating, tags = ratings.get(task.id) or ratings.get(task.name) or (None, [])
    return task.model_copy(update={"difficulty": task.difficulty or rating, "tags": task.tags or clean_tags(tags)})


def clean_tags(tags: Iterable[str]) -> tuple[str, ...]:
    """Codeforces writes a rating or `*special` among the tags, and CodeContests an empty one for none."""
    return tuple(dict.fromkeys(tag.strip().lower() for tag in tags if tag.strip() and not tag.startswith("*")))
