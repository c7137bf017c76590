"""Finds the lines of a Python program that hold code, leaving out the functions and classes that nothing names."""

import ast
import warnings
from collections import defaultdict
from collections.abc import Iterator

from solvita.core.text import exact_bytes

_Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef
_DECLARATIONS = (ast.Import, ast.ImportFrom, ast.Global, ast.Nonlocal, ast.Pass, ast.Try)
# Any other special method may be called by an operator, and so counts as soon as its class does.
_CALLED_THROUGH = {"__repr__": "repr", "__reversed__": "reversed", "__abs__": "abs", "__divmod__": "divmod"}


def code_lines(code: str) -> set[int] | None:
    """The first line of each statement. None if the program cannot be parsed."""
    try:
        with warnings.catch_warnings(action="ignore"):
            module = ast.parse(exact_bytes(code))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    lines: set[int] = set()
    # An attribute is written with its dot, so that a variable `size` is not taken for a use of the method `size`.
    named = {""}
    unused: defaultdict[str, list[_Definition]] = defaultdict(list)
    reached: list[ast.Module | _Definition] = [module]
    while reached:
        scope = reached.pop()
        for node in _own_nodes(scope):
            if isinstance(node, _Definition):
                for name in _names_that_use(node, scope):
                    unused[name].append(node)
            elif isinstance(node, ast.Attribute):
                named.add(f".{node.attr}")
            elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
                named |= {node.id, f".{node.id}"} if isinstance(scope, ast.ClassDef) else {node.id}
            elif isinstance(node, ast.stmt) and _does_something(node):
                lines.add(node.lineno)
        for name in unused.keys() & named:
            reached += unused.pop(name)
    return lines


def _own_nodes(scope: ast.AST) -> Iterator[ast.AST]:
    """The definitions inside it are given, but not entered."""
    waiting = list(ast.iter_child_nodes(scope))
    while waiting:
        yield (node := waiting.pop())
        if not isinstance(node, _Definition):
            waiting += ast.iter_child_nodes(node)


def _names_that_use(definition: _Definition, scope: ast.AST) -> list[str]:
    """The empty name stands for a use that needs no name."""
    name = definition.name
    if not isinstance(scope, ast.ClassDef):
        return [name]
    if name.startswith("__") and name.endswith("__"):
        return [_CALLED_THROUGH.get(name, "")]
    is_threads_run = name == "run" and scope.bases
    return [".run", ".start"] if is_threads_run else [f".{name}"]


def _does_something(statement: ast.stmt) -> bool:
    match statement:
        case ast.Expr(value=ast.Constant()) | ast.AnnAssign(value=None):
            return False
    return not isinstance(statement, _DECLARATIONS)
