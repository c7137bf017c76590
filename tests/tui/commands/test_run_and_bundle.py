import pytest
from support.files import write

from solvita.judge import sanitizer

TEMPLATE = """#include <bits/stdc++.h>
#ifdef LOCAL
#include "../lib/debug.h"
#endif
int main() {
#ifndef ONLINE_JUDGE
    freopen("input.txt", "r", stdin), freopen("output.txt", "w", stdout);
#endif
    std::vector<int> values(FLAG);
    int at; std::cin >> at; debug(at);
    if (at & 1 == 2) return 0;
    std::cout << values[at] + DEBUG_FLAG << std::endl;
}
"""
FLAGS = ("--set", "judge.flags=-DFLAG=3", "--set", "judge.debug_flags=-DDEBUG_FLAG=5")


@pytest.fixture
def template(work):
    write(
        work, {"a/a.cpp": TEMPLATE, "lib/debug.h": '#define debug(x) std::cerr << "\\033[31m" #x " = " << x << "\\n"'}
    )
    return "a/a.cpp"


def test_run_shows_the_output_apart_from_everything_else(solvita, template):
    result = solvita("run", template, *FLAGS, stdin="1\n")
    assert result.stdout == "5\n"
    for said in ("  at = 1\n", "line 11 (`if (at & 1 == 2) return 0;`)", "Exit status 0;", " MB with sanitizers."):
        assert said in result.stderr


def test_run_names_the_line_of_a_fault(solvita, template):
    result = solvita("run", template, *FLAGS, "--json", stdin="3\n", status=1)
    assert (result["compiled"], result["ok"], result["finding"]["line"]) == (True, False, 12)
    assert result["memory_kb"] > 0


def test_run_does_without_sanitizers_that_do_not_work(solvita, work, monkeypatch):
    async def never(*_):
        return False

    monkeypatch.setattr(sanitizer, "works", never)
    write(work, {"a.c": '#include <stdio.h>\nint main() { printf("%d", LOCAL); }'})
    result = solvita("run", "a.c")
    assert result.stdout == "1"
    assert "sanitizers do not work" in result.stderr


def test_run_takes_python_and_stops_what_never_ends(solvita, work):
    write(
        work,
        {"a.py": "print(1)\nprint(1 // int(input()))", "loop.py": "while True: pass", "bad.cpp": "#include <x/y.h>"},
    )
    result = solvita("run", "a.py", "--json", stdin="0", status=1)
    assert (result["stdout"], result["finding"]["line"]) == ("1\n", 2)
    assert "the limit is 100 ms" in solvita("run", "loop.py", "--time-limit", "0.1", status=1).stderr
    assert "x/y.h was not found" in solvita("run", "bad.cpp", status=1).stderr


def test_a_failure_comes_with_the_warnings(solvita, work):
    write(work, {"a.cpp": '#include <cstdio>\nint main() { printf("%d", 1LL << 40); }'})
    assert "line 2 (" in solvita("test", "problem", "a.cpp", status=1).stdout.partition("The compiler's warnings")[2]


def test_bundle_prints_bytes_and_names_what_it_lacks(solvita, work):
    code = '// 求和\r\n#include <a.h>\r\n#include "gone.h"\r\n'.encode("gbk")
    write(work, {"a.cpp": code, "lib/a.h": "int a;\n"})
    result = solvita("bundle", "a.cpp", "--set", "judge.include_dirs=lib")
    assert result.stdout_bytes == code.replace(b"#include <a.h>", b"int a;")
    assert '"gone.h" is not in the bundle' in result.stderr
