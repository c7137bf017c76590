"""Small problems of our own, in the judges' markup and in Competitive Companion's JSON."""


def codeforces_problem(title="B. Pebbles", given="\n2\n3 4\n", text="Add $$$n \\le 10^5$$$ numbers.", reads=None):
    return f"""<div class="problemindexholder"><div class="problem-statement"><div class="header">
<div class="title">{title}</div>
<div class="time-limit"><div class="property-title">time limit per test</div>1.5 seconds</div>
<div class="memory-limit"><div class="property-title">memory limit per test</div>64 megabytes</div>
<div class="input-file"><div class="property-title">input</div>{reads or "standard input"}</div>
<div class="output-file"><div class="property-title">output</div>standard output</div></div>
<div><p>{text}</p></div>
<div class="output-specification"><div class="section-title">Output</div><p>Print the sum.</p></div>
<div class="sample-tests"><div class="section-title">Example</div><div class="sample-test">
<div class="input"><div class="title">Input<div class="input-output-copier">Copy</div></div><pre>{given}</pre></div>
<div class="output"><div class="title">Output</div><pre>\n7\n</pre></div></div></div>
<div class="note"><div class="section-title">Note</div><p>Three and four make seven.</p></div></div></div>"""


def codeforces_page(*problems):
    menu = '<div class="second-level-menu"><a href="/contest/9000/submit">Submit</a></div>'
    return f"<!DOCTYPE html><html><body>{menu}{''.join(problems or [codeforces_problem()])}</body></html>"


def companion_message(**changes):
    return {
        "name": "B. Pebbles",
        "group": "Codeforces - Round 9000",
        "url": "https://codeforces.com/contest/9000/problem/B",
        "interactive": False,
        "memoryLimit": 64,
        "timeLimit": 1500,
        "tests": [{"input": "2\n3 4\n", "output": "7\n"}],
        "input": {"type": "stdin"},
        "output": {"type": "stdout"},
        "batch": {"id": "b", "size": 1},
        **changes,
    }
