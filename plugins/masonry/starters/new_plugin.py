"""The command that writes a plugin to start from."""

import keyword
import re
import shutil
import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path
from string import Template

from codecheck import Command, InputError, write_file

_HERE = Path(__file__).parent


def _configure(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the prefix of its check ids, such as sans10164")


def _new_plugin(options: Namespace) -> int:
    name, folder = options.name.lower().replace("-", "_"), Path(options.name)
    if not re.fullmatch(r"[a-z]([a-z0-9_]*[a-z0-9])?", name) or keyword.iskeyword(name):
        raise InputError(f"'{options.name}' cannot name a plugin. Use letters, digits and _, starting with a letter.")
    if name in options.registry.standards or name in ("masonry", "plugins", "templates"):
        raise InputError(f"An installed plugin uses the name '{name}'. Choose another.")
    if folder.exists():
        raise InputError(f"{folder} exists already, and is left as it is. Choose another name, or another folder.")
    files = {
        "pyproject.toml": "plugin_pyproject.txt",
        "README.md": "plugin_readme.txt",
        "example.yaml": "plugin_example.txt",
        f"codecheck_{name}/__init__.py": "plugin_module.txt",
        f"tests/test_{name}.py": "plugin_tests.txt",
    }
    try:
        scratch = Path(tempfile.mkdtemp(prefix=".codecheck-", dir=Path.cwd()))
    except OSError as error:
        raise InputError(
            f"{folder} cannot be made here ({error.strerror}). Go to a folder that you can write to."
        ) from None
    try:
        for target, template in files.items():
            text = Template((_HERE / template).read_text(encoding="utf-8")).substitute(name=name)
            write_file(scratch / "plugin" / target, text.encode())
        (scratch / "plugin").rename(folder)
    finally:
        shutil.rmtree(scratch)
    print(f"Wrote {folder}/. Next: pip install -e ./{folder} pytest, then pytest {folder}")
    return 0


COMMAND = Command("new-plugin", "Write an installable plugin to start from.", _configure, _new_plugin)
