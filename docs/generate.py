"""Writes what is generated: checks.md, reference.md and the figures."""

import sys
from importlib import import_module
from importlib.metadata import distribution
from pathlib import Path

from codecheck.registry import DISTRIBUTION, Registry

DOCS = Path(__file__).parent


def pages() -> dict[str, str]:
    """Of the built-in plugins alone, whatever else is installed."""
    sys.path += [str(DOCS), str(DOCS.parent / "tests")]
    points = sorted(distribution(DISTRIBUTION).entry_points.select(group="codecheck"), key=lambda point: point.name)
    registry = Registry([point.load() for point in points], installed=False)
    return {
        "checks.md": import_module("pages.catalogue").catalogue(registry),
        "reference.md": import_module("pages.reference").reference(registry),
    }


def figures() -> dict[str, str]:
    sys.path.append(str(DOCS))
    return import_module("pages.figures").figures()


if __name__ == "__main__":
    for name, text in (pages() | figures()).items():
        (DOCS / name).write_text(text, encoding="utf-8", newline="\n")
