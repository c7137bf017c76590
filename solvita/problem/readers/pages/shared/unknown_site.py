"""A page that no judge's reader knows: its main text is read as if it had been pasted."""

import re

from bs4 import BeautifulSoup, Tag

from solvita.core.errors import BadInput
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import exact_text, remove, text_of, to_markdown
from solvita.problem.readers.pages.shared.statement import put_samples
from solvita.problem.readers.pasted import read_pasted

UNKNOWN_PAGE = "The page is from no known judge, so its main text was taken: check the statement and the samples."
_COLUMN = r"(?i)(?:(?:sample|standard|стандартный|样例) ?)?(?:{})(?: ?#?\d{{1,2}})?|[\w-]{{1,60}}\.{}"
_INPUT = re.compile(_COLUMN.format(r"input(?:\.txt)?|stdin|ввод|входные данные|исходные данные|输入", "in"))
_OUTPUT = re.compile(_COLUMN.format(r"output(?:\.txt)?|stdout|вывод|выходные данные|результат|输出", "out"))


def read_unknown_site(page: BeautifulSoup, url: str | None) -> list[Problem]:
    main = page.select_one("main, [role=main]") or page.select_one("article") or page.select_one("#content") or page
    heading = main.find("h1") or page.find("title")
    title = text_of(heading.extract()) if heading else ""
    remove(main, "nav, .nav, .navbar, footer, aside, body > header, [role=navigation], #sidebar, .sidebar, #footer")
    for table in main.find_all("table"):
        _label_samples(table)
    text = to_markdown(main)
    if not text:
        raise BadInput("The page has no text; a script may draw it. Copy the statement from the browser and paste it.")
    problems = read_pasted(f"# {title}\n\n{text}" if title else text)
    return [problem.model_copy(update={"url": url, "notes": (UNKNOWN_PAGE, *problem.notes)}) for problem in problems]


def _label_samples(table: Tag) -> None:
    """Rewrites a table that has a column of inputs and a column of outputs, with a sample in each row."""
    rows = [] if table.find("table") else [row.find_all(["td", "th"]) for row in table.find_all("tr")]
    names = [text_of(cell) for cell in rows[0]] if rows else []
    given, answer = ([n for n, name in enumerate(names) if side.fullmatch(name)] for side in (_INPUT, _OUTPUT))
    if given and answer and len(rows) > 1 and all(len(row) == len(names) for row in rows):
        put_samples(table, [(_cell(row[given[0]]), _cell(row[answer[0]])) for row in rows[1:]])


def _cell(cell: Tag) -> str:
    pre = cell.find("pre")
    return exact_text(pre) if pre else "\n".join(line.strip() for line in exact_text(cell).strip().split("\n"))
