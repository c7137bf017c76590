"""The `solvita` command."""

import click

from solvita.core.cli import Commands

COMMANDS = {
    "tui": (".commands.tui:tui", "Play a round in the terminal app. This is the default."),
    "demo": (".commands.demo:demo", "Watch a wrong solution get broken and repaired."),
    "doctor": (".commands.doctor:doctor", "Try the sandbox, compiler, store and model."),
    "show": (".commands.show:show", "Say what was understood of a problem."),
    "spec": (".commands.spec:spec", "Draft an input spec from the statement, with no model."),
    "test": (".commands.test:test", "Judge a program on every test there is."),
    "run": (".commands.run:run", "Run a program's debug build once on stdin."),
    "bundle": (".commands.bundle:bundle", "Print a program and its headers as one file."),
    "solve": (".commands.solve:solve", "Have a model write, test, repair and hack a solution."),
    "plan": (".commands.plan:plan", "Have a model restate a problem and sketch a solution."),
    "certify": (".commands.certify:certify", "Build a certified test suite."),
    "hack": (".commands.hack:hack", "Look for an input that breaks a program."),
    "record": (".commands.record:record", "Learn from the real judge's verdict."),
    "knowledge": (".commands.knowledge:knowledge", "Look into what Solvita has learned, and share it."),
}


@click.group(cls=Commands, package=__package__, lazy=COMMANDS, default="tui")
@click.version_option(package_name="solvita")
def main() -> None:
    """A competitive-programming assistant: it plans, solves, certifies tests and hacks, and learns from outcomes.

    `solvita [FOLDER] [--port N]` opens the terminal app. Every command takes --home, --sandbox, --model,
    --no-model, --base-url and --set.
    """
