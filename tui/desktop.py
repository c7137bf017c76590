"""The user's editor and clipboard."""

import os
import shlex
import shutil
import subprocess
from pathlib import Path

from solvita.core.errors import BadInput

# Each is tried where its variable is set. tmux passes its buffer on to the terminal, even over SSH.
_COPIERS = (
    ("TMUX", "tmux load-buffer -w -"),
    ("WAYLAND_DISPLAY", "wl-copy"),
    ("DISPLAY", "xclip -selection clipboard"),
    ("DISPLAY", "xsel --input --clipboard"),
    ("TERM_PROGRAM", "pbcopy"),
    ("WSL_DISTRO_NAME", "clip.exe"),
)


def edit(path: Path) -> None:
    named = os.environ.get("VISUAL") or os.environ.get("EDITOR") or next(filter(shutil.which, ("nano", "vi")), "vi")
    try:
        subprocess.run([*shlex.split(named), str(path)], check=False)
    except (OSError, ValueError) as error:
        raise BadInput(f"Cannot run the editor {named!r}: {error}. Set EDITOR, or open {path} yourself.") from error


def copy(text: str) -> str:
    """For terminals that ignore the escape code that sets the clipboard. Returns what went wrong, if anything did."""
    for variable, line in _COPIERS:
        command = line.split()
        if os.environ.get(variable) and shutil.which(command[0]):
            quiet = subprocess.DEVNULL
            try:
                subprocess.run(
                    command, input=text.encode(errors="replace"), stdout=quiet, stderr=quiet, timeout=3, check=True
                )
            except (OSError, subprocess.SubprocessError):
                return f"{command[0]} failed, so it was sent only to the terminal's clipboard."
            break
    return ""
