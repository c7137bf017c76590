"""The `solvita-mcp` command."""

import click

from solvita.core.cli import Commands

COMMANDS = {
    "serve": (".commands.serve:serve", "Serve MCP on stdio, or with --http on HTTP. This is the default."),
    "setup": (".commands.setup:setup", "Print the set-up for Claude Code, Codex, Cursor or VS Code."),
    "bench": (".commands.bench:bench", "Solve a data set, and score it on its hidden tests."),
    "diagnose": (".commands.diagnose:diagnose", "Measure how well the Oracle and Hacker tell wrong from right."),
    "train": (".commands.train:train", "Train the knowledge networks on a corpus."),
    "corpus": (".commands.corpus:corpus", "Filter data sets into a training corpus."),
    "rating": (".commands.rating:rating", "Play Codeforces rounds, and estimate a rating."),
}


@click.group(cls=Commands, package=__package__, lazy=COMMANDS, default="serve")
@click.version_option(package_name="solvita")
def main() -> None:
    """Solvita's tools for assistants, and its headless experiments.

    Bare, it serves MCP on stdio; `solvita-mcp --http` serves streamable HTTP. Every command takes --home,
    --sandbox, --model, --no-model, --base-url and --set.
    """
