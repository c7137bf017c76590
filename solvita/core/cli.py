"""What the two commands share: the settings flags, and a group that imports a command only when it is run."""

import difflib
import functools
import importlib
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from solvita.core.errors import BadInput, SolvitaError

if TYPE_CHECKING:
    from solvita.core.settings import Settings

Command = Callable[..., None]
Decorator = Callable[[Command], Command]
INTERRUPTED = 130
_SETTINGS_FLAGS = (
    click.option("--home", type=click.Path(path_type=Path), help="The folder of the store and config.toml."),
    click.option("--sandbox", type=click.Choice(["auto", "docker", "local"]), help="Where programs run."),
    click.option("--model", metavar="PROVIDER:NAME", help="openai, anthropic, azure, compatible, files or replay."),
    click.option("--no-model", is_flag=True, default=None, help="Call no model, whatever else is set."),
    click.option("--base-url", metavar="URL", help="The endpoint of a compatible server or a gateway."),
    click.option(
        "--set", "others", metavar="NAME=VALUE", multiple=True, help="Any setting, as in budget.tokens=50000."
    ),
)
_FLAGS_WITH_VALUES = ("--home", "--sandbox", "--model", "--base-url", "--set")


def stacked(*decorators: Decorator) -> Decorator:
    """One decorator that does what these would, written one above the other."""
    return lambda command: functools.reduce(lambda inner, outer: outer(inner), reversed(decorators), command)


settings_flags = stacked(*_SETTINGS_FLAGS)
json_flag = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")


def take_settings(given: dict[str, Any]) -> "Settings":
    """Takes the values of `settings_flags` out of a command's arguments."""
    from solvita.core.settings import Settings

    others = dict(map(_assignment, given.pop("others")))
    flags = {name: given.pop(name) for name in ("home", "sandbox", "model", "no_model", "base_url")}
    return Settings.load(**others | {name: value for name, value in flags.items() if value})


def with_settings(command: Command) -> Command:
    """Adds the settings flags to a click command, which gets a Settings as its first argument."""

    @functools.wraps(command)
    def run(**given: Any) -> None:
        settings = take_settings(given)
        command(settings, **given)

    return settings_flags(run)


def _assignment(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise BadInput(f"--set {text} is not NAME=VALUE. Write it as in --set budget.tokens=50000.")
    if not value.lstrip().startswith("{"):
        return name.strip(), value.strip()
    try:
        return name.strip(), tomllib.loads(f"value = {value}")["value"]
    except tomllib.TOMLDecodeError as error:
        raise BadInput(
            f"--set {name} is given a table that is not valid TOML: {error}. Write it like {{key = 1}}."
        ) from error


class Commands(click.Group):
    """`commands` maps a name to ("module:attribute", one line of help). With no name given, `default` runs."""

    def __init__(self, *, package: str, lazy: Mapping[str, tuple[str, str]], default: str, **options: Any) -> None:
        super().__init__(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}, **options)
        self._package, self._lazy, self._default = package, lazy, default

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._lazy)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self._lazy:
            return None
        module, _, attribute = self._lazy[cmd_name][0].partition(":")
        command: click.Command = getattr(importlib.import_module(module, self._package), attribute)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, line) for name, (_, line) in self._lazy.items()])

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Settings flags may stand before the command's name as well as after it."""
        at = 0
        while at < len(args) and args[at].partition("=")[0] in (*_FLAGS_WITH_VALUES, "--no-model"):
            at += 2 if args[at] in _FLAGS_WITH_VALUES else 1
        word = args[at] if at < len(args) else ""
        if word in ("-h", "--help", "--version"):
            return super().parse_args(ctx, [word])
        if word not in self._lazy:
            near = difflib.get_close_matches(word, self._lazy, 1, 0.75)
            if near and not Path(word).exists():
                ctx.fail(f"There is no command {word!r}. Did you mean {near[0]!r}?")
            return super().parse_args(ctx, [self._default, *args])
        words = 2 if isinstance(self.get_command(ctx, word), click.Group) else 1
        return super().parse_args(ctx, [*args[at : at + words], *args[:at], *args[at + words :]])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except SolvitaError as error:
            failure = click.ClickException(str(error))
            failure.exit_code = error.exit_status  # type: ignore[misc]
            raise failure from error
        except KeyboardInterrupt:
            raise click.exceptions.Exit(INTERRUPTED) from None
