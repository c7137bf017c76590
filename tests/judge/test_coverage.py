"""Each program marks its lines: `NEVER` must be reported, `UNUSED` must not count, and no other may be reported."""

import pytest

from solvita.judge import Judge, coverage, line_coverage
from solvita.languages import LANGUAGES, Language, Source
from solvita.problem.model import Judging, Problem


def python(code):
    return Source(code=code, language="python")


def marked(source, word):
    return tuple(number for number, line in enumerate(source.code.split("\n"), 1) if word in line)


async def traced(sandbox, source, inputs, seconds=30, **rules):
    problem = Problem(id="p", title="P", statement="", judging=Judging(**rules))
    return await line_coverage(Judge(sandbox, problem), source, inputs, seconds)


async def check(sandbox, source, inputs, **rules):
    found = await traced(sandbox, source, inputs, **rules)
    assert found.never_ran == marked(source, "NEVER")
    assert not set(found.lines) & set(marked(source, "UNUSED"))
    assert set(marked(source, "RAN")) <= set(found.ran) <= set(found.lines)
    return found


LIBRARY = Source(
    code="""#pragma GCC optimize("O3")
#line 1 "bundled.hpp"
#include <bits/stdc++.h>
#include "lib.h"
using namespace std;
bool open[10];
struct Row {
    vector<int> cells;
    string name;
};
struct Shape {
    virtual ~Shape() = default;
    virtual int sides() = 0;
};
struct Square : Shape {
    int sides() override {
        return 4;  // NEVER
    }
};
struct Table {
    int size;
    Table() {
        size = 3;  // RAN
    }
    int unused() {
        return size + 1;  // UNUSED
    }
} table;
int only_from_unused(int n) { return n * 3; }  // UNUSED
int unused(int n) {
    return n ? unused(n - 1) : only_from_unused(n);  // UNUSED
}
template <class T> T unused_template(T x) { return x; }  // UNUSED
template <class T> T twice(T x) {
    if (x > 100)
        return x;  // NEVER
    return x + x;  // RAN
}
pair<int, int> only_from_a_line_that_never_ran(int n)
{
    string text(n, 'x');  // NEVER
    return {n, 1};  // NEVER
}
int by_pointer(int n) { return n + 1; }  // NEVER
int from_header(int n) { return n + 2; }  // RAN
int early(int n) {
    vector<int> kept(n);
    if (n < 50) return 1;
    return 2; }  // NEVER
int (*pointers[])(int) = {by_pointer};
int main() {
    int n;
    cin >> n;
    Row row, other;
    unique_ptr<Shape> shape = make_unique<Square>();
    auto unused_lambda = [&](int k) {
        return k + n;  // UNUSED
    };
    vector<int> order{3, 1, 2};
    sort(order.begin(), order.end(), [&](int a, int b) {
        if (a == 77)
            return false;  // NEVER
        return a < b;  // RAN
    });
    if (n == 1000) {
        other = row;  // NEVER
        cout << only_from_a_line_that_never_ran(n).first << shape->sides() << pointers[0](n);  // NEVER
    } else {
        cout << twice(n) << twice(0.5) << call_back(n) << early(n);  // RAN
    }
    switch (n) {
        case 1:
            break;  // RAN
        case 9:
            n++;  // NEVER
    }
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++)
            if (j == i) goto next;
    next:;
    }
    try {
        string text = to_string(n);
        if (n == 2) throw text;
    } catch (const string&) {
        n = 0;  // RAN
    } catch (...) {
        n = 1;  // NEVER
    }
}
""",
    files={
        "lib.h": "int from_header(int);\ninline int call_back(int n) {\n  if (n > 9)\n    n--;\n"
        "  return from_header(n);\n}\n"
    },
)
PYTHON_LIBRARY = python('''"""A docstring."""
from __future__ import annotations
import functools
import threading
class Unused:
    def __init__(self):
        self.size = 0  # UNUSED
class Sets:
    """Another."""
    limit: int
    def __init__(self, n):
        self.parent = list(range(n))  # RAN
    def size(self):
        return len(self.parent)  # UNUSED
    def __repr__(self):
        return "Sets"  # UNUSED
    def __lt__(self, other):
        return False  # NEVER
class Worker(threading.Thread):
    def run(self):
        global done
        done = True  # RAN
def only_from_unused():
    return 1  # UNUSED
@functools.cache
def unused(n):
    return unused(n - 1) + only_from_unused()  # UNUSED
def only_from_a_line_that_never_ran(): return 1  # NEVER
def main():
    size = int(input())
    try:
        sets = Sets(
            size,
        )
    except ValueError:
        pass
    if size == 1:
        Worker().start()  # RAN
    elif size == 2:
        assert Sets.__doc__ == "Another."
        print(size)  # RAN
    else:
        print(only_from_a_line_that_never_ran(), sets < sets)  # NEVER
if __name__ == "__main__":
    main()
''')


@pytest.mark.parametrize("source", [LIBRARY, PYTHON_LIBRARY], ids=["cpp", "python"])
async def test_only_code_that_could_have_run_is_reported(each_sandbox, source):
    assert (await check(each_sandbox, source, ["1\n", "2\n", "1\n"])).inputs == 2


ENDINGS = Source(
    code="""#include <cstdio>
#include <cstdlib>
#include <thread>
void leave(int how) {
    if (how == 1)
        exit(0);  // RAN
    if (how == 2)
        _Exit(0);  // RAN
    if (how == 3)
        *(volatile int*)nullptr = 1;  // RAN
    for (volatile int forever = 1; forever;) how++;  // RAN
}
int depth(int n) {
    if (n == 0)
        return 0;  // RAN
    return depth(n - 1) + 1;
}
int main() {
    int how;
    scanf("%d", &how);
    std::thread([&] {
        printf("%d", depth(how));  // RAN
    }).join();
    depth(2000000);
    leave(how);
    puts("after");  // NEVER
}
"""
)
PYTHON_ENDINGS = python("""import os, sys, threading
def depth(n):
    if n == 0:
        return 0  # RAN
    return depth(n - 1) + 1
def main():
    how = int(input())
    if how == 1:
        depth(100000)
        sys.exit(0)  # RAN
    if how == 2:
        os._exit(0)  # RAN
    if how == 3:
        how //= 0  # RAN
    while how:
        how += 1  # RAN
    print("after")  # NEVER
sys.setrecursionlimit(200000)
threading.stack_size(64 << 20)
threading.Thread(target=main).start()
""")


@pytest.mark.parametrize("source", [ENDINGS, PYTHON_ENDINGS], ids=["cpp", "python"])
async def test_lines_count_however_a_run_ends(each_sandbox, source):
    judge = Judge(each_sandbox, Problem(id="p", title="P", statement="", time_limit_ms=10))
    found = await line_coverage(judge, source, list("1234"), 30)
    assert (found.never_ran, found.inputs) == (marked(source, "NEVER"), 4)
    assert set(marked(source, "RAN")) <= set(found.ran)


NAMED_FILES = Source(
    code="""#include <cstdio>
int main() {
    freopen("in.txt", "r", stdin), freopen("out.txt", "w", stdout);
    int n = 0;
    if (scanf("%d", &n) == 1 && n == 7)
        puts("seven");  // RAN
    else
        puts("other");  // NEVER
}
"""
)
PYTHON_NAMED_FILES = python("""if open("in.txt").read() == "7":
    print("seven", file=open("out.txt", "w"))  # RAN
else:
    print("other")  # NEVER
""")


@pytest.mark.parametrize("source", [NAMED_FILES, PYTHON_NAMED_FILES], ids=["cpp", "python"])
async def test_named_files(sandbox, source):
    await check(sandbox, source, ["7"], input_file="in.txt", output_file="out.txt")


INTERACTOR = python("""import sys
print(int(input()) + int(open(sys.argv[1]).read()), flush=True)
input()
sys.exit(42)
""")
ASKER = Source(
    code="""#include <cstdio>
int main() {
    int reply = 0;
    puts("3"), fflush(stdout), scanf("%d", &reply);
    if (reply == 7)
        puts("seven");  // RAN
    else
        puts("other");  // NEVER
}
"""
)
PYTHON_ASKER = python("""print(3, flush=True)
if input() == "7":
    print("seven")  # RAN
else:
    print("other")  # NEVER
""")


@pytest.mark.parametrize("source", [ASKER, PYTHON_ASKER], ids=["cpp", "python"])
async def test_an_interactive_problem(sandbox, source):
    await check(sandbox, source, ["4"], interactive=True, interactor=INTERACTOR)
    assert await traced(sandbox, source, ["4"], interactive=True) is None


BY_LENGTH = python("if len(input()) > 2:\n    print('long')\n")


async def test_inputs_are_taken_smallest_first_until_every_line_has_run(sandbox):
    found = await traced(sandbox, BY_LENGTH, ["55555", "1", "4444", "333", "22"])
    assert (found.ran, found.inputs) == ((1, 2), 3)
    found = await traced(sandbox, BY_LENGTH, ["333", "1"], seconds=0)
    assert (found.ran, found.inputs) == ((1,), 1)
    found = await traced(sandbox, BY_LENGTH, [])
    assert (found.lines, found.ran, found.inputs) == ((1, 2), (), 0)


async def test_of_too_many_inputs_the_large_ones_are_not_all_dropped(sandbox, monkeypatch):
    monkeypatch.setattr(coverage, "MOST_INPUTS", 3)
    found = await traced(sandbox, BY_LENGTH, [*map(str, range(50)), "333"])
    assert (found.ran, found.inputs) == ((1, 2), 3)


@pytest.mark.parametrize(
    "source",
    [Source(code="int main() {"), Source(code="int f();\nint main() { f(); }"), python("def"), python("return 1")],
    ids=["syntax", "linking", "python syntax", "python compiling"],
)
async def test_a_program_that_does_not_build_has_no_coverage(sandbox, source):
    assert await traced(sandbox, source, ["1"]) is None


async def test_a_language_need_not_have_a_traced_build(sandbox, monkeypatch):
    monkeypatch.setattr(type(LANGUAGES["python"]), "traced_recipe", Language.traced_recipe)
    assert await traced(sandbox, BY_LENGTH, ["1"]) is None
