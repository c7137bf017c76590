"""Finds the modules and packages of the user's that a Python program imports, and bundles them into it."""

import ast
import re
import sys
import warnings
from collections.abc import Iterator, Mapping

from solvita.core.text import exact_bytes
from solvita.languages._files import MAIN, FileFinder, FilePlace, split_root

_IMPORT_LINE = re.compile(r"^[ \t]*((?:import|from)[ \t][\w., \t*]+)", re.M)
_PACKAGE_FILE = "/__init__.py"
# It is written for any Python 3, since judges run old ones.
_IMPORTER = """\
    class Importer:
        def find_spec(self, name, path=None, target=None):
            if name in modules:
                return importlib.machinery.ModuleSpec(name, self, is_package=modules[name][0])

        def create_module(self, spec):
            return None

        def exec_module(self, module):
            module.__file__ = module.__name__.replace(".", "/") + ".py"
            exec(compile(modules[module.__name__][1], module.__file__, "exec", dont_inherit=True), vars(module))

    sys.meta_path.insert(1, Importer())


_install_bundled_modules()
del _install_bundled_modules
"""


def follow(code: str, finder: FileFinder) -> dict[str, str]:
    """Every module that the program imports, directly or not, and that the finder has."""
    seen, waiting = set[str](), [MAIN]
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            for module in _imported(finder.texts.get(name, code), split_root(name)[1].split("/")[:-1]):
                waiting += _find(module, finder)
    return {name: finder.texts[name] for name in sorted(seen - {MAIN})}


def laid_out(files: Mapping[str, str]) -> dict[str, str]:
    """By their paths from the program's folder. The program itself will be main.py, so such a module is a package."""
    paths = {split_root(name)[1]: text for name, text in files.items()}
    return {"main/__init__.py" if path == "main.py" else path: text for path, text in paths.items()}


def bundle(code: str, files: Mapping[str, str]) -> str:
    """The modules stay modules, so that their names do not clash and `__main__` means what it did."""
    modules: dict[str, tuple[bool, str]] = {}
    for name, text in files.items():
        if name.endswith(".py"):
            parts = split_root(name)[1].removesuffix(_PACKAGE_FILE).removesuffix(".py").split("/")
            for length in range(1, len(parts)):
                modules.setdefault(".".join(parts[:length]), (True, ""))
            modules[".".join(parts)] = (name.endswith(_PACKAGE_FILE), text)
    if not modules:
        return code
    rows = "".join(f"        {name!a}: ({row[0]}, {_literal(row[1])}),\n" for name, row in sorted(modules.items()))
    opening = "def _install_bundled_modules():\n    import importlib.machinery, sys\n\n"
    lines, at = code.split("\n"), _first_free_line(code)
    return "\n".join([*lines[:at], f"{opening}    modules = {{\n{rows}    }}\n\n{_IMPORTER}", *lines[at:]])


def _parsed(code: str) -> ast.Module | None:
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(code.encode(errors="replace").decode())
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return None


def _imported(code: str, package: list[str]) -> Iterator[list[str]]:
    """The dotted names that may be modules, in parts."""
    # The sandbox's Python may be newer than ours, so a text that we cannot parse is read line by line.
    trees = [tree] if (tree := _parsed(code)) else filter(None, map(_parsed, _IMPORT_LINE.findall(code)))
    for node in (node for tree in trees for node in ast.walk(tree)):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level <= len(package):
            start = package[: len(package) + 1 - node.level] if node.level else []
            module = [*start, *(node.module.split(".") if node.module else ())]
            yield from (module if alias.name == "*" else [*module, alias.name] for alias in node.names)


def _find(parts: list[str], finder: FileFinder) -> Iterator[str]:
    """The file of each package on the way to a module, and the module's."""
    if parts[0] in sys.builtin_module_names:
        return
    package = None
    for length in range(1, len(parts) + 1):
        path = parts[length - 1] if package else "/".join(parts[:length])
        files = (path + _PACKAGE_FILE, f"{path}.py")
        places: list[FilePlace] = [finder.beside(package or MAIN, file) for file in files]
        # An include folder is mostly for C++, and a script in it is not meant to replace a standard module.
        if not package and parts[0] not in sys.stdlib_module_names:
            places += [place for pair in zip(*map(finder.in_include_folders, files), strict=True) for place in pair]
        if package := finder.first(places):
            yield package
            if not package.endswith(_PACKAGE_FILE):
                return


def _literal(text: str) -> str:
    """The file's bytes, line for line, so that its own coding line still holds."""
    escaped = exact_bytes(text).replace(b"\\", b"\\\\").replace(b"'''", b"\\'\\'\\'")
    return "b'''" + escaped.decode("ascii", "backslashreplace").removesuffix("\n") + "\n'''"


def _first_free_line(code: str) -> int:
    """Opening comments, the docstring and imports from __future__ must stay first."""
    lines = code.split("\n")
    at = next((at for at, line in enumerate(lines) if line.strip() and not line.lstrip().startswith("#")), 0)
    for statement in tree.body if (tree := _parsed(code)) else ():
        match statement:
            case ast.Expr(ast.Constant()) | ast.ImportFrom("__future__"):
                at = statement.end_lineno or at
            case _:
                break
    return at
