import json
import re

import click
import pytest
from solvita.server.cli import main as solvita_mcp
from solvita.tui.cli import main as solvita
from support.generated import ROOT, check_generated
from support.scripted import ALLOWS_EMPTY, PROBLEM, REFERENCE, SPEC

from solvita.core.settings import Settings
from solvita.core.settings.section import Section

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def table(title, section):
    rows, tables = [], []
    for name, field in section.model_fields.items():
        if isinstance(field.default, Section):
            tables.append(table(f"[{name}]", type(field.default)))
        else:
            default = "" if field.is_required() or field.default in (None, {}, ()) else f"`{json.dumps(field.default)}`"
            rows.append(f"| `{name}` | {default} | {' '.join(field.description.split())} |\n")
    return f"\n## {title}\n\n| setting | default | meaning |\n|---|---|---|\n{''.join(rows)}{''.join(tables)}"


def test_the_settings_page_matches_the_code():
    check_generated("docs/settings.md", table("Top level", Settings))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text())
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", prose):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text())
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]


def test_commands_in_the_docs_use_flags_that_exist():
    checked = 0
    for page in PAGES:
        for program, rest in re.findall(r"(?m)^(solvita(?:-mcp)?) ([^#\n|]*)", page.read_text().replace("\\\n", " ")):
            command, words = solvita if program == "solvita" else solvita_mcp, rest.split()
            while isinstance(command, click.Group):
                named = command.get_command(None, words[0]) if words else None
                words = words[1:] if named else words
                command = named or command.get_command(None, "tui" if program == "solvita" else "serve")
            known = {flag for parameter in command.params for flag in (*parameter.opts, *parameter.secondary_opts)}
            assert {word.partition("=")[0] for word in words if word.startswith("--")} <= known | {"--help"}, (
                page,
                rest,
            )
            checked += 1
    assert checked > 20


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    (tmp_path / "problem.md").write_text(PROBLEM.statement)
    for name, text in {"spec.txt": SPEC, "brute.cpp": REFERENCE.code, "mine.cpp": ALLOWS_EMPTY.code}.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    example = re.search(r"(?s)```python\n(.*?)```", (ROOT / "docs/python.md").read_text())[1]
    exec(example, {"__name__": "example"})
    assert "broken: WA" in capsys.readouterr().out
