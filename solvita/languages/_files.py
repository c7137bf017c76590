"""Finds the headers and modules that a program uses, and names them.

A name says where the file was found, so the same search can be made again among a Source's files, with no disk:

    lib/add.hpp, ../add.hpp    from the program's own folder
    <2>/atcoder/all            in the second include folder
    /home/me/debug.h           by an absolute path
"""

import posixpath
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

MAIN = ""
"""The name of the program's own text."""
_ROOT = re.compile(r"(?:<\d+>/)?")


class FilePlace(NamedTuple):
    """Where a file may be."""

    name: str
    path: Path | None


ReadFile = Callable[[str, Path], str | None]
"""Given a file's name and path, gives its text; None if there is none that may be read."""


def split_root(name: str) -> tuple[str, str]:
    """The include folder's mark, if there is one, and the path from there."""
    rest = _ROOT.sub("", name, count=1)
    return name.removesuffix(rest), rest


class FileFinder:
    """With `texts` alone, it looks only among those."""

    def __init__(
        self,
        texts: Mapping[str, str],
        own_folder: Path | None = None,
        include_folders: Sequence[Path] = (),
        read: ReadFile = lambda name, path: None,
    ) -> None:
        self.texts = dict(texts)
        """By name: what it was given, and what it has found since."""
        self.paths: dict[str, Path] = {}
        """Where each file that it has read lies."""
        self._read = read
        self._folders: dict[str, Path | None] = dict.fromkeys(split_root(name)[0] for name in texts)
        self._folders |= {f"<{number}>/": folder for number, folder in enumerate(include_folders, 1)}
        self._folders[""] = own_folder

    def beside(self, name: str, relative: str) -> FilePlace:
        """The place that a path leads to from the folder of the file of that name."""
        if posixpath.isabs(relative):
            return FilePlace(posixpath.normpath(relative), Path(relative))
        root, rest = split_root(name)
        place = self._below(root, posixpath.join(posixpath.dirname(rest), relative))
        # Past a link, `..` does not lead where the name suggests.
        return place._replace(path=self.paths[name].parent / relative) if name in self.paths else place

    def in_include_folders(self, relative: str) -> list[FilePlace]:
        if posixpath.isabs(relative):
            return [self.beside(MAIN, relative)]
        roots = sorted(filter(None, self._folders), key=lambda root: (len(root), root))
        return [self._below(root, relative) for root in roots]

    def first(self, places: Iterable[FilePlace]) -> str | None:
        """The name of the first that holds a file, whose text is then in `texts`."""
        for name, path in places:
            if name not in self.texts and path and (text := self._read(name, path)) is not None:
                self.texts[name], self.paths[name] = text, path
            if name in self.texts:
                return name
        return None

    def _below(self, root: str, relative: str) -> FilePlace:
        folder = self._folders.get(root)
        return FilePlace(root + posixpath.normpath(relative), folder and folder / relative)
