"""The workbench: a project in the browser. A thin shell over the engine, as the command line is."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from codecheck.declarations.extensions import Command
from codecheck.hooks import hookimpl


def _configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "project", nargs="?", type=Path, default=Path(), metavar="PROJECT", help="a file, or a folder's project.yaml"
    )
    parser.add_argument("--port", type=int, metavar="N", help="by default 8765, or the next that is free")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def _run(options: Namespace) -> int:
    from codecheck.workbench.serving import serve

    return serve(options.project, options.registry, options.port, browse=not options.no_browser)


@hookimpl
def codecheck_commands() -> list[Command]:
    return [Command("serve", "Open a project in the browser, or start a new one.", _configure, _run)]
