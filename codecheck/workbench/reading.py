"""Reads a project from data that may not be saved yet, and runs one of its members."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from codecheck.blame import blame
from codecheck.errors import InputError, Origin, Problem
from codecheck.evaluate.runner import run_project
from codecheck.plan.planner import Plan
from codecheck.read.context import Context, Keys
from codecheck.read.documents.reader import Document, read_document
from codecheck.read.documents.tree import dotted
from codecheck.read.files import Files
from codecheck.read.model import Entry, Project
from codecheck.read.project import as_typed, keyed_sources, read_data
from codecheck.registry import Registry
from codecheck.results.run import Run
from codecheck.workbench.editing.data import Place


@dataclass(frozen=True, slots=True)
class _Keyed(Origin):
    """A place in the project file, with the keys that lead to it even if nothing is written there."""

    path: Keys = field(default=(), compare=False)


def path_of(origin: Origin) -> Keys:
    """Nothing, for a place in another file."""
    return origin.path if isinstance(origin, _Keyed) else ()


def problems_of(error: Exception) -> tuple[Problem, ...]:
    return error.problems if isinstance(error, InputError) else (Problem(f"codecheck broke: {blame(error)}"),)


def _read(document: Document, data: Any, registry: Registry, files: Files) -> Project:
    def locate(keys: Keys) -> Origin:
        path = as_typed(data, keys)
        plain = tuple(int(key) if isinstance(key, int) else str(key) for key in path)
        return _Keyed(document.file.name, document.locate(plain).line, field=dotted(path), path=plain)

    return read_data(Context(registry, files, problems=list(document.problems)), data, locate)


def read_saved(path: Path, registry: Registry) -> Project:
    files = Files(path.parent, sealed=True)
    document = read_document(files.read(path.name))
    return _read(document, document.data, registry, files)


def _narrowed(data: Any, registry: Registry, names: Collection[str]) -> Any:
    """Members of the file stand alone, unless a table or a plugin may add to them."""
    top = Place((), data)
    members = top / "members"
    if not members.names or any((top / key).given for key in ("tables", *keyed_sources(registry))):
        return data
    kept = {name: body for name, body in members.value.items() if name.strip() in names}
    return {**data, members.path[0]: kept} if kept or (top / "materials").given else data


def only(project: Project, names: Collection[str]) -> Project:
    """With these members and materials alone, and the materials of the members."""
    members = {name: project.members[name] for name in names if name in project.members}
    needed = {*names, *(entry.material for entry in members.values())}
    materials = {name: entry for name, entry in project.materials.items() if name in needed}
    return replace(project, members=members, materials=materials, studies=())


@dataclass(frozen=True)
class Reading:
    """A project, unless it has `problems`, and the run of its one `entry`, unless no check applies to that."""

    data: Any
    problems: tuple[Problem, ...] = ()
    project: Project | None = None
    entry: Entry | None = None
    plan: Plan | None = None
    run: Run | None = None


def reading(document: Document, data: Any, registry: Registry, name: str, others: Collection[str] | None) -> Reading:
    """Of the members, `name` is run and the `others` are read. None stands for all the others."""
    try:
        some = data if others is None else _narrowed(data, registry, [name, *others])
        project = _read(document, some, registry, Files(document.file.path.parent, sealed=True))
        Plan(only(project, [other for other in others or () if other != name]))
        if (entry := project.members.get(name) or project.materials.get(name)) is None:
            return Reading(data, (), project)
        plan = Plan(only(project, [name]))
        idle = entry.type.material and not plan.is_checked(entry)
        return Reading(data, (), project, entry, plan, None if idle else run_project(plan.project))
    except Exception as error:
        return Reading(data, problems_of(error))
