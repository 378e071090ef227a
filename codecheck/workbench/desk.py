"""Answers the page. Each public method of `Desk` takes one request, and gives plain data."""

import secrets
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field

from codecheck.declarations.fields import word
from codecheck.errors import InputError, Problem
from codecheck.present.atomic import write_file
from codecheck.read.context import Keys
from codecheck.read.project import as_typed, keyed_sources
from codecheck.registry import Registry
from codecheck.workbench import tasks, views
from codecheck.workbench.bench import Bench, Edit, Trial
from codecheck.workbench.editing.data import ABSENT, Place, at, longhand
from codecheck.workbench.editing.spelling import text_of
from codecheck.workbench.errands import Errand
from codecheck.workbench.forms import project as project_forms
from codecheck.workbench.forms.entries import EntryForm
from codecheck.workbench.forms.fields import Builder, Group, title_of
from codecheck.workbench.forms.marks import in_form, marks, wanted
from codecheck.workbench.reading import Reading, path_of

Answer = dict[str, Any]
_MOST_PROBLEMS, _KEPT_ERRANDS = 30, 8


class Request(BaseModel):
    """`view` and `name` say what the tab shows, and `edits` hold all that is typed in it and not yet saved."""

    tab: str = Field("", max_length=100)
    view: Literal["project", "source", "member", "material"] = "project"
    name: str = ""
    edits: list[Edit] = Field([], max_length=2000)
    check: str = ""
    burst: str = ""
    listed: str = ""
    action: str = ""
    path: tuple[str | int, ...] = Field((), max_length=20)
    text: str = ""
    since: int = 0
    input: str = ""
    span: dict[Literal["start", "stop", "step"], str] = {}

    @property
    def subject(self) -> str:
        return self.name * (self.view in ("member", "material"))


def _told(problem: Problem, path: Keys | None = None) -> Answer:
    """`message` serves beside its field, and `whole` anywhere."""
    own = path_of(problem.origin)
    message = problem.message if path in (None, own) or not problem.origin.file else str(problem)
    return {"path": own if path is None else path, "message": message[:1].upper() + message[1:], "whole": str(problem)}


def _bears_on(found: Reading, path: Keys) -> bool:
    """Other members and materials do not, unless a plugin works out the loads of one from the others."""
    if not (found.project and found.entry) or found.project.contributions.sources or len(path) < 2:
        return True
    return word(path[0]) not in ("members", "materials") or path[1] in (found.entry.name, found.entry.material)


def told(problems: Iterable[Problem]) -> list[Answer]:
    return [_told(problem) for problem in list(problems)[:_MOST_PROBLEMS]]


class Desk:
    """Until there is a file at `path`, it can only start one."""

    ACTIONS = ("start", "state", "look", "detail", "save", "change", "begin", "follow")

    def __init__(self, path: Path, registry: Registry) -> None:
        self.path, self.registry = path, registry
        self._bench = Bench(path, registry) if path.exists() else None
        self._errands: dict[str, Errand] = {}
        self._survey: tuple[int, Errand] | None = None
        self._surveyed: tuple[int, Errand | None] = (0, None)

    @property
    def bench(self) -> Bench:
        if self._bench is None and not self.path.exists():
            raise InputError("There is no project yet. Load the page again, and start one.")
        self._bench = self._bench or Bench(self.path, self.registry)
        return self._bench

    def page(self, root: str) -> str:
        if self._bench is None and not self.path.exists():
            starters = list(self.registry.starters.values())
            return views.render("start.html", root=root, file=self.path, starters=starters, faults=self.registry.faults)
        return views.render("workbench.html", root=root, file=self.path)

    def answer(self, action: str, request: Request) -> Answer:
        if action not in ("start", "follow"):
            self.bench.file.refresh()
        found: Answer = getattr(self, action)(request)
        if self._bench:
            undo, redo = self._bench.file.history(request.tab)
            found |= {"revision": self._bench.file.revision, "undo": undo, "redo": redo}
        return found

    def close(self) -> None:
        for errand in (*self._errands.values(), *(self._survey or ())[1:]):
            errand.stop()

    def start(self, request: Request) -> Answer:
        if (starter := self.registry.starters.get(request.name)) is None:
            raise InputError("Choose a country and a kind of job.")
        if self.path.exists():
            raise InputError(f"{self.path.name} exists already, and is left as it is. Load the page again to open it.")
        write_file(self.path, starter.text().encode())
        return {}

    def _own_names(self) -> list[tuple[str, str]]:
        top = Place((), self.bench.file.document.data)
        return [(kind, name.strip()) for kind in ("member", "material") for name in (top / f"{kind}s").names]

    def _keep_surveying(self) -> None:
        file = self.bench.file
        if self._survey is None or self._survey[0] != file.revision:
            for earlier in (self._survey or ())[1:]:
                earlier.stop()
            self._survey = file.revision, Errand(self.path, self.registry, tasks.survey)
        if (errand := self._survey[1]).done.is_set() and self._surveyed[0] != file.revision:
            file.watch(errand.files)
            self._surveyed = file.revision, errand

    def state(self, request: Request) -> Answer:
        """The members with their verdicts, unless the tab has `listed` these already. They are `current` once the saved
        file has been run."""
        self._keep_surveying()
        file, (revision, errand) = self.bench.file, self._surveyed
        if (listed := f"{file.revision}/{revision}") == request.listed:
            return {}
        found, top = (errand and errand.found) or {}, Place((), file.document.data)
        rows = {(row[0], row[1]): row for row in found.get("rows", ())}
        own = dict.fromkeys(self._own_names())
        names = dict.fromkeys([*(key for key, row in rows.items() if key in own or not row[-1]), *own])
        problems = file.faults or (errand.problems if errand and revision == file.revision else ())
        kinds = [[kind.id, kind.title, kind.material, kind.default] for kind in self.registry.member_types.values()]
        return {
            "listed": listed,
            "current": revision == file.revision,
            "rows": [rows.get(key, [*key, "", "", "", True]) for key in names],
            "summary": found.get("summary", ""),
            "status": found.get("status", ""),
            "problems": told(problems),
            "unreadable": bool(file.faults),
            "title": text_of((Place((), longhand(top.value)) / "title" / "project").value),
            "sources": [[key, title_of(key)] for key in keyed_sources(self.registry) if (top / key).given],
            "keys": {kind: (top / f"{kind}s").path[0] for kind in ("member", "material")},
            "types": kinds,
        }

    def _trial(self, request: Request) -> Trial:
        return self.bench.trial(request.subject, request.edits, request.tab)

    def look(self, request: Request) -> Answer:
        """The verdict, which is withheld while anything that bears on it is not accepted."""
        trial, name, saved = self._trial(request), request.subject, longhand(self.bench.file.document.data)
        found = trial.reading
        waiting = [edit for edit in request.edits if edit not in trial.accepted]
        held = bool(self.bench.file.faults) or any(_bears_on(found, edit.path) for edit in waiting)
        view = views.verdict(found.run, name) if found.run else None
        shown = self.bench.file.faults or [
            p for path, p in trial.objections if at(trial.typed, path) not in (ABSENT, None)
        ]
        problems = shown if held else found.problems
        absent = bool(name and found.project and not (found.entry or waiting or self.bench.file.faults))
        return {
            "html": views.render("verdict.html", view=view, held=held, problems=problems, absent=absent),
            "status": view.status if view and not held else "",
            "utilisation": view.utilisation if view and not held else "",
            "problems": [*told(found.problems), *(_told(problem, path) for path, problem in trial.objections)],
            "absent": absent,
            "waiting": [edit.path for edit in waiting],
            "contested": [[edit.path, text_of(at(saved, edit.path))] for edit in trial.contested],
        }

    def detail(self, request: Request) -> Answer:
        """The form, and the calculation."""
        trial, registry = self._trial(request), self.registry
        found, top = trial.reading, Place((), longhand(trial.typed))
        units: Any = "US" if text_of((top / "report" / "units").value).upper() == "US" else "SI"
        builder, needs = Builder(units, longhand(self.bench.file.document.data)), wanted(found)
        groups: Iterable[Group]
        if request.subject:
            builder.marks = marks(replace(found, data=top.value), needs)
            groups = EntryForm(builder, registry, top, found).groups(request.name, material=request.view == "material")
        elif request.view == "source":
            groups = project_forms.source(builder, top, registry, request.name)
        else:
            groups = list(project_forms.settings(builder, top, registry))
        needed = [one for group in groups for one in group.needed()]
        placed = {path for path, _ in needed} | {one.path for group in groups for one in group.every_field()}
        certain = (want for want in needs if want.certain)
        unplaced = [want for want in certain if as_typed(top.value, in_form(found, want.path)) not in placed]
        view = views.calculation(found.run, request.name, request.check, self.path.name) if found.run else None
        return {
            "form": views.render("form.html", groups=groups, needed=needed, unplaced=unplaced),
            "html": views.render("calculation.html", view=view) if view else "",
            "check": view.key if view else "",
            "codes": vars(project_forms.adding_standards(top, registry)),
        }

    def save(self, request: Request) -> Answer:
        done = self.bench.save(request.subject, request.edits, request.tab, request.burst)
        refused = [[edit.path, message] for edit, message in done.refused]
        return {"saved": [edit.path for edit in done.saved], "refused": refused, "shared": done.shared}

    def change(self, request: Request) -> Answer:
        bench, path, about = self.bench, request.path, (request.since, request.tab)
        if request.action in ("undo", "redo"):
            return {"name": bench.file.undo(request.tab, redo=request.action == "redo"), "path": bench.file.touched}
        if path and request.action == "name":
            return {"name": bench.vacant(path, request.text)}
        if len(path) > 1 and request.action == "remove":
            bench.remove(path, *about)
            return {}
        if len(path) > 1 and request.action in ("copy", "rename"):
            return {"name": (bench.copy if request.action == "copy" else bench.rename)(path, request.text, *about)}
        raise InputError("There is no such change.")

    def begin(self, request: Request) -> Answer:
        action, name = request.action, request.subject
        work: tuple[Any, ...]
        if action in ("pdf", "xlsx", "comparison"):
            work = tasks.report, ".xlsx" if action == "xlsx" else ".pdf", action == "comparison"
        elif action in ("sweep", "size"):
            work = tasks.vary, action == "size", name, request.input, request.text, request.span
        else:
            work = tasks.compare, name
        while len(self._errands) >= _KEPT_ERRANDS:
            self._errands.pop(next(iter(self._errands))).stop()
        self._errands[id := secrets.token_hex(8)] = Errand(self.path, self.registry, *work)
        return {"id": id}

    def follow(self, request: Request) -> Answer:
        """How the errand `name` stands. The action "stop" ends it."""
        if (errand := self._errands.get(request.name)) is None:
            raise InputError("That work is no longer held. Ask for it again.")
        if request.action == "stop":
            errand.stop()
        if not errand.done.is_set():
            return {"progress": errand.progress}
        if errand.found is None:
            raise InputError(*errand.problems)
        return {"found": {key: value for key, value in errand.found.items() if key != "content"}}

    def download(self, id: str) -> tuple[str, bytes] | None:
        found = (id in self._errands and self._errands[id].found) or {}
        return (found["name"], found["content"]) if "content" in found else None
