"""Runs the speed benchmarks, each in a process of its own."""

import os
import platform
import subprocess
import sys
from pathlib import Path

BENCHMARKS = (
    "start",
    "evaluate",
    "traced",
    "monte_carlo",
    "whole_run",
    "large_input",
    "yield_lines",
    "reinforced",
    "building",
    "workbench",
    "pdf",
    "pdf_against_release",
)


def main() -> None:
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores")
    for name in sys.argv[1:] or BENCHMARKS:
        print(f"\n{name}", flush=True)
        subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")], check=True)


if __name__ == "__main__":
    main()
