"""Runs a task in another process, so that typing stays quick and the task can be stopped."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

from codecheck.errors import Problem
from codecheck.read.files import Stamp, noting
from codecheck.registry import Registry
from codecheck.workbench import tasks
from codecheck.workbench.reading import problems_of, read_saved


@cache
def _context() -> Any:
    """Where it can, each process is forked from one that has the engine loaded."""
    os.environ["PYTHONSAFEPATH"] = "1"  # so that none imports a module that lies in the project's folder
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    built_in = [
        entry.module for entry in entry_points(group="codecheck") if entry.module.startswith("codecheck_plugins.")
    ]
    context.set_forkserver_preload([__name__, *built_in])
    return context


def _work(pipe: Any, path: Path, plugins: Sequence[Path], task: Callable[..., tasks.Found], arguments: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    if hasattr(os, "nice"):
        os.nice(5)
    found, problems = None, tuple[Problem, ...]()
    with noting() as files:
        try:
            found = task(read_saved(path, Registry(plugins)), lambda *progress: pipe.send(progress), *arguments)
        except Exception as error:
            problems = problems_of(error)
    pipe.send({"found": found, "problems": problems, "files": files})


class Errand:
    """Once it is `done`, it has `found` something or has `problems`. `files` are those that it read."""

    def __init__(self, path: Path, registry: Registry, task: Callable[..., tasks.Found], *arguments: Any) -> None:
        self.progress: tuple[str, int, int] = ("Reading the project", 0, 0)
        self.found: tasks.Found | None = None
        self.problems: Sequence[Problem] = [Problem("The work was stopped before it ended. Try again.")]
        self.files: dict[Path, Stamp] = {}
        self.done, self._stopped = threading.Event(), False
        self._pipe, self._theirs = _context().Pipe(duplex=False)
        work = self._theirs, path, [file.path for file in registry.files], task, arguments
        self._process = _context().Process(target=_work, args=work, daemon=True)
        threading.Thread(target=self._follow, daemon=True).start()

    def _follow(self) -> None:
        with suppress(EOFError, OSError), self._pipe:
            with self._theirs:
                self._process.start()
            while not self._stopped and not isinstance(message := self._pipe.recv(), dict):
                self.progress = message
            if self._stopped:
                self._process.terminate()
            else:
                self.found, self.problems, self.files = message["found"], message["problems"], message["files"]
        self.done.set()

    def stop(self) -> None:
        self._stopped = True
        if self._process.pid and not self.done.is_set():
            self._process.terminate()
