"""Input files: read once, and remembered for the report."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Self

from codecheck import limits
from codecheck.errors import InputError, Origin, Problem, suggest
from codecheck.results.input_file import InputFile

Stamp = tuple[int, int, int] | None
_ASKED: ContextVar[dict[Path, Stamp] | None] = ContextVar("asked", default=None)


def stamp(path: Path) -> Stamp:
    """What changes when a file is saved. None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


@contextmanager
def noting() -> Iterator[dict[Path, Stamp]]:
    """Every file that is asked for within the block, readable or not, as it was just before it was read."""
    asked: dict[Path, Stamp] = {}
    token = _ASKED.set(asked)
    try:
        yield asked
    finally:
        _ASKED.reset(token)


class Files:
    """The files that one run reads, named relative to the folder `base`.

    Those of a project, which anyone may have written, are confined: what lies `outside` the folder is private.
    Where they are `sealed`, it is not read at all.
    """

    def __init__(self, base: Path, *, sealed: bool = False) -> None:
        self.base, self._confined, self._sealed = base, sealed, sealed
        self.outside: list[Path] = []
        self._read: dict[str, InputFile] = {}

    @property
    def all(self) -> tuple[InputFile, ...]:
        """Every file read so far, in order."""
        return tuple(self._read.values())

    def confine(self) -> Self:
        self._confined = True
        return self

    def is_outside(self, path: Path) -> bool:
        """Whether a file or folder is outside, once links are followed. If so, it is noted."""
        real = Path(os.path.realpath(path))
        if outside := self._confined and not real.is_relative_to(os.path.realpath(self.base)):
            if self._sealed:
                mend = "Copy it into that folder, or use `codecheck run`"
                raise InputError(f"{path.name} is outside the project's folder, which the workbench keeps to. {mend}.")
            self.outside.append(real)
        return outside

    def read(self, path: str | Path, *, used: bool = True) -> InputFile:
        """The file, read from disk the first time only. If it is not `used` yet, whoever uses it says so."""
        written = Path(os.path.expanduser(path))  # noqa: PTH111 (Path.expanduser raises on a name like ~$walls.xlsx)
        name = written.name if written.is_absolute() else path if isinstance(path, str) else path.as_posix()
        if "\0" in str(path) or not str(path).strip():
            raise InputError(f"{str(path)!r} is not a file name; name the file to read")
        full = self.base / written
        if "\\" in str(written) and not os.path.lexists(full):  # a project written on Windows
            full = self.base / str(written).replace("\\", "/")
        real = os.path.realpath(full)
        if real not in self._read:
            if (asked := _ASKED.get()) is not None:
                asked.setdefault(full, stamp(full))
            private = self.is_outside(full)
            self._read[real] = InputFile(name, full.absolute(), _load(full, Origin(name)), private=private)
        if used:
            self._read[real].uses.add(name)
        return self._read[real]


def _load(path: Path, origin: Origin) -> bytes:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            message = "this is a folder; name a file in it"
        elif not stat.S_ISREG(status.st_mode):
            message = "this is a device or a pipe; save the data to a file and name that"
        elif status.st_size > limits.FILE_BYTES:
            message = f"the file is larger than the limit of {limits.FILE_BYTES // 10**6} MB; split it"
        else:
            return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        message = f"there is no such file. {_nearest(path) or 'Check the name and the folder.'}"
    except OSError as error:
        message = f"the file cannot be read ({error.strerror}); close it in other programs and check its permissions"
    raise InputError(Problem(message, origin))


def _nearest(path: Path) -> str:
    try:
        return suggest(path.name, sorted(entry.name for entry in path.parent.iterdir()), most=0)
    except OSError:
        return ""
