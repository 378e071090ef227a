"""Listens on this computer alone, until it is stopped."""

import os
import secrets
import socket
import sys
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import uvicorn

from codecheck.errors import InputError
from codecheck.read.files import Files
from codecheck.registry import Registry
from codecheck.workbench.app import application
from codecheck.workbench.desk import Desk

_HOST, _PORTS = "127.0.0.1", range(8765, 8785)


def _listening(port: int | None) -> socket.socket:
    if port is not None and not 0 <= port <= 65535:
        raise InputError(f"--port {port} is not a port: give a number from 1024 to 65535, or leave it out.")
    for one in (*_PORTS, 0) if port is None else (port,):
        try:
            return socket.create_server((_HOST, one))
        except OSError as error:
            reason = os.strerror(error.errno or 0)
    mend = "Choose another with --port, or leave that out to take a free one"
    raise InputError(f"Port {port or _PORTS[0]} cannot be used ({reason}). {mend}.")


def _project_file(typed: Path) -> Path:
    """One that does not exist yet is for a starter, which is YAML."""
    path = typed / "project.yaml" if typed.is_dir() or not (typed.suffix or typed.exists()) else typed
    if path.exists():
        Files(Path()).read(path)
    if path.suffix.lower() not in ((".yaml", ".yml", ".toml", ".json") if path.exists() else (".yaml", ".yml")):
        raise InputError(f"{path}: name a project's .yaml, .toml or .json file, or a new file that ends in .yaml.")
    return Path(os.path.realpath(path))


def serve(project: Path, registry: Registry, port: int | None, *, browse: bool) -> int:
    path, token = _project_file(project), secrets.token_hex(16)
    with _listening(port) as listener:
        port, desk = listener.getsockname()[1], Desk(path, registry)
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        app, address = application(desk, port, token), f"http://{_HOST}:{port}/?token={token}"
        config = uvicorn.Config(app, log_level="error", lifespan="off", ws="none", timeout_graceful_shutdown=2)
        what = f"{path.name} is open" if path.exists() else f"A new project, {path.name}, can be started"
        print(f"{what} at this address. Press Ctrl-C to stop.", file=sys.stderr, flush=True)
        print(address, flush=True)
        if browse:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        try:
            with suppress(KeyboardInterrupt):
                uvicorn.Server(config).run([listener])
        finally:
            desk.close()
    return 0
