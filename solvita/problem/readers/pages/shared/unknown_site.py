"""A page that no judge's reader knows: its main text is read as if it had been pasted."""

from bs4 import BeautifulSoup

from solvita.core.errors import BadInput
from solvita.problem.model import Problem
from solvita.problem.readers.pages.shared.markdown import remove, text_of, to_markdown
from solvita.problem.readers.pasted import read_pasted

UNKNOWN_PAGE = "The page is from no known judge, so its main text was taken: check the statement and the samples."


def read_unknown_site(page: BeautifulSoup, url: str | None) -> list[Problem]:
    main = page.select_one("main, [role=main]") or page.select_one("article") or page.select_one("#content") or page
    heading = main.find("h1") or page.find("title")
    title = text_of(heading.extract()) if heading else ""
    remove(main, "nav, footer, aside, body > header, [role=navigation], #sidebar, .sidebar, #footer")
    text = to_markdown(main)
    if not text:
        raise BadInput("The page has no text; a script may draw it. Copy the statement from the browser and paste it.")
    problems = read_pasted(f"# {title}\n\n{text}" if title else text)
    return [problem.model_copy(update={"url": url, "notes": (UNKNOWN_PAGE, *problem.notes)}) for problem in problems]
