"""Every shipped skill is whole, and its template agrees with a naive twin under sanitizers."""

import re
import shutil
import subprocess
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
import yaml

HERE = Path(__file__).parent
STORE = HERE.parent.parent / "knowledge_store"
SKILLS = sorted(path.stem for path in (STORE / "skills").glob("*.md"))
FLAGS = [
    "-std=c++17",
    "-O0",
    "-Wall",
    "-Wextra",
    "-Werror",
    "-fsanitize=address,undefined",
    "-fno-sanitize-recover=all",
]

each_skill = pytest.mark.parametrize("skill", SKILLS)


def read(skill):
    """The front matter, and the text under each heading."""
    _, front, body = (STORE / "skills" / f"{skill}.md").read_text(encoding="utf-8").split("---\n", 2)
    parts = re.split(r"^## (.+)\n", body, flags=re.MULTILINE)
    return yaml.safe_load(front), dict(zip(parts[1::2], parts[2::2], strict=True))


def template(skill):
    (code,) = re.findall(r"^```cpp\n(.*?)^```$", read(skill)[1]["Template"], flags=re.MULTILINE | re.DOTALL)
    return code


@pytest.fixture(scope="module")
def vocabulary():
    return yaml.safe_load((STORE / "tags.yaml").read_text(encoding="utf-8"))


def test_skills_and_stress_tests_pair_up():
    assert SKILLS
    assert sorted(path.stem for path in (HERE / "stress").glob("*.cpp")) == SKILLS


@each_skill
def test_has_all_parts(skill):
    front, sections = read(skill)
    assert set(front) - {"when", "signs"} == {"title", "summary", "tags", "fine_tags", "problem"}
    assert set(front["problem"]) == {"title", "statement", "analysis", "blocks"}
    assert list(sections) == ["When to use", "Cost", "Pitfalls", "Template"]
    assert all([*front.values(), *front["problem"].values(), *map(str.strip, sections.values())])
    assert front["fine_tags"][0] == skill
    assert not re.search(r"#define|using namespace|bits/stdc|\bmain\(", template(skill))


@each_skill
def test_blocks_are_ordered_and_link_real_skills(skill):
    blocks = read(skill)[0]["problem"]["blocks"]
    assert all(set(block) == {"name", "does", "skills", "needs"} for block in blocks)
    order = TopologicalSorter({block["name"]: block["needs"] for block in blocks}).static_order()
    assert sorted(order) == sorted(block["name"] for block in blocks)
    linked = {name for block in blocks for name in block["skills"]}
    assert skill in linked
    assert 2 <= len(linked) <= 4
    assert linked - set(SKILLS) == set()


@each_skill
def test_tags_exist(skill, vocabulary):
    front, _ = read(skill)
    assert set(front["tags"]) - set(vocabulary["coarse"]) == set()
    assert set(front["fine_tags"]) - set(vocabulary["fine"]) == set()


@pytest.mark.skipif(shutil.which("g++") is None, reason="g++ is not installed, so the templates cannot be built")
@each_skill
def test_template_survives_stress(skill, tmp_path):
    (tmp_path / "template.h").write_text(template(skill), encoding="utf-8")
    program = tmp_path / "stress"
    build = ["g++", *FLAGS, "-I", tmp_path, "-I", HERE, HERE / "stress" / f"{skill}.cpp", "-o", program]
    for command in (build, [program]):
        done = subprocess.run(command, capture_output=True, text=True, timeout=180)
        assert done.returncode == 0, done.stderr
