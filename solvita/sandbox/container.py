"""The Docker back end: the supervisor as the only process of one warm container."""

import contextlib
import io
import re
import socket
import struct
import tarfile
import time
from collections.abc import Iterator, Mapping
from typing import Any

import docker
from docker.credentials.errors import StoreError as CredentialError
from docker.errors import APIError, DockerException, ImageNotFound, StreamParseError
from docker.types import LogConfig
from filelock import BaseFileLock, FileLock
from urllib3.exceptions import ProtocolError

from solvita.core.errors import SandboxError
from solvita.core.events import Progress, emit
from solvita.core.settings import Settings
from solvita.languages import Language, Requirement
from solvita.sandbox.backend import SYSTEM_PATHS, fingerprint, source_files
from solvita.sandbox.jobs import NotInstalled
from solvita.sandbox.wire import SupervisorPipes

LABEL = "solvita.sandbox"
FIRST_USER = 20000
# Slim images lack the folder for manual pages, without which a JDK may not install.
INSTALL = (
    "mkdir -p /usr/share/man/man1 && apt-get update"
    " && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends {package}"
    " && rm -rf /var/lib/apt/lists/*"
)
_COLOUR = re.compile(r"\x1b\[\d*m")
_APT_ERROR = re.compile(r"^(?:E:|W: Failed) .+", re.M)


class DockerBackend:
    name = "docker"
    toolchain_folder = "/opt/solvita"

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.identity = fingerprint(settings.judge.base_image)
        self.image = f"solvita-sandbox:{fingerprint(self.identity, supervisor=True)}"
        self.container_id: str | None = None
        try:
            self._client = docker.from_env()
        except (DockerException, OSError) as error:
            raise SandboxError(_why_unreachable(str(error))) from error

    def tool(self, language: Language) -> str:
        return f"/usr/bin/{language.tool}"

    def connect(self, workers: int) -> SupervisorPipes:
        with _explained():
            self._ensure_image()
            self._remove_unstarted()
            container = self._client.containers.create(
                self.image,
                [
                    f"{self.toolchain_folder}/supervisor-image",
                    str(workers),
                    str(FIRST_USER),
                    "/work",
                    self.toolchain_folder,
                    *SYSTEM_PATHS,
                ],
                labels=[LABEL],
                # Not detached, so its input closes when we go, however we go; it then ends and is removed.
                stdin_open=True,
                auto_remove=True,
                log_config=LogConfig(type="none"),
                network_mode="none",
                ipc_mode="none",
                read_only=True,
                tmpfs={"/work": f"size={512 * workers}m,mode=711", "/dev/mqueue": "ro"},
                cap_drop=["ALL"],
                cap_add=["SETUID", "SETGID", "KILL"],  # to run each program as a user of its own, and to stop it
                security_opt=["no-new-privileges"],
                pids_limit=1024 * workers,
                mem_limit=f"{4 * workers + 1}g",
            )
            self.container_id = container.id
            attached: Any = container.attach_socket(params={"stdin": 1, "stdout": 1, "stderr": 1, "stream": 1})
            container.start()
        output = _Output(attached)

        def hang_up() -> None:
            with contextlib.suppress(OSError):  # already closed from the other end
                output.socket.shutdown(socket.SHUT_RDWR)

        replies = io.BufferedReader(output, 1 << 16)
        return SupervisorPipes(replies, output.socket.sendall, hang_up, lambda: output.errors.decode(errors="replace"))

    def install(self, requirement: Requirement) -> None:
        """Adds a layer and moves the image's tag to it. Containers that are running keep the image that they have."""
        label, doing = f"{LABEL}.has.{requirement.package}", f"Installing {requirement.title} in the sandbox image"
        with _explained():
            self._ensure_image()
            emit(Progress(f"{doing} (only once; a minute or two)"))
            with self._image_lock():
                if label in self._client.images.get(self.image).labels:  # another Solvita has just done it
                    return
                steps = [f"FROM {self.image}", f"RUN {INSTALL.format(package=requirement.package)}", f"LABEL {label}=1"]
                if cause := self._build({"Dockerfile": "\n".join(steps).encode()}, doing, {}):
                    raise NotInstalled(
                        f"{requirement.title} could not be installed in the sandbox image ({cause}). Let Docker reach "
                        f"Debian's packages, or set judge.base_image to an image that has {requirement.package}."
                    )

    def remedy(self, requirement: Requirement) -> str:
        return "It is added to the sandbox image when a program first needs it."

    def precompile(self, flags: str, standard: int) -> None:
        """The image already holds its precompiled headers."""

    def _has_image(self) -> bool:
        try:
            self._client.images.get(self.image)
        except ImageNotFound:
            return False
        return True

    def _ensure_image(self) -> None:
        if self._has_image():
            return
        emit(Progress("Building the sandbox image (only once; a few minutes)"))
        with self._image_lock():
            if self._has_image():
                return
            base = self._settings.judge.base_image
            if cause := self._build(source_files(), "Building the sandbox image", {"BASE_IMAGE": base}):
                raise SandboxError(f"the image could not be built from {base} ({cause})")

    def _image_lock(self) -> BaseFileLock:
        self._settings.cache.mkdir(parents=True, exist_ok=True)
        return FileLock(self._settings.cache / "image.lock")

    def _build(self, files: Mapping[str, bytes], doing: str, arguments: dict[str, str]) -> str:
        """Why it failed, if it did. The tag then stays where it was."""
        complaint = ""
        for line in self._client.api.build(
            fileobj=_build_context(files),
            custom_context=True,
            tag=self.image,
            buildargs=arguments,
            forcerm=True,
            decode=True,
        ):
            if "error" in line:
                return " ".join((complaint or line["error"]).split())[:200]
            text = _COLOUR.sub("", line.get("stream") or line.get("status") or "").strip()
            if not complaint and (found := _APT_ERROR.search(text)):
                complaint = found[0]
            if text and not text.startswith(("--->", "Removing")):
                emit(Progress(f"{doing} (only once): {text.splitlines()[-1][:70]}"))
        return ""

    def _remove_unstarted(self) -> None:
        """A Solvita that was killed between creating its container and starting it leaves one that never ends."""
        for container in self._client.api.containers(all=True, filters={"label": LABEL, "status": "created"}):
            if container["Created"] < time.time() - 600:
                with contextlib.suppress(APIError):  # another Solvita got there first
                    self._client.api.remove_container(container["Id"])


class _Output(io.RawIOBase):
    """The container's stdout, taken out of Docker's frames."""

    def __init__(self, attached: Any) -> None:
        self.socket = getattr(attached, "_sock", attached)
        self.socket.settimeout(None)
        self._frames = self.socket.makefile("rb", 1 << 16)
        # `_frames` now keeps the socket open. Left to the collector, Python 3.13 closes these in the wrong order.
        if (response := getattr(attached, "_response", None)) is not None:
            response.close()
        self._left = 0
        self.errors = bytearray()

    def readable(self) -> bool:
        return True

    def close(self) -> None:
        self._frames.close()
        super().close()

    def readinto(self, buffer: Any) -> int:
        while not self._left:
            if len(header := self._frames.read(8)) < 8:
                return 0
            stream, size = struct.unpack(">BxxxI", header)
            if stream == 1:
                self._left = size
            else:
                self.errors += self._frames.read(size)
        count: int = self._frames.readinto(memoryview(buffer)[: self._left])
        self._left -= count
        return count


@contextlib.contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except CredentialError as error:
        # A build asks the helper that ~/.docker/config.json names, even for a public image.
        raise SandboxError(f"Docker's credential helper failed: {error}") from error
    except (ProtocolError, StreamParseError) as error:
        raise SandboxError("Docker went away while it was building the image") from error
    except (DockerException, OSError) as error:
        raise SandboxError(f"Docker refused: {getattr(error, 'explanation', None) or error}") from error


def _why_unreachable(said: str) -> str:
    if "Permission denied" in said:
        return "this user may not use Docker"
    if any(cause in said for cause in ("No such file or directory", "Connection refused")):
        return "Docker is not running"
    return f"Docker cannot be reached ({said[:200]})"


def _build_context(files: Mapping[str, bytes]) -> io.BytesIO:
    context = io.BytesIO()
    with tarfile.open(fileobj=context, mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    context.seek(0)
    return context
