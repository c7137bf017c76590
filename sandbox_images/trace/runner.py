"""Runs main.py in the sandbox with a probe before each statement: `runner.py TRACE_FILE SIZE`.

A probe sets its line's byte in the trace file, which is mapped into memory, so the trace is whole however the program
ends. Unlike `sys.settrace`, probes cost little, follow every thread and take no stack.
"""

import ast
import builtins
import mmap
import sys


def with_probes(statements: list[ast.stmt]) -> list[ast.stmt]:
    probed: list[ast.stmt] = []
    for statement in statements:
        is_docstring = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
        # Nothing may come before a docstring or a __future__ import, and to define a function is not to run it.
        if not is_docstring and not isinstance(statement, (ast.ImportFrom, ast.FunctionDef, ast.AsyncFunctionDef)):
            byte = ast.Subscript(ast.Name("_solvita_trace", ast.Load()), ast.Constant(statement.lineno), ast.Store())
            probed.append(ast.copy_location(ast.Assign([byte], ast.Constant(1)), statement))
        probed.append(statement)
    return probed


def main() -> None:
    with open("main.py", "rb") as source:
        tree = ast.parse(source.read(), "main.py")
    for node in list(ast.walk(tree)):
        for field in ("body", "orelse", "finalbody"):
            if isinstance(statements := getattr(node, field, None), list):
                setattr(node, field, with_probes(statements))
    code = compile(ast.fix_missing_locations(tree), "main.py", "exec")

    with open(sys.argv[1], "w+b", buffering=0) as file:
        file.write(bytes(int(sys.argv[2])))
        vars(builtins)["_solvita_trace"] = mmap.mmap(file.fileno(), 0)
    sys.argv = ["main.py"]
    program = sys.modules["__main__"] = type(sys)("__main__")
    program.__file__ = "main.py"
    exec(code, vars(program))


if __name__ == "__main__":
    main()
