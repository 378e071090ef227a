"""Finds and runs templates: the user's first, then the plugins', then the built-in ones."""

import hashlib
import os
import traceback
from collections.abc import Callable, Sequence
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

from codecheck.errors import InputError, Origin, Problem
from codecheck.present.markup import View, shortened
from codecheck.results.run import Appearance

BUILT_IN = Path(str(resources.files("codecheck_templates")))
_PREFIX = "builtin/"
# Whatever a template or a logo says, the browser loads nothing from outside the file and runs no script.
POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; form-action 'none'"
_LARGEST = 20_000_000


_SUFFIXES = (".html", ".css", ".j2", ".svg")


def is_report(content: bytes) -> bool:
    """Every report has this policy at the start of its head, and no template has need of it."""
    return POLICY.encode() in content[:4096]


def refuse_template(path: Path, appearance: Appearance) -> None:
    """Raises InputError for an output that would be read as a template, or would replace one."""
    target = Path(os.path.realpath(path))
    for folder in (*filter(None, [appearance.templates]), *appearance.plugin_templates, BUILT_IN):
        for named in (target, path.absolute().parent.resolve() / path.name):
            if named.suffix.lower() not in _SUFFIXES or not named.is_relative_to(folder.resolve()):
                continue
            name = named.relative_to(folder.resolve()).as_posix().lower()
            if (BUILT_IN / name).is_file() or _holds_a_template(named):
                mend = "Write the report to another folder, or give it another name"
                raise Origin(str(path)).error(f"in the templates folder, this is a template's name. {mend}.")


def _holds_a_template(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return not is_report(stream.read(4096))
    except OSError:
        return False


class _Loader(jinja2.BaseLoader):
    """Reads only from inside its folders, and notes each template that is not built in."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self.folders = [folder.resolve() for folder in folders]
        self.custom: list[View] = []
        self.paths: set[str] = set()

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        name, built_in = template.removeprefix(_PREFIX), BUILT_IN.resolve()
        for folder in [*(self.folders if name == template else ()), built_in]:
            path = (folder / name).resolve()
            if not (path.is_relative_to(folder) and path.suffix in _SUFFIXES and path.is_file()):
                continue
            try:
                if path.stat().st_size > _LARGEST:
                    raise OSError(0, f"it is larger than {_LARGEST // 10**6} MB")
                content = path.read_bytes()
                source = content.decode("utf-8-sig")
            except (OSError, UnicodeDecodeError) as error:
                why = error.strerror if isinstance(error, OSError) else "save it as UTF-8"
                raise InputError(Problem(f"the template cannot be read: {why}.", Origin(str(path)))) from None
            if is_report(content):
                mend = "Delete it or move it, and write reports outside the templates folder"
                raise Origin(str(path)).error(f"this is a report that codecheck wrote, and not a template. {mend}.")
            if folder != built_in:
                self.custom.append(View(name=f"{folder.name}/{name}", sha256=hashlib.sha256(content).hexdigest()))
                self.paths.add(str(path))
            return source, str(path), lambda: True
        raise jinja2.TemplateNotFound(template)


def environment_of(kind: type[jinja2.Environment], loader: jinja2.BaseLoader) -> jinja2.Environment:
    environment = kind(
        loader=loader,
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters["shortened"] = shortened
    return environment


@cache
def built_in() -> jinja2.Environment:
    return environment_of(jinja2.Environment, _Loader(()))


def _problem(error: Exception, paths: set[str]) -> Problem:
    if isinstance(error, jinja2.TemplateSyntaxError):
        return Problem(f"the template is not valid: {error.message}", Origin(error.filename or "", error.lineno))
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in paths]
    origin = Origin(frames[-1].filename, frames[-1].lineno) if frames else Origin(", ".join(sorted(paths)))
    if isinstance(error, jinja2.TemplateNotFound):
        return Problem(
            f"there is no template '{error.name}' in the templates folder or among the built-in ones.", origin
        )
    if isinstance(error, RecursionError):
        return Problem(f"the template uses itself: to extend a built-in one, put '{_PREFIX}' before its name.", origin)
    reason = str(error).replace("'types.SimpleNamespace object' has no attribute", "the report's data has no")
    return Problem(f"the template cannot be filled in: {reason.rstrip('.')}.", origin)


def render(name: str, appearance: Appearance, **data: Any) -> str:
    """Where any template may be someone else's, all of them run in the sandbox."""
    folders = [*filter(None, [appearance.templates]), *appearance.plugin_templates]
    if not folders:
        return built_in().get_template(name).render(data, custom_templates=[])
    loader = _Loader(folders)
    try:
        environment = environment_of(ImmutableSandboxedEnvironment, loader)
        return environment.get_template(name).render(data, custom_templates=loader.custom)
    except InputError:
        raise
    except Exception as error:
        if not loader.paths:
            raise
        raise InputError(_problem(error, loader.paths)) from None
