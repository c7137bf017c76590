import quopri
import sys
import threading

import pytest
from support.browser import serving
from support.pages import codeforces_page, codeforces_problem

from solvita.core.errors import BadInput
from solvita.problem import parse_text, read_problems
from solvita.problem.readers import pages
from solvita.problem.readers.url import fetch

LINE = '<div class="test-example-line test-example-line-1">{}</div>'
KATEX = (
    '<span class="katex"><span class="katex-mathml"><math><mi>N</mi>'
    '<annotation encoding="application/x-tex">10^{9}</annotation></math></span>'
    '<span class="katex-html">109</span></span>'
)


def codeforces(**parts):
    return parse_text(codeforces_page(codeforces_problem(**parts)))[0]


def facts(problem):
    samples = [(test.input, test.output) for test in problem.samples]
    return problem.id, problem.title, problem.time_limit_ms, problem.memory_limit_mb, samples


def test_a_codeforces_problem():
    problem = codeforces(reads="pebbles.in")
    assert facts(problem) == ("cf-9000-B", "Pebbles", 1500, 64, [("2\n3 4\n", "7\n")])
    assert problem.statement == (
        "Add $n \\le 10^5$ numbers.\n\n## Output\n\nPrint the sum.\n\n## Note\n\nThree and four make seven."
    )
    assert (problem.judging.input_file, problem.judging.output_file, problem.notes) == ("pebbles.in", None, ())


def test_a_russian_page_in_its_declared_encoding(tmp_path):
    page = codeforces_page(codeforces_problem("Б. Камешки")).replace("<body>", '<meta charset="koi8-r"><body>')
    page = page.replace("Б.", "B.").replace("time limit per test", "ограничение по времени на тест")
    (tmp_path / "задача.HTM").write_text(page.replace("seconds", "секунды"), encoding="koi8-r")
    assert facts(read_problems(str(tmp_path / "задача.HTM"))[0])[:3] == ("cf-9000-B", "Камешки", 1500)


@pytest.mark.parametrize(
    "given",
    [
        "\n a&lt;b\n\n&amp;lt;\n",
        '&nbsp;a&lt;b<br class="x"/><br>&amp;lt;<br />',
        "\n" + "".join(map(LINE.format, [" a&lt;b", "", "&amp;lt;"])),
        LINE.format("".join(map(LINE.format, [" a&lt;b", "<br>"]))) + LINE.format("&amp;lt;"),
    ],
)
def test_every_sample_markup_gives_the_same_lines(given):
    assert codeforces(given=given).samples[0].input == " a<b\n\n&lt;\n"


@pytest.mark.parametrize(
    "formula",
    [
        "$$$10^{9}$$$",
        '<span class="tex-span">10<sup class="upper-index">9</sup></span>',
        '<span class="MathJax_Preview">109</span><span class="MathJax">109</span>'
        '<script type="math/tex">10^{9}</script>',
        '<mjx-container class="MathJax"><math><msup><mn>10</mn><mn>9</mn></msup></math></mjx-container>',
        KATEX,
    ],
)
def test_math_stands_once_and_whole(formula):
    assert codeforces(text=f"Up to {formula}.").statement.startswith("Up to $10^{9}$.\n")


def test_lists_tables_code_and_pictures():
    text = (
        'Pay 5$ for <span class="tex-font-style-tt">a  b</span>.<ol><li>One<ul><li>Two</li></ul></li></ol>'
        "<table><tr><td>x</td></tr><tr><td>1</td></tr></table><img src=x><script>alert(1)</script>"
    )
    problem = codeforces(text=text)
    assert problem.statement.startswith(
        "Pay 5\\$ for `a  b`.\n\n1. One\n\n   - Two\n\n| x |\n| --- |\n| 1 |\n\n[picture]\n"
    )
    assert "picture" in problem.notes[0]


def test_atcoder_as_the_browser_shows_it():
    def half(language, given, answer):
        return f"""<span class="lang-{language}"><p>{language}: <var><span>{KATEX}</span></var></p>
        <section><h3>{given} 1 <span class="btn-copy">Copy</span></h3><pre>3 4\n</pre></section>
        <section><h3>{answer} 1</h3><pre><ol><li>7</li></ol></pre><pre class="source-code-for-copy">7</pre>
        <p>Seven.</p></section></span>"""

    [problem] = parse_text(
        '<html><span class="h2">Ex - Pebbles <a>Editorial</a></span><p>Time Limit: 3 sec / Memory Limit: 1024 MiB</p>'
        f'<div id="task-statement">{half("ja", "入力例", "出力例")}{half("en", "Sample Input", "Sample Output")}</div>',
        "https://atcoder.jp/contests/abc900/tasks/abc900_h",
    )
    assert facts(problem) == ("atcoder-abc900-Ex", "Pebbles", 3000, 1024, [("3 4\n", "7\n")])
    assert problem.statement == "en: $10^{9}$\n\n## Note on sample 1\n\nSeven."


def test_kattis():
    [problem] = parse_text(
        '<html><h1>Pebbles</h1><div class="problembody"><p>Add \\(a\\).</p><table class="sample">'
        "<tr><td><pre>3 4\n</pre></td><td><pre>7\n</pre></td></tr></table></div>"
        '<a href="/problems/pebbles/submit">Submit</a><b>CPU Time limit</b> 4 seconds <b>Memory limit</b> 512 MB'
    )
    assert facts(problem) == ("kattis-pebbles", "Pebbles", 4000, 512, [("3 4\n", "7\n")])
    assert (problem.statement, problem.judging.comparison.ignore_case) == ("Add $a$.", True)


def test_cses():
    [problem] = parse_text(
        '<html><div class="title-block"><h1>Pebbles</h1><a class="current" href="/problemset/task/9/">Task</a></div>'
        '<div class="content"><ul class="task-constraints"><li>Time limit: 1.00 s<li>Memory limit: 512 MB</ul>Add $a$.'
        '<br><b id="example">Example</b><br>Input:<br><code>2<br>\n3 4</code><br>Output:<br><code>7</code></div>'
    )
    assert facts(problem) == ("cses-9", "Pebbles", 1000, 512, [("2\n3 4\n", "7\n")])
    assert problem.statement == "Add $a$."


NEW_JUDGE = """
from solvita.problem import make_problem

def read(page, url):
    return [make_problem(task.get_text(), id="newjudge-1") for task in page.select(".newjudge-task")]
"""


def test_a_new_judge_takes_one_file(tmp_path, monkeypatch):
    html = '<html><div class="newjudge-task">Add them.</div></html>'
    assert parse_text(html)[0].id != "newjudge-1"
    (tmp_path / "newjudge.py").write_text(NEW_JUDGE)
    monkeypatch.setattr(pages, "__path__", [*pages.__path__, str(tmp_path)])
    assert [problem.id for problem in parse_text(html)] == ["newjudge-1"]


def test_another_site_falls_back_to_its_main_text():
    [problem] = parse_text(
        "<html><nav>Home</nav><h1>Pebbles</h1><p>Time limit: 3 s</p><p>Add them.</p><table>"
        "<tr><th>Sample Input</th><th>Sample Output</th></tr>"
        "<tr><td><pre>3 4</pre></td><td><pre>7</pre></td></tr></table>"
    )
    assert facts(problem)[1:] == ("Pebbles", 3000, 256, [("3 4\n", "7\n")])
    assert problem.statement == "Add them."
    assert "no known judge" in problem.notes[0]


def test_a_judges_page_without_a_statement_is_refused():
    with pytest.raises(BadInput, match="codeforces page has no statement"):
        parse_text("<html><p>Log in</p>", "https://codeforces.com/enter")


def test_a_url_is_fetched_through_redirects():
    with serving({"/old": lambda http: http.reply(302, location="/new"), "/new": codeforces_page()}) as site:
        assert read_problems(site + "/old") == parse_text(codeforces_page())


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (lambda http: http.reply(403), "HTTP 403.*userscript, save the page, or paste"),
        ("<html><title>Just a moment...</title>", "check for robots.*userscript"),
        (None, "HTTP 404"),
        (lambda http: http.reply(302, location="/"), "redirects more than"),
        (lambda http: http.reply(302, location=f"http://localhost:{http.server.server_port}/"), "local address"),
        (lambda http: http.reply(200, content_length=str(1 << 30)), "limit of 20 MB"),
        (lambda http: http.reply(200, b"x" * ((20 << 20) + 1)), "limit of 20 MB"),
        (lambda http: http.reply(200, b"%PDF-1.4"), "a PDF"),
    ],
)
def test_a_url_that_gives_no_problem_says_why(page, cause):
    with serving({"/": page}) as site, pytest.raises(BadInput, match=cause):
        read_problems(site + "/")


def test_a_silent_server_is_given_up_on():
    done = threading.Event()
    with serving({"/": lambda _: done.wait(30)}) as site, pytest.raises(BadInput, match=r"within 0\.2 s"):
        fetch(site, seconds=0.2)
    done.set()


def test_a_whole_contest_takes_its_place_from_the_address():
    page = "<html>" + codeforces_problem("A. Sand") + codeforces_problem("C1. Pebbles")
    problems = parse_text(page, "https://codeforces.com/gym/900000/problems?locale=ru")
    assert [problem.id for problem in problems] == ["cf-900000-A", "cf-900000-C1"]
    assert problems[1].url == "https://codeforces.com/gym/900000/problem/C1"


def test_a_page_saved_as_a_single_file(tmp_path):
    page, url = "<html>" + codeforces_problem("A. Камешки"), "https://codeforces.com/contest/9000/problem/A"
    head = (
        'From: <Saved by Blink>\nMIME-Version: 1.0\nContent-Type: multipart/related; type="text/html"; boundary="cut"\n'
        f"\n--cut\nContent-Type: text/html\nContent-Transfer-Encoding: quoted-printable\nContent-Location: {url}\n\n"
    )
    saved = head.encode() + quopri.encodestring(page.encode()) + b"\n--cut\nContent-Type: text/css\n\np {}\n--cut--\n"
    (tmp_path / "a.mhtml").write_bytes(saved.replace(b"\n", b"\r\n"))
    [problem] = read_problems(str(tmp_path / "a.mhtml"))
    assert [problem.model_copy(update={"origin": None})] == parse_text(page, url)


@pytest.mark.parametrize("scheme", ["socks", "socks5"])
def test_a_proxy_that_cannot_be_used_is_explained(monkeypatch, scheme):
    monkeypatch.setattr("solvita.problem.readers.url._is_local", lambda _: False)
    monkeypatch.setitem(sys.modules, "socksio", None)
    with serving({}) as site, pytest.raises(BadInput, match=r"(?i)Cannot fetch.*socks.*proxy settings"):
        monkeypatch.setattr("httpx2._utils.getproxies", lambda: {"all": site.replace("http", scheme)})
        fetch(site)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("start", ['<?xml version="1.0"?>', "<!-- saved -->\n", "<!-- \ud83d -->"])
def test_what_stands_before_a_page_makes_no_difference(start):
    assert parse_text(start + codeforces_page()) == parse_text(codeforces_page())
