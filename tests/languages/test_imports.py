"""A Python program's own modules and packages."""

from support.files import output_of, write

from solvita.core.settings.judge import JudgeSettings
from solvita.languages import Source, bundle_as_text, read_source, with_library_files

PROGRAM = '''#!/usr/bin/env python3
"""It may say
import unused
"""
from __future__ import annotations
import heapq, helper, loose.leaf
from main import ANSWER
from pack import inner
from shared.dsu import SIZE

if __name__ == "__main__":
    print(helper.TEXT, loose.leaf.VALUE, ANSWER, inner.VALUE, SIZE, __doc__[:2], heapq.nlargest(1, [1, 2]))
'''
FILES = {
    "round/a.py": PROGRAM,
    "round/unused.py": "",
    "round/helper.py": "# coding: cp1251\nTEXT = '''да\\\\''' + \"'\"\nif __name__ == '__main__': 1 / 0".encode(
        "cp1251"
    ),
    "round/loose/leaf.py": "VALUE = 1",
    "round/main.py": "ANSWER = 2",
    "round/pack/__init__.py": "from .deep.base import BASE",
    "round/pack/deep/base.py": "from ..other import BASE",
    "round/pack/other.py": "BASE = 3",
    "round/pack/inner.py": "from . import BASE\nVALUE = BASE",
    "round/pack/unused.py": "",
    "library/shared/__init__.py": "",
    "library/shared/dsu.py": "SIZE = 4",
    "library/heapq.py": "1 / 0",
}


async def test_modules_and_packages_run_and_are_bundled(sandbox, tmp_path):
    settings = JudgeSettings(include_dirs=[tmp_path / "library"])
    source = read_source(write(tmp_path, FILES) / "round/a.py", settings=settings)
    assert not [name for name in source.files if "unused" in name]
    bundled = Source(code=bundle_as_text(source, settings).code, language="python")
    assert await output_of(sandbox, source) == await output_of(sandbox, bundled) == "да\\' 1 2 3 4 It [2]\n"


def test_a_program_that_cannot_be_parsed_here_still_brings_its_modules(tmp_path):
    write(tmp_path, {"a.py": "import helper\nsyntax of a later Python\n", "helper.py": ""})
    assert list(read_source(tmp_path / "a.py").files) == ["helper.py"]


def test_text_gets_modules_only_from_the_include_folders(tmp_path, monkeypatch):
    write(tmp_path, {"canary.py": "", "library/ok.py": "from .. import canary"})
    (tmp_path / "library/link.py").symlink_to(tmp_path / "canary.py")
    monkeypatch.chdir(tmp_path)
    text = Source(code="import ok, link, canary", language="python")
    assert list(with_library_files(text, JudgeSettings(include_dirs=[tmp_path / "library"])).files) == ["<1>/ok.py"]
