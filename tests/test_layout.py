"""What keeps the code easy to find one's way in."""

import ast
from collections import defaultdict

from support.generated import ROOT

SOURCES = [path for folder in ("solvita", "server", "tui") for path in (ROOT / folder).rglob("*.py")]


def test_no_public_class_name_is_used_twice():
    homes = defaultdict(list)
    for path in SOURCES:
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                homes[node.name].append(str(path.relative_to(ROOT)))
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}
