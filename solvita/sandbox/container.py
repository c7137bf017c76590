"""The Docker back end: the supervisor as the only process of one warm container."""

import contextlib
import io
import socket
import struct
import tarfile
import time
from collections.abc import Iterator
from typing import Any

import docker
from docker.credentials.errors import StoreError as CredentialError
from docker.errors import APIError, DockerException, ImageNotFound, StreamParseError
from docker.types import LogConfig
from filelock import FileLock
from urllib3.exceptions import ProtocolError

from solvita.core.errors import SandboxError
from solvita.core.events import Progress, emit
from solvita.core.settings import Settings
from solvita.languages import Language
from solvita.sandbox.backend import SYSTEM_PATHS, fingerprint, source_files
from solvita.sandbox.wire import SupervisorPipes

LABEL = "solvita.sandbox"
FIRST_USER = 20000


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
        self._settings.cache.mkdir(parents=True, exist_ok=True)
        with FileLock(self._settings.cache / "image.lock"):
            if self._has_image():
                return
            base = self._settings.judge.base_image
            for line in self._client.api.build(
                fileobj=_build_context(),
                custom_context=True,
                tag=self.image,
                buildargs={"BASE_IMAGE": base},
                forcerm=True,
                decode=True,
            ):
                if "error" in line:
                    cause = " ".join(line["error"].split())[:200]
                    raise SandboxError(f"the image could not be built from {base} ({cause})")
                text = (line.get("stream") or line.get("status") or "").strip()
                if text and not text.startswith(("--->", "Removing")):
                    emit(Progress(f"Building the sandbox image (only once): {text.splitlines()[-1][:70]}"))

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


def _build_context() -> io.BytesIO:
    context = io.BytesIO()
    with tarfile.open(fileobj=context, mode="w") as archive:
        for name, data in source_files().items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    context.seek(0)
    return context
