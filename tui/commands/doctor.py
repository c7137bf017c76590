"""`solvita doctor`."""

import sys
from dataclasses import asdict

import click

from solvita.core.cli import json_flag, with_settings
from solvita.core.settings import Settings
from solvita.loop.doctor import check_up

from .shared.terminal import run, say, say_json


@click.command()
@with_settings
@json_flag
def doctor(settings: Settings, as_json: bool) -> None:
    """Try the sandbox, each language, the store and the model, and say how to mend each."""
    findings = run(settings, check_up)
    healthy = all(finding.state != "failed" for finding in findings)
    if as_json:
        say_json({"ok": healthy, "checks": [asdict(finding) for finding in findings]})
    else:
        for finding in findings:
            say(f"{finding.part:<11}{finding.detail}", f"{finding.state:<6}")
    sys.exit(0 if healthy else 3)
