"""What a release offered must go on working. interfaces.json only ever grows: `make docs` adds what is new."""

import inspect
import json
import os
from pathlib import Path

import click
from solvita.server.cli import main as solvita_mcp
from solvita.tui.cli import main as solvita_command

import solvita
from solvita.core.settings import Settings
from solvita.core.settings.section import Section

SNAPSHOT = Path(__file__).with_name("interfaces.json")


def of_command(name, command):
    if isinstance(command, click.Group):
        for each in command.list_commands(None):
            yield from of_command(f"{name} {each}", command.get_command(None, each))
        return
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    options = [each for each in command.params if isinstance(each, click.Option)]
    offered = [f"argument {at}" for at in range(len(arguments))]
    for option in options:
        offered += [flag + ("" if option.is_flag else " VALUE") for flag in (*option.opts, *option.secondary_opts)]
        offered += [f"{option.opts[0]} {choice}" for choice in getattr(option.type, "choices", ())]
    needed = [f"argument {at}" for at, each in enumerate(arguments) if each.required]
    yield name, {"offers": offered, "needs": needed + [each.opts[0] for each in options if each.required]}


def of_name(name):
    thing = getattr(solvita, name)
    if inspect.isclass(thing):
        own = [
            each for each in (*vars(thing), *getattr(thing, "model_fields", ())) if not each.startswith(("_", "model_"))
        ]
        return {"offers": sorted(own), "needs": []}
    parameters = inspect.signature(thing).parameters.values()
    named = [
        f"{each.name} at {at}" if each.kind == each.POSITIONAL_OR_KEYWORD else each.name
        for at, each in enumerate(parameters)
    ]
    return {
        "offers": named,
        "needs": [each.name for each in parameters if each.default is each.empty and each.kind != each.VAR_KEYWORD],
    }


def of_settings(section, prefix=""):
    for name, field in section.model_fields.items():
        nested = isinstance(field.default, Section)
        yield from of_settings(type(field.default), f"{name}.") if nested else [prefix + name]


def test_what_was_released_still_matches_the_code():
    now = {
        **dict(of_command("solvita", solvita_command)),
        **dict(of_command("solvita-mcp", solvita_mcp)),
        **{f"solvita.{name}": of_name(name) for name in solvita.__all__},
        "config.toml": {"offers": list(of_settings(Settings)), "needs": []},
    }
    for name, released in json.loads(SNAPSHOT.read_text()).items():
        assert name in now, f"{name} is gone"
        assert not set(released["offers"]) - set(now[name]["offers"]), f"{name} has lost something"
        assert not set(now[name]["needs"]) - set(released["needs"]), f"{name} needs something new"
    text = "{\n" + ",\n".join(f"{json.dumps(name)}: {json.dumps(each)}" for name, each in now.items()) + "\n}\n"
    if os.environ.get("UPDATE_DOCS"):
        SNAPSHOT.write_text(text)
    assert json.loads(SNAPSHOT.read_text()) == now, "Something was added: run `make docs`"
