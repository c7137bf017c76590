"""Python, run by PyPy. Its files end in .py too, so it is chosen by name, or by a first line such as `#!pypy3`."""

import re
from collections.abc import Mapping
from dataclasses import replace
from importlib.resources import files

from solvita.core.settings.judge import JudgeSettings
from solvita.languages._language import AskTool, Recipe, StandInTool, Toolchain, Variant
from solvita.languages.python import PYPY_SIGN, Python


class PyPy(Python):
    name = "pypy"
    title = "PyPy"
    suffixes = (".py",)

    fence_words = re.compile(r"pypy\d?")
    snippet_sign = weak_sign = PYPY_SIGN
    precedence = 1

    tool = "pypy3"
    package = "pypy3"
    libraries = {}

    def recognises(self, code: str) -> bool:
        return bool(PYPY_SIGN.search(code))

    def stand_in_tool(self) -> StandInTool | None:
        return None

    async def toolchain(self, tool: str, folder: str, ask: AskTool) -> Toolchain:
        return Toolchain(tool, folder, await ask("-S", "-c", "import sys; print('%d.%d' % sys.version_info[:2])"))

    def describe(self, toolchain: Toolchain, settings: JudgeSettings) -> str:
        return f"PyPy for Python {toolchain.version}"

    def recipe(
        self, code: str, beside: Mapping[str, str], variant: Variant, toolchain: Toolchain, settings: JudgeSettings
    ) -> Recipe:
        recipe = super().recipe(code, beside, variant, toolchain, settings)
        start = (files("solvita.sandbox_images") / "pypy" / "sitecustomize.py").read_text()
        # Left to itself PyPy sizes its nursery from /proc and /sys, and complains on stderr that it cannot.
        variables = ("PYTHONPATH=.", "PYPY_GC_NURSERY=4MB")
        return replace(recipe, files={**recipe.files, "sitecustomize.py": start}, variables=variables)


LANGUAGE = PyPy()
