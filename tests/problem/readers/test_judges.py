"""Pages and pastes in the shape of each judge's. The problems are made up."""

import json
from urllib.parse import quote

import pytest

from solvita.problem import merge, parse_text
from solvita.problem.readers.samples import UNPAIRED

SAMPLES = [("2\n1 2\n3 4\n", "3\n7\n")]
GIVEN, ANSWER = SAMPLES[0]
ANY = "If there are several answers, print any of them."
LUOGU_TEXT = {"description": "求和，$n \\le 10^5$。", "hint": "若有多解，输出任意一组。"}
LUOGU = {"pid": "P99999", "samples": SAMPLES, "limits": {"time": [1000, 3000], "memory": [131072, 131072]}}
LUOGU_NEWER = {"data": {"problem": LUOGU | {"content": LUOGU_TEXT | {"name": "Jars", "formatO": "和。"}}}}
LUOGU_OLDER = {"currentData": {"problem": LUOGU | LUOGU_TEXT | {"title": "Jars", "outputFormat": "和。"}}}
KATEX = '<span class="katex"><math><annotation encoding="application/x-tex">n \\le 10^5</annotation></math>n≤105</span>'

# The address, the id, the limits, and the page.
PAGES = {
    "usaco": (
        "https://usaco.org/index.php?page=viewproblem2&cpid=9999",
        "usaco-9999",
        (4000, 512),
        f"""<div class="panel"><h2>USACO 2099 Open, Gold</h2><h2>Problem 2. Jars</h2></div>
        <div class="problem-text"><span id="probtext-text"><p>Add, for $n \\le 10^5$.
        <p><b>Note: The time limit for this problem is 4s, and the memory limit for this problem is 512MB.</b>
        <div class="prob-in-spec"><h4>INPUT FORMAT (input arrives from the terminal / stdin):</h4>Pairs.</div>
        <div class="prob-out-spec"><h4>OUTPUT FORMAT (print output to the terminal / stdout):</h4>{ANY}</div>
        <h4>SAMPLE INPUT:</h4><pre class="in">\n{GIVEN}</pre><h4>SAMPLE OUTPUT:</h4><pre class="out">\n{ANSWER}</pre>
        <h4>SCORING:</h4><ul><li>Inputs 2-4: small.</li></ul></span></div>""",
    ),
    "codechef": (
        "https://www.codechef.com/START999A/problems/JARS",
        "codechef-JARS",
        (1000, 1536),
        f"""<div id="problem-statement" class="_problemBody_a1_7"><h3>Jars</h3><p>Add, for {KATEX}.</p>
        <h3>Output Format</h3><p>{ANY}</p><h3>Sample 1:</h3><div class="_input_output__table_a1_9">
        <div><div><span>Input</span></div><div><span>Output</span></div></div>
        <div><div><pre>{GIVEN}</pre></div><div><pre>{ANSWER}</pre></div></div></div></div>
        <div class="_moreInfo__container_a1_2"><span>Time limit</span><span>1 secs</span>
        <span>Memory limit</span><span>1.5 GB</span></div>""",
    ),
    "luogu": (
        "https://www.luogu.com.cn/problem/P99999",
        "luogu-P99999",
        (3000, 128),
        f'<script id="lentille-context" type="application/json">{json.dumps(LUOGU_NEWER)}</script>',
    ),
    "luogu, older": (
        "https://www.luogu.com.cn/problem/P99999?contestId=1",
        "luogu-P99999",
        (3000, 128),
        f'<script>window._feInjection = JSON.parse(decodeURIComponent("{quote(json.dumps(LUOGU_OLDER))}"));</script>',
    ),
    "luogu, drawn": (
        "https://www.luogu.com.cn/problem/P99998",
        "luogu-P99998",
        (3000, 125),
        f"""<h1>P99998 Jars</h1><div class="stat"><div><span>时间限制</span><span>500ms ~ 3.00s</span></div>
        <div><span>内存限制</span><span>125.00MB</span></div></div>
        <div class="problem"><h2>题目描述</h2><p>{KATEX}</p><h2>输出格式</h2><p>输出任意一种方案。</p>
        <h2>输入输出样例</h2><div class="io-sample"><div><b>输入 #1</b><button>复制</button><pre>{GIVEN}</pre></div>
        <div><b>输出 #1</b><button>复制</button><pre>{ANSWER}</pre></div></div></div>""",
    ),
    "qoj": (
        "https://qoj.ac/contest/12/problem/99999",
        "qoj-99999",
        (5000, 512),
        f"""<h1>QOJ.ac</h1><span class="badge">Time Limit: 5 s</span><span class="badge">Memory Limit: 512 MB</span>
        <h1 class="page-header text-center">#99999. Jars</h1><article class="uoj-article"><p>Add, $n \\le 10^5$.</p>
        <h2>Output</h2><p>{ANY}</p><h2>Example</h2><h3>Input 1</h3><pre><code>{GIVEN}</code></pre>
        <h3>Output 1</h3><pre><code>{ANSWER}</code></pre></article>""",
    ),
    "dmoj": (
        "https://dmoj.ca/problem/jars99",
        "dmoj-jars99",
        (600, 64),
        f"""<div class="problem-title"><h2>Jars</h2></div>
        <div class="problem-info-entry"><span>Time limit:</span> <span>0.6s</span></div>
        <div class="problem-lang-limits"><span>Java</span> <span>2.0s</span></div>
        <div class="problem-info-entry"><span>Memory limit:</span> <span>64M</span></div>
        <div class="content-description"><p>Add ~n~ pairs, <span class="inline-math"><img alt="n \\le 10^5">
        <span class="tex-text" style="display:none">~n \\le 10^5~</span></span>.</p>
        <h4>Output Specification</h4><p>{ANY}</p><h4>Sample Input 1</h4><div class="copy-clipboard">Copy</div>
        <pre><code>{GIVEN}</code></pre><h4>Output for Sample Input 1</h4><pre><code>{ANSWER}</code></pre></div>""",
    ),
    "library checker": (
        "https://judge.yosupo.jp/problem/many_jars",
        "library-checker-many_jars",
        (5000, 1024),
        f"""<div class="MuiContainer-root"><h2 class="MuiTypography-root MuiTypography-h2">Jars</h2>
        <p class="MuiTypography-root MuiTypography-body1">Time Limit: 5 sec</p><div><h2>Problem Statement</h2>
        <p>Add, for {KATEX}. {ANY}</p><h2>Input</h2><pre>T\nA B</pre><h2>Output</h2><pre>C</pre><h2>Sample</h2>
        <h3># 1</h3><pre>{GIVEN}</pre><pre>{ANSWER}</pre></div><form>Submit</form></div>""",
    ),
}
PASTES = {
    "usaco": (
        (2000, 256),
        "Overview\nUSACO 2099 Open Contest, Gold\nProblem 2. Jars\nAdd them up.\n\n"
        "INPUT FORMAT (input arrives from the terminal / stdin):\nPairs.\n"
        f"OUTPUT FORMAT (print output to the terminal / stdout):\n{ANY}\nSAMPLE INPUT:\n{GIVEN}SAMPLE OUTPUT:\n{ANSWER}"
        "Bessie adds.\n\nSCORING:\nInputs 2-4: small\nProblem credits: nobody\n",
    ),
    "codechef": (
        (1000, 1536),
        "Jars\nAdd them up.\nInput Format\nThe first line has T, the number of test cases.\nOutput Format\n"
        f"For each test case, output the sum on a new line. {ANY}\nSample 1:\nInput\nOutput\n{GIVEN}{ANSWER}"
        "More Info\nTime limit1 secs\nMemory limit1.5 GB\nSource Limit50000 Bytes\n",
    ),
    "luogu": (
        (1000, 125),
        "洛谷\nP99999 Jars\n时间限制\n1.00s\n内存限制\n125.00MB\n题目描述\n求和。\n输出格式\n输出任意一种方案。\n"
        f"输入输出样例\n输入 #1复制\n\n{GIVEN}输出 #1复制\n\n{ANSWER}说明/提示\n很简单\n",
    ),
    "qoj": (
        (5000, 512),
        f"QOJ.ac\nTime Limit: 5 s Memory Limit: 512 MB\n#99999. Jars\nAdd them up.\nOutput\n{ANY}\n"
        f"Example\nInput 1\n{GIVEN}Output 1\n{ANSWER}",
    ),
    "uoj": (
        (1000, 256),
        f"# Jars\n\n求和。\n\n### 输出格式\n\n输出任意一种方案。\n\n### 样例一\n\n#### input\n\n```\n{GIVEN}```\n\n"
        f"#### output\n\n```\n{ANSWER}```\n\n### 限制与约定\n\n"
        "时间限制：$1\\texttt{s}$\n\n空间限制：$256\\texttt{MB}$\n",
    ),
    "dmoj": (
        (600, 64),
        f"Jars\nPoints: 3\nTime limit: 0.6s\nMemory limit: 64M\nAdd them up.\nOutput Specification\n{ANY}\n"
        f"Sample Input\nCopy\n{GIVEN}Sample Output\nCopy\n{ANSWER}Comments\n0\n",
    ),
    "library checker": (
        (5000, 1024),
        f"Library Checker\nJars\nTime Limit: 5 sec\n\nProblem Statement\nAdd them up. {ANY}\nInput\nT\nA B\n"
        f"Output\nC\nSample\n# 1\n{GIVEN}\n{ANSWER}Submit\nLanguage\n",
    ),
}


def check(problem, limits):
    assert [(test.input, test.output) for test in problem.samples] == SAMPLES
    assert (problem.time_limit_ms, problem.memory_limit_mb) == limits
    assert problem.title.endswith("Jars") and problem.judging.several_answers and not problem.judging.input_file


@pytest.mark.parametrize("judge", PAGES)
@pytest.mark.parametrize("saved", [False, True])
def test_a_page(judge, saved):
    url, problem_id, limits, body = PAGES[judge]
    [problem] = parse_text(f"<html><body>{body}</body></html>", None if saved else url)
    check(problem, limits)
    assert "$n \\le 10^5$" in problem.statement and problem.notes == ()
    assert saved or problem.id == problem_id


@pytest.mark.parametrize("judge", PAGES)
def test_a_page_and_companions_message_make_one_problem(judge):
    url, _, _, body = PAGES[judge]
    [page] = parse_text(f"<html><body>{body}</body></html>", url)
    [sent] = parse_text(json.dumps({"name": "Jars", "url": url, "tests": [{"input": GIVEN, "output": ANSWER}]}))
    assert sent.id == page.id and merge(sent, page).judging == merge(page, sent).judging == page.judging


@pytest.mark.parametrize("judge", PASTES)
def test_a_paste(judge):
    limits, text = PASTES[judge]
    check(parse_text(text)[0], limits)


def test_luogus_json_is_not_believed_when_it_is_of_another_problem():
    url, problem_id, limits, body = PAGES["luogu, drawn"]
    [problem] = parse_text(f"<html><body>{PAGES['luogu'][3]}{body}</body></html>", url)
    assert (problem.id, problem.memory_limit_mb) == (problem_id, limits[1])


def test_a_statement_that_is_a_pdf_gives_its_limits_and_says_so():
    url, problem_id, _, body = PAGES["qoj"]
    pdf = body.partition("<article")[0] + '<iframe src="/download.php?type=statement&id=1"></iframe>'
    [problem] = parse_text(f"<html><body>{pdf}</body></html>", url)
    assert (problem.id, problem.time_limit_ms) == (problem_id, 5000) and "PDF" in problem.notes[0]


@pytest.mark.parametrize(
    ("given", "wanted", "lines", "output"),
    [
        ("T test cases, each of two lines.", "Print T lines.", "2|2|1 2|1|5|3|5", "3|5"),
        ("T test cases.", "For each test case print two lines.", "2|4|6|1|4|1|6", "1|4|1|6"),
        ("N, then N numbers.", "Print their sum.", "3|1 2 3|6", "6"),
        ("Q queries.", "For each query print YES or NO.", "9 2|1|2|YES|NO", "YES|NO"),
        ("Q queries.", "Print Q lines.", "9 2|1|2|5|6", None),
    ],
)
def test_a_sample_that_was_copied_as_one_text_is_split_or_left_alone(given, wanted, lines, output):
    data = lines.replace("|", "\n")
    [problem] = parse_text(
        f"Jars\nAdd.\nInput Format\n{given}\nOutput Format\n{wanted}\nSample 1:\nInput\nOutput\n{data}\n"
    )
    if output:
        [sample] = problem.samples
        assert (sample.input + sample.output, sample.output) == (f"{data}\n", output.replace("|", "\n") + "\n")
    else:
        assert not problem.samples and UNPAIRED in problem.notes and data in problem.statement
