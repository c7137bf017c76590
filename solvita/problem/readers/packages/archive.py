"""Unpacks a zip archive from a stranger. Everything is checked from its listing, before anything is written."""

import io
import posixpath
import re
import shutil
import stat
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from solvita.core.errors import BadInput
from solvita.core.text import FILE_LIMIT, MB, check_size
from solvita.problem.max_sizes import ARCHIVE_FILES, ARCHIVE_LIMIT, ARCHIVE_RATIO, ARCHIVE_RATIO_FROM

_LISTING_LIMIT = 3 * MB
_LONGEST_PATH, _MOST_FOLDERS_DEEP, _LONGEST_LINK_CHAIN = 1000, 30, 8
_NEVER_READ = (".exe", ".jar", ".pdf", ".png", ".jpg", ".jpeg")
_UNPACK_IT = "If you trust it, unpack it yourself and give the folder."


@contextmanager
def unpacked(archive: Path, wanted: Callable[[str], bool]) -> Iterator[Path]:
    """A temporary folder with the `wanted` files. Errors that name it are made to name the archive."""
    with tempfile.TemporaryDirectory(prefix="solvita-") as temporary:
        # A problem with no title is called by its folder's name.
        folder = Path(temporary).resolve() / (archive.stem.strip(".") or "problem")
        try:
            _unpack(archive, folder, wanted)
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError) as error:
            raise BadInput(f"{archive} is damaged, or is no zip archive ({error}). Download it again.") from error
        except OSError as error:
            raise BadInput(f"Cannot unpack {archive}: {error.strerror or error}. {_UNPACK_IT}") from error
        try:
            yield folder
        except BadInput as error:
            raise BadInput(str(error).replace(str(folder), str(archive))) from error


class _ArchiveFile(io.BufferedReader):
    """The listing is the only thing that is read in one large piece, and parsing a huge one takes many seconds."""

    def read(self, size: int | None = -1) -> bytes:
        if size and size > _LISTING_LIMIT:
            raise _too_many_files(self.name)
        return super().read(size)


def _unpack(archive: Path, folder: Path, wanted: Callable[[str], bool]) -> None:
    with _ArchiveFile(io.FileIO(archive)) as stream, zipfile.ZipFile(stream) as opened:
        files = _checked_files(opened, archive)
        folder.mkdir()
        for name, member in files.items():
            if wanted(name) and not name.lower().endswith(_NEVER_READ):
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                # zipfile gives no more bytes than the listing promised.
                with opened.open(member) as source, (folder / name).open("xb") as target:
                    shutil.copyfileobj(source, target, MB)


def _checked_files(opened: zipfile.ZipFile, archive: Path) -> dict[str, zipfile.ZipInfo]:
    """By plain relative path. A link stands for the file that it leads to, so none is ever made."""
    if len(opened.infolist()) > ARCHIVE_FILES:
        raise _too_many_files(archive)
    members: dict[str, zipfile.ZipInfo] = {}
    for member in opened.infolist():
        name = member.filename.replace("\\", "/")  # as Windows' own tools write them
        if fault := _fault(name, member):
            raise BadInput(f"{archive} is refused: {name!r:.200} {fault}. {_UNPACK_IT}")
        if name.endswith("/") or not name or name.startswith("__MACOSX/"):
            continue
        if members.setdefault(posixpath.normpath(name), member) is not member:
            raise BadInput(f"{archive} is refused: it holds {name!r:.200} twice. {_UNPACK_IT}")
    _check_sizes(members, archive)
    targets = {name: _link_target(opened, name, member) for name, member in members.items() if _is_link(member)}
    files = {name: members[_followed(name, targets, members, archive)] for name in members}
    _check_sizes(files, archive)
    return files


def _fault(name: str, member: zipfile.ZipInfo) -> str:
    if _leads_out(name) or ".." in name.split("/"):
        return "is a path that leads out of the archive"
    if len(name) > _LONGEST_PATH or name.count("/") > _MOST_FOLDERS_DEEP:
        return "is too long a path"
    if stat.S_IFMT(member.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR, stat.S_IFLNK):
        return "is a device, a pipe or a socket"
    if member.flag_bits & 1:
        return "needs a password"
    # The other methods cannot be stopped at the size that the listing gives.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return "is compressed by a method other than deflate"
    return ""


def _leads_out(path: str) -> bool:
    return bool(re.match(r"/|\.\.(/|$)", path) or re.search(r"(^|/)[A-Za-z]:", path))


def _is_link(member: zipfile.ZipInfo) -> bool:
    return stat.S_ISLNK(member.external_attr >> 16)


def _link_target(opened: zipfile.ZipFile, name: str, member: zipfile.ZipInfo) -> str:
    with opened.open(member) as link:
        written = link.read(_LONGEST_PATH).decode(errors="replace")
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), written))


def _followed(name: str, targets: dict[str, str], members: dict[str, zipfile.ZipInfo], archive: Path) -> str:
    reached = name
    for _ in range(_LONGEST_LINK_CHAIN):
        reached = targets.get(reached, reached)
    if reached in targets or reached not in members:
        fault = "leads out of the archive" if _leads_out(reached) else "leads to no file in the archive"
        raise BadInput(f"{archive} is refused: {name!r:.200} is a link that {fault}. {_UNPACK_IT}")
    return reached


def _check_sizes(files: dict[str, zipfile.ZipInfo], archive: Path) -> None:
    total = sum(member.file_size for member in files.values())
    if total > ARCHIVE_LIMIT:
        raise BadInput(f"{archive} unpacks to {total // MB:,} MB; the limit is {ARCHIVE_LIMIT // MB:,}. {_UNPACK_IT}")
    if total > max(ARCHIVE_RATIO_FROM, ARCHIVE_RATIO * archive.stat().st_size):
        raise BadInput(f"{archive} unpacks to more than {ARCHIVE_RATIO} times its own size. {_UNPACK_IT}")
    for name, member in files.items():
        check_size(member.file_size, f"{name!r:.200} in {archive}", FILE_LIMIT)


def _too_many_files(archive: object) -> BadInput:
    return BadInput(f"{archive} lists too many files; the limit is {ARCHIVE_FILES:,}. {_UNPACK_IT}")
