import shutil
import signal
import subprocess
import sys

import pytest
from scratch import ROOT


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(ROOT / "projects", tmp_path / "job")
    return tmp_path / "job"


@pytest.fixture
def serve():
    """Starts `codecheck serve` in a folder, and gives the address that it prints. Each must stop cleanly."""
    servers = []

    def started(folder, *words):
        command = [sys.executable, "-m", "codecheck", "serve", "--no-browser", "--port", "0", *words]
        servers.append(subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True))
        return servers[-1].stdout.readline().strip()

    yield started
    for server in servers:
        server.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
        assert "Traceback" not in server.communicate(timeout=30)[1]
