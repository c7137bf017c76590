"""What a language's file must say. It describes commands and reads their output; the sandbox runs them."""

import re
from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, Protocol

from solvita.core.settings.judge import JudgeSettings
from solvita.languages._files import FileFinder
from solvita.languages._outline import CONSTANT, Piece

Variant = Literal["ordinary", "sanitized", "debug", "debug without sanitizers"]
"""A way to build a program. `ordinary` is as a judge would; `debug` is as its author would at home."""
TRACE_FILE = "solvita.trace"
"""What a traced program leaves in its working folder, however it ends: byte N is not zero if line N ran."""


class AskTool(Protocol):
    async def __call__(self, *arguments: str, tool: str | None = None) -> str:
        """Run the compiler or interpreter, or else `tool`, in the sandbox, and give what it printed."""


@dataclass(frozen=True)
class Requirement:
    """A toolchain or a library that a sandbox may lack."""

    title: str
    package: str
    """The Debian package that brings it."""
    probe: tuple[str, ...]
    """A command that succeeds in a sandbox that has it."""


@dataclass(frozen=True)
class Toolchain:
    """A language's tools as one sandbox has them. Paths are as a confined program sees them."""

    tool: str
    """The path of the compiler or interpreter."""
    folder: str
    """Holds `include` and the precompiled headers."""
    version: str = ""
    options: tuple[str, ...] = ()
    """Arguments that this installation turned out to support."""
    machine: str = ""
    """What a compiler builds for, such as `x86_64-linux-gnu`."""


@dataclass(frozen=True)
class StandInTool:
    """What the local sandbox uses where the system lacks a language's tool."""

    path: str
    readable: tuple[str, ...]
    """What a confined program must be allowed to read for it to work."""


@dataclass(frozen=True)
class PrecompiledHeader:
    flags: str
    """The name of a file in sandbox_images/flags."""
    standard: int


@dataclass(frozen=True)
class Recipe:
    """How one program is built and run."""

    files: Mapping[str, str]
    """What lies in the working folder, by name."""
    build: tuple[str, ...]
    """The command that compiles it, or only checks its syntax. If that fails, its stderr is the compile error."""
    run: tuple[str, ...]
    executable: str | None = None
    """What `build` writes: a native file, which then runs alone, or a zip archive, beside which `run` is run.

    With none, `run` is run among `files`.
    """
    readable: tuple[str, ...] = ()
    """Single files of the system, beyond those that every program may read, that `build` and `run` need."""
    variables: tuple[str, ...] = ()
    """Added to the environment of both, each as `NAME=value`."""
    compile_error_status: int | None = None
    """If `build` has an exit status for a fault of the source, any other failure is a fault of the sandbox."""
    build_makes_folders: bool = False
    """Whether the compiler cannot work without making folders inside its own."""
    precompiled_header: PrecompiledHeader | None = None
    """To be prepared before `build` is run."""


@dataclass(frozen=True)
class TracedRecipe:
    """How to build and run a program so that it writes TRACE_FILE."""

    recipe: Recipe
    lines: tuple[int, ...]
    """The lines of the main file that hold code, in order, leaving out functions that nothing calls."""


Translate = Callable[[Recipe], Awaitable[str]]
"""Runs a recipe's build in the sandbox, and gives the text that it wrote to the file named as its `executable`."""


@dataclass(frozen=True)
class Crash:
    """What a traceback or a sanitizer's report says."""

    message: str
    line: int | None
    """In the program's own file, from 1."""


@dataclass(frozen=True)
class CompilerWarning:
    message: str
    line: int
    file: str | None
    """None for the program's own."""


@dataclass(frozen=True)
class Fallback:
    """Other settings to try for a source that did not build."""

    settings: JudgeSettings
    notice: str
    """What to tell the user if they work."""


@dataclass(frozen=True)
class Bundle:
    """A program and the files that it uses, as one text."""

    code: str
    missing: tuple[str, ...] = ()
    """What it seems to need besides, and was not found."""


@dataclass(frozen=True)
class Widened:
    """The same program with wider types."""

    what: str
    """To follow "wider": "integers and reals"."""
    code: str
    files: Mapping[str, str]


class Language(ABC):
    # What it is called.
    name: str
    """As stored in `Source.language`, and written on a fenced block."""
    title: str
    """As shown to people."""
    suffixes: tuple[str, ...]
    """Of its files, in lower case. Files that Solvita writes get the first."""
    lexer: str
    """The name of the Pygments lexer that highlights it."""

    # How it is recognised in a model's reply.
    fence_words: re.Pattern[str]
    """What a model may call it on a fence."""
    snippet_sign: re.Pattern[str]
    """Found in a block of it whose fence names no language."""
    first_line_sign: re.Pattern[str]
    """Matches the start of a reply that is a program with no fence at all."""
    whole_program_sign: re.Pattern[str]
    """Found in a whole program, and seldom in a piece of one."""

    # How it is recognised in a user's text. See also `recognises`.
    weak_sign: re.Pattern[str]
    """Decides the language of a broken program, which no language recognises."""
    precedence: int = 0
    """Where a text shows signs of several languages, the highest has it. Of a shared suffix, the lowest has it."""

    # How its files are read.
    literal_or_comment: re.Pattern[str] = re.compile(r"""//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\\n])*+"|'\\?.'""")
    path_variables: tuple[str, ...] = ()
    """The environment variables that name more include folders."""

    # How it is built.
    tool: str
    """The name of the compiler or interpreter in /usr/bin."""
    package: str
    """The Debian package that brings it."""
    libraries: Mapping[str, str] = {}
    """The Debian package of each library that judges commonly have, by the name that a program imports."""
    variants: tuple[Variant, ...] = ("ordinary",)

    # What it is allowed.
    time_factor: float = 1
    """How many times the problem's time limit it gets, unless the setting `judge.time_factors` names it."""
    runtime_mb: int = 0
    """The memory that its runtime may take on top of the limit. See also `memory_options`."""

    # How it fails.
    out_of_memory: re.Pattern[str]
    """Found in the stderr of a program that ended because an allocation failed."""
    prints_tracebacks: bool = False
    """Whether an ordinary run that crashes says on which line."""
    can_overflow: bool = True
    """Whether an integer that overflows, or a bad index, can go unnoticed."""

    # Small programs.
    echo_program: str
    """Copies a line from its input to its output. `solvita doctor` runs it."""
    sanitizer_probe: str = ""
    """With a sanitized variant: runs clean on the input `0`, and must be caught on `1`."""
    starter: str = ""
    """What a new solution file holds."""

    @property
    def has_sanitizers(self) -> bool:
        return "sanitized" in self.variants

    @abstractmethod
    def recognises(self, code: str) -> bool:
        """Whether a text that came with no file name is surely in this language."""

    def really(self, code: str) -> str:
        """The name of the language of a text whose suffix or fence says this one."""
        return self.name

    @abstractmethod
    def tokens(self, code: str) -> list[str]:
        """Its words and signs, without layout and comments."""

    def outline(self, code: str, beside: Mapping[str, str]) -> list[Piece]:
        """Its structure, by which near-copies are found. This rough one cannot tell which code is unused."""
        tokens = [token for text in (*beside.values(), code) for token in self.tokens(text) if token not in "(){};,"]
        return [Piece([CONSTANT if token[0] in '"0123456789' else token for token in tokens])]

    def widened(self, code: str, beside: Mapping[str, str]) -> Iterable[Widened]:
        """Ways to give it wider integers and reals, the widest first. Any of them may fail to build or to work."""
        return ()

    def as_utf8(self, code: str) -> str:
        """A file's decoded text, mended wherever it declares another encoding."""
        return code

    def declared_encoding(self, code: str) -> str | None:
        """The encoding that a file names for itself, if the language heeds that."""
        return None

    def find_files(self, code: str, finder: FileFinder) -> dict[str, str]:
        """The files that some build of the program may use, by the finder's names. They become its `beside`."""
        return {}

    def bundle(self, code: str, beside: Mapping[str, str], settings: JudgeSettings) -> Bundle:
        return Bundle(code)

    def reopened_streams(self, code: str, beside: Mapping[str, str]) -> tuple[str | None, str | None]:
        """The files that it may take for its standard input and output."""
        return None, None

    def as_interactor(self, code: str, output_file: str) -> str:
        """An interactor's text, mended so that what it writes for the checker goes to that file."""
        return code

    def stand_in_tool(self) -> StandInTool | None:
        return None

    async def toolchain(self, tool: str, folder: str, ask: AskTool) -> Toolchain:
        """Learn what is installed. It is called when a sandbox first meets the language."""
        return Toolchain(tool, folder)

    def describe(self, toolchain: Toolchain, settings: JudgeSettings) -> str:
        """What `solvita doctor` calls the installed tools."""
        return self.title

    @abstractmethod
    def recipe(
        self, code: str, beside: Mapping[str, str], variant: Variant, toolchain: Toolchain, settings: JudgeSettings
    ) -> Recipe:
        """How to build and run a program. `variant` is one of `variants`."""

    def fallback(self, errors: str, settings: JudgeSettings) -> Fallback | None:
        return None

    def hint(self, errors: str) -> str | None:
        """What to do about these compile errors, where they do not say."""
        return None

    def warnings_recipe(
        self, code: str, beside: Mapping[str, str], variant: Variant, toolchain: Toolchain, settings: JudgeSettings
    ) -> Recipe | None:
        """A build whose stderr is for `read_warnings`."""
        return None

    def read_warnings(self, stderr: str, variant: Variant, settings: JudgeSettings) -> list[CompilerWarning]:
        return []

    def memory_options(self, limit_mb: int) -> tuple[str, ...]:
        """What tells its runtime the memory limit. It follows the first word of the recipe's `run`."""
        return ()

    def missing_library(self, stderr: str) -> str | None:
        """The name of the library for want of which a program says that it failed."""
        return None

    def library(self, name: str, toolchain: Toolchain) -> Requirement:
        """How to find and install one of `libraries`."""
        raise NotImplementedError

    async def traced_recipe(
        self, code: str, beside: Mapping[str, str], toolchain: Toolchain, settings: JudgeSettings, translate: Translate
    ) -> TracedRecipe | None:
        """None if this program, or this language, cannot be traced."""
        return None

    @abstractmethod
    def read_crash(self, stderr: str, *, ordinary_run_crashed: bool) -> Crash | None:
        """The fault that a traceback or a sanitizer's report names, if `stderr` holds one."""
