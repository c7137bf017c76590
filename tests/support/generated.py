"""Files that are generated from the code. `make docs` rewrites them."""

import os
from pathlib import Path

ROOT = Path(__file__).parents[2]
MARK = "<!-- What follows is generated from the code by `make docs`. -->\n"


def check_generated(name, text):
    path = ROOT / name
    head, mark, rest = path.read_text().partition(MARK)
    assert mark, f"{name} has lost its mark"
    if os.environ.get("UPDATE_DOCS"):
        path.write_text(head + mark + text)
    else:
        assert rest == text, f"{name} is out of date: run `make docs`"
