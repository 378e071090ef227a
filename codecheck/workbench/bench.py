"""Tries what is typed on the project, and saves as much of it as makes sense."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from codecheck.declarations.fields import word
from codecheck.errors import InputError, Problem
from codecheck.present.words import some
from codecheck.read.context import Keys
from codecheck.read.documents.reader import Document
from codecheck.read.files import noting
from codecheck.registry import Registry
from codecheck.workbench.editing.data import (
    ABSENT,
    Place,
    at,
    differences,
    longhand,
    places,
    related,
    renamed,
    spoken,
    with_value,
)
from codecheck.workbench.editing.project_file import ProjectFile
from codecheck.workbench.editing.spelling import parsed, text_of, tidied
from codecheck.workbench.reading import Reading, path_of, reading

# The key by which others name a member or a material.
_REFERENCES = {"members": ("member",), "materials": ("material", "member")}


class Edit(BaseModel):
    """What is typed in a field, since the revision that the form showed. Blank removes the value, unless it is `new`:
    then it makes a place for one, or for a whole member or item. `plain` text is never read as a list.
    `was` is what the field held before, and `refused` why it could not be written."""

    model_config = ConfigDict(frozen=True)
    path: tuple[str | int, ...] = Field(min_length=1, max_length=20)
    text: str = Field(max_length=20_000)
    since: int
    was: str | None = None
    refused: str = ""
    plain: bool = False
    new: bool = False

    def applied(self, data: Any) -> Any:
        if self.new and at(longhand(data, self.path), self.path) is not ABSENT:
            return data
        text = tidied(self.text)
        value = (text if self.plain else parsed(text)) if text else None if self.new else ABSENT
        return with_value(data, self.path, value)


@dataclass
class Trial:
    """`typed` is the project's data with all the edits, and `reading` is of that with the `accepted` ones alone."""

    typed: Any
    reading: Reading
    accepted: list[Edit]
    contested: list[Edit] = field(default_factory=list)
    objections: list[tuple[Keys, Problem]] = field(default_factory=list)


@dataclass
class Saving:
    """`shared` names the other values that changed with the `saved` edits, by way of an anchor."""

    saved: list[Edit] = field(default_factory=list)
    refused: list[tuple[Edit, str]] = field(default_factory=list)
    shared: list[str] = field(default_factory=list)


def _with(data: Any, edits: Sequence[Edit]) -> Any:
    for edit in edits:
        data = edit.applied(data)
    return data


def _member_of(path: Keys) -> str | None:
    return str(path[1]) if len(path) > 1 and word(path[0]) == "members" else None


def _members(paths: Collection[Keys]) -> set[str] | None:
    """Those that are changed, or None if anything else is."""
    names = {_member_of(path) for path in paths}
    return None if None in names else {name for name in names if name}


def _within(edits: Sequence[Edit], path: Keys) -> list[Edit]:
    return [edit for edit in edits if edit.path[: len(path)] == path]


def _blamed(path: Keys, edits: Sequence[Edit]) -> list[Edit]:
    """Those that are nearest to the place of a problem. What is typed within a new member or item goes with that."""
    nearest = (_within(edits, path[:depth]) for depth in range(len(path), -1, -1))
    return next(filter(None, nearest), [])


def _identity(problem: Problem) -> tuple[str, Keys]:
    return problem.message, path_of(problem.origin)


class Bench:
    def __init__(self, path: Path, registry: Registry) -> None:
        self.file, self.registry = ProjectFile(path), registry
        self._last: tuple[Any, Trial] | None = None

    def _read(self, data: Any, name: str, others: Collection[str] | None, document: Document | None = None) -> Reading:
        with noting() as files:
            found = reading(document or self.file.document, data, self.registry, name, others)
        self.file.watch(files)
        return found

    def _caused(self, found: Reading, name: str, others: Collection[str] | None) -> list[Problem]:
        """The problems that the saved file does not have."""
        before = self._read(self.file.document.data, name, others).problems if found.problems else ()
        known = set(map(_identity, before))
        return [problem for problem in found.problems if _identity(problem) not in known]

    def trial(self, name: str, edits: Sequence[Edit], tab: str) -> Trial:
        """With the member or material `name` run."""
        asked = self.file.revision, name, tuple(edits), tab
        if self._last is None or self._last[0] != asked:
            self._last = asked, self._tried(name, edits, tab, {_member_of(edit.path) or name for edit in edits})
        return self._last[1]

    def _is_contested(self, edit: Edit, tab: str) -> bool:
        """What was typed under an earlier server is judged by its value."""
        file, listed = self.file, any(isinstance(key, int) for key in edit.path)
        if edit.since < file.first and not listed and edit.was == text_of(at(longhand(file.document.data), edit.path)):
            return file.contested(edit.path, file.first, tab)
        return file.contested(edit.path, edit.since, tab)

    def _tried(self, name: str, edits: Sequence[Edit], tab: str, others: Collection[str] | None) -> Trial:
        saved, objections = self.file.document.data, list[tuple[Keys, Problem]]()
        contested, kept = list[Edit](), list[Edit]()
        for edit in edits:
            try:
                changes = edit.applied(saved) != saved
            except InputError as error:
                objections.append((edit.path, Problem(error.problems[0].message)))
                continue
            (contested if changes and self._is_contested(edit, tab) else kept).append(edit)
        kept = [edit for edit in kept if not any(related(edit.path, other.path) for other in contested)]
        typed = _with(saved, kept)
        objections += [(edit.path, Problem(f"Not saved: {edit.refused}")) for edit in kept if edit.refused]
        kept = [edit for edit in kept if not edit.refused]
        while True:
            found = self._read(_with(saved, kept), name, others)
            if not (caused := self._caused(found, name, others) if kept else []):
                return Trial(typed, found, kept, contested, objections)
            blamed = {problem: _blamed(path_of(problem.origin), kept) for problem in caused}
            earlier = [path for path, _ in objections]  # what follows from leaving those out is no news
            for problem, its in blamed.items():
                path = path_of(problem.origin)
                path = path if path[:2] == its[-1].path[:2] else its[-1].path
                objections += [(path, problem)] * (not any(related(path, other) for other in earlier))
            kept = [edit for edit in kept if not any(edit in its for its in blamed.values())]

    def save(self, name: str, edits: Sequence[Edit], tab: str, burst: str = "") -> Saving:
        """Member by member, so that an edit that cannot be written holds up few others."""
        done, by_entry = Saving(), dict[Keys, list[Edit]]()
        for edit in [] if self.file.faults else self.trial(name, edits, tab).accepted:
            by_entry.setdefault(edit.path[:2], []).append(edit)
        waiting = [[edit for its in by_entry.values() for edit in its]] if by_entry else []
        for batch in waiting:
            try:
                label = f"the change to {spoken(batch[-1].path)}"
                done.shared += self._commit(_with(self.file.document.data, batch), tab, label, burst=burst)
                done.saved += batch
            except InputError as error:
                if len({edit.path[:2] for edit in batch}) > 1:
                    waiting += by_entry.values()
                else:
                    done.refused += [(edit, str(error.problems[0])) for edit in batch]
        return done

    def _commit(self, data: Any, tab: str, label: str, renaming: Any = None, burst: str = "") -> list[str]:
        if self.file.faults:
            raise InputError(*self.file.faults)
        document = self.file.rewritten(data, renaming)
        others = _members([place.path for place in differences(self.file.document.data, document.data)])
        if caused := self._caused(self._read(document.data, "", others, document), "", others):
            raise InputError(*caused)
        self.file.save(document, tab, label, burst)
        return [spoken(place.path) for place in differences(data, document.data)]

    def _entry(self, path: Keys, since: int, tab: str) -> Place:
        if self.file.contested(path, since, tab):
            raise InputError("This has just been changed elsewhere. Look at it again first.")
        if (value := at(longhand(self.file.document.data, path), path)) is ABSENT:
            raise InputError(f"{spoken(path)} is not in the project file.")
        return Place(path, value)

    def vacant(self, parent: Keys, name: str) -> str:
        """The name, if nothing else has it."""
        name, data = tidied(name), longhand(self.file.document.data)
        if not name:
            raise InputError("Give a name.")
        taken = name in map(str.strip, Place(parent, at(data, parent)).names)
        if not taken and len(parent) == 1 and word(parent[0]) in _REFERENCES:
            taken = self._read(data, name, ()).entry is not None
        if taken:
            raise InputError(f"There is already a '{name}'. Choose another name.")
        return name

    def remove(self, path: Keys, since: int, tab: str) -> None:
        self._entry(path, since, tab)
        try:
            self._commit(with_value(self.file.document.data, path, ABSENT), tab, f"the deletion of {spoken(path)}")
        except InputError as error:
            if not (users := [spoken(path_of(one.origin)) for one in error.problems if path_of(one.origin)]):
                raise
            needing = f"{path[-1]} is needed by {some(users)}." * (len(path) == 2)
            raise InputError(*filter(None, [needing]), error.problems[0]) from None

    def copy(self, path: Keys, name: str, since: int, tab: str) -> str:
        body, name = self._entry(path, since, tab).value, self.vacant(path[:-1], name)
        self._commit(with_value(self.file.document.data, (*path[:-1], name), body), tab, f"the copy of {path[-1]}")
        return name

    def rename(self, path: Keys, name: str, since: int, tab: str) -> str:
        """Whatever names it follows."""
        self._entry(path, since, tab)
        name = self.vacant(path[:-1], name)
        data = renamed(self.file.document.data, path, name)
        for place in list(_references(data, path)):
            data = with_value(data, place.path, name)
        self._commit(data, tab, f"the renaming of {path[-1]}", (path, name))
        return name


def _references(data: Any, path: Keys) -> Iterator[Place]:
    keys = _REFERENCES.get(word(path[0]), ()) if len(path) == 2 else ()
    return (one for one in places(data) if one.value == path[-1] and word(one.path[-1]) in keys)
