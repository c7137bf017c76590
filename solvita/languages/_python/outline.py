"""The structure of a Python program, from its syntax tree."""

import ast
import warnings
from collections.abc import Iterable, Mapping

from solvita.languages._outline import CONSTANT, PRINT, Piece

_INPUT = frozenset({"input", "stdin", "readline", "open"})
_READING_CALLS = _INPUT | {"read", "readlines", "split", "strip", "rstrip", "map", "list", "tuple", "range"}
_CONVERSIONS = frozenset({"int", "float", "str"})
# Their children say all that they do.
_SILENT = (ast.expr_context, ast.Expr, ast.BinOp, ast.BoolOp, ast.Compare, ast.UnaryOp, ast.arguments, ast.Tuple)
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)

PythonItems = list[str | Piece]


def outline(code: str, beside: Mapping[str, str]) -> list[Piece] | None:
    """None if it cannot be parsed."""
    modules = {name.removesuffix(".py"): text for name, text in beside.items() if name.endswith(".py")}
    pieces, script = [], Piece()
    try:
        with warnings.catch_warnings(action="ignore"):
            for text in (*(text for name, text in modules.items() if name in code), code):
                for statement in ast.parse(text).body:
                    if isinstance(statement, _DEFINITIONS):
                        pieces.append(_definition(statement, modules))
                    else:
                        script.body += _items(statement, modules)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    return [*pieces, script]


def _definition(node: ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef, modules: Mapping[str, str]) -> Piece:
    body = _all([*([] if isinstance(node, ast.ClassDef) else [node.args]), *node.body], modules)
    is_special = node.name.startswith("__") and node.name.endswith("__")
    return Piece([node.name, *body], "" if is_special else node.name, isinstance(node, ast.ClassDef))


def _all(nodes: Iterable[ast.AST], modules: Mapping[str, str]) -> PythonItems:
    return [item for node in nodes for item in _items(node, modules)]


def _items(node: ast.AST, modules: Mapping[str, str]) -> PythonItems:
    match node:
        case ast.Import() | ast.ImportFrom() | ast.Pass() | ast.Assert() | ast.Global() | ast.Expr(ast.Constant()):
            return []
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            return [_definition(node, modules)]
        case ast.Assign(value=value) if _only_reads(value):
            return []
        case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, ast.expr() as value):
            return [
                Piece([name, "=", *_items(value, modules)], "" if _calls(value) - {"list", "set", "dict"} else name)
            ]
        case ast.AugAssign(ast.Name(name), sign, value) if not _calls(value):
            return [Piece([name, "=", *_all((sign, value), modules)], name)]
        case ast.If(ast.Compare(ast.Name("__name__")), body):
            return _all(body, modules)
        case ast.Constant():
            return [CONSTANT]
        case ast.Name("print"):
            return [PRINT]
        case ast.Name(name) | ast.arg(name):
            return [name]
        case ast.Attribute(ast.Name(module), name) if module in modules:
            return [name]
        case ast.Attribute(value, name):
            return [*_items(value, modules), ".", name]
    children = _all(ast.iter_child_nodes(node), modules)
    if isinstance(node, ast.BinOp | ast.UnaryOp) and children.count(CONSTANT) == len(children) - 1 > 0:
        return [CONSTANT]  # `-1` or `10**18`
    return children if isinstance(node, _SILENT) else [f"<{type(node).__name__}>", *children]


def _name(node: ast.AST) -> str:
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else ""


def _calls(value: ast.expr) -> set[str]:
    return {_name(node.func) for node in ast.walk(value) if isinstance(node, ast.Call)}


def _only_reads(value: ast.expr) -> bool:
    nodes = list(ast.walk(value))
    computes = any(isinstance(node, ast.BinOp | ast.Compare) for node in nodes)
    return (
        not computes and any(_name(node) in _INPUT for node in nodes) and _calls(value) <= _READING_CALLS | _CONVERSIONS
    )
