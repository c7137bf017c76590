"""Java, built into a jar by sandbox_images/java/Build.java and run by the JDK's virtual machine."""

import re
from collections.abc import Mapping
from importlib.resources import files
from pathlib import PurePosixPath

from solvita.core.settings.judge import JudgeSettings
from solvita.languages._language import AskTool, Crash, Language, Recipe, Toolchain, Variant

# The same few threads on any machine, no looking at /proc or /tmp, and nothing of the JVM's own on stdout.
_CONFINED = (
    *("-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1", "-XX:-UsePerfData", "-XX:-UseContainerSupport"),
    *("-XX:+DisableAttachMechanism", "-XX:+DisplayVMOutputToStderr", "-Xlog:disable", "-Dfile.encoding=UTF-8"),
)
# A compiler's address space is limited, and left alone the JVM reserves gigabytes.
_COMPILER = (
    *("-Xmx512m", "-Xss16m", "-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=48m"),
    "-XX:TieredStopAtLevel=1",
)
# Distributions keep these in /etc, and link to them from the JDK's folder.
_SETTINGS_FILES = ("lib/jvm.cfg", "conf/security/java.security")
_LARGEST_STACK_MB = 1024
_SIGN = re.compile(
    r"^[ \t]*import[ \t]+(?:static[ \t]+)?javax?\.[\w.*]+;|\bvoid\s+main\s*\(\s*(?:final\s+)?String\b", re.M
)
_TOKEN = re.compile(r"""//.*|/\*[\s\S]*?\*/|^(?:import|package) .*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|\w+|\S""", re.M)
_EXCEPTION = re.compile(r'^(?:Exception in thread "[^\n]*?"|Caused by:) (.+)', re.M)


class Java(Language):
    name = "java"
    title = "Java"
    suffixes = (".java",)
    lexer = "java"

    fence_words = re.compile(r"java\d*")
    snippet_sign = _SIGN
    first_line_sign = re.compile(r"import java\.|package [\w.]+;|public (?:final )?class \w")
    whole_program_sign = re.compile(r"\bvoid\s+main\s*\(")
    weak_sign = re.compile(r"\bSystem\.(?:out|in)\b|^import java\.|\bstatic void main ?\(", re.M)
    precedence = 1

    tool = "javac"
    package = "default-jdk-headless"

    time_factor = 2
    # It also has to cover the JDK's library, which the JVM maps as one file of 130 to 150 MB.
    runtime_mb = 160

    out_of_memory = re.compile(r"^(?:Terminating due to|Exception in thread .*) java\.lang\.OutOfMemoryError", re.M)
    prints_tracebacks = True

    echo_program = (
        "class Echo { public static void main(String[] a) throws Exception { System.in.transferTo(System.out); } }"
    )

    def recognises(self, code: str) -> bool:
        return bool(_SIGN.search(code)) and not re.search(r"^#include", code, re.M)

    def tokens(self, code: str) -> list[str]:
        return [token for token in _TOKEN.findall(code) if not token.startswith(("//", "/*", "import ", "package "))]

    async def toolchain(self, tool: str, folder: str, ask: AskTool) -> Toolchain:
        # The `java` beside this `javac`: the one in /usr/bin may belong to another JDK.
        home = PurePosixPath(await ask("-f", tool, tool="/bin/readlink")).parent.parent
        version = re.search(r'JAVA_VERSION="(.*)"', await ask(f"{home}/release", tool="/bin/cat"))
        return Toolchain(f"{home}/bin/java", folder, version[1] if version else "")

    def describe(self, toolchain: Toolchain, settings: JudgeSettings) -> str:
        return f"Java {toolchain.version}"

    def recipe(
        self, code: str, beside: Mapping[str, str], variant: Variant, toolchain: Toolchain, settings: JudgeSettings
    ) -> Recipe:
        builder = (files("solvita.sandbox_images") / "java" / "Build.java").read_text()
        others = {name: text for name, text in beside.items() if name.endswith(".java") and name != "Main.java"}
        home = PurePosixPath(toolchain.tool).parent.parent
        # Without the exit, running out of memory in a second thread would end with status 0.
        running = ("-XX:+ExitOnOutOfMemoryError", "-DONLINE_JUDGE=true")
        return Recipe(
            files={**others, "Main.java": code, "builder": builder},
            build=(toolchain.tool, *_CONFINED, *_COMPILER, "--source", "11", "builder", "Main.java", *others),
            run=(toolchain.tool, *_CONFINED, *running, "-jar", "main.jar"),
            executable="main.jar",
            compile_error_status=65,
            readable=tuple(f"{home}/{name}" for name in _SETTINGS_FILES),
            variables=(f"LD_PRELOAD={toolchain.folder}/jvm_preload.so",),
        )

    def memory_options(self, limit_mb: int) -> tuple[str, ...]:
        heap_mb = max(limit_mb, 16)
        # An array must fit into the old generation, which by default is only two thirds of the heap.
        young_mb = min(heap_mb // 8, 64)
        # As in C++, endless recursion ends at the memory limit.
        stack_mb = min(limit_mb + self.runtime_mb, _LARGEST_STACK_MB)
        return f"-Xmx{heap_mb}m", f"-Xms{heap_mb}m", f"-Xmn{young_mb}m", f"-Xss{stack_mb}m"

    def read_crash(self, stderr: str, *, ordinary_run_crashed: bool) -> Crash | None:
        if not (thrown := list(_EXCEPTION.finditer(stderr))):
            return None
        cause = thrown[-1]
        frame = re.compile(r"\(Main\.java:(\d+)\)")
        line = frame.search(stderr, cause.end()) or frame.search(stderr)
        return Crash(cause[1], int(line[1]) if line else None)


LANGUAGE = Java()
