"""The project file as the only truth: what it holds now, who changed what, and the way back."""

import codecs
import time
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path
from typing import Any

import yaml
from tomlkit.exceptions import TOMLKitError

from codecheck.errors import InputError, Origin, Problem
from codecheck.present.atomic import write_file
from codecheck.read.context import Keys
from codecheck.read.documents.reader import Document, read_document
from codecheck.read.files import Files, Stamp, stamp
from codecheck.results.input_file import InputFile
from codecheck.workbench.editing.data import ABSENT, at, differences, related, renamed
from codecheck.workbench.editing.toml_text import TomlText
from codecheck.workbench.editing.yaml_text import YamlText

_MOST_UNDONE = 200
_WIDE = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_BY_HAND = "this cannot be saved without disturbing the rest of the file. Make this change in a text editor."


@dataclass(frozen=True)
class _Step:
    """`burst` is the same for the saves that are made while one field is typed in."""

    tab: str
    label: str
    burst: str
    before: bytes
    after: bytes


class ProjectFile:
    """`document` is the last that could be read, and `faults` say why the present one cannot. `revision` grows with
    each change to it or to a file that it names, and is greater than any of an earlier server's. `touched` is a
    value that the last change set."""

    def __init__(self, path: Path) -> None:
        self.path, self.faults = path, list[Problem]()
        self.document = Document(InputFile(path.name, path, b""), {})
        self.revision = time.time_ns() // 10**6
        self._content: bytes | None = None
        self._changes: list[tuple[int, str, Keys]] = []
        self._done: list[_Step] = []
        self._undone: list[_Step] = []
        self._named: dict[Path, Stamp] = {}
        self.touched: Keys = ()
        self.refresh()
        self.first = self.revision

    def watch(self, files: dict[Path, Stamp]) -> None:
        self._named = {path: seen for path, seen in files.items() if path != self.path} | self._named

    def refresh(self) -> None:
        """Picks up what was changed outside. Undoing would write over that, so the history ends there."""
        if any(stamp(path) != seen for path, seen in self._named.items()):
            self._named, self.revision = {}, self.revision + 1
        content = None
        try:
            content = Files(self.path.parent, sealed=True).read(self.path.name).content
            if content != self._content:
                self._take(self._parsed(content), "")
                self._done, self._undone = [], []
        except InputError as error:
            if content != self._content or not self.faults:
                self._content, self.faults, self.revision = content, list(error.problems), self.revision + 1

    def _parsed(self, content: bytes) -> Document:
        document = read_document(InputFile(self.path.name, self.path, content))
        if document.problems:
            raise InputError(*document.problems)
        if not isinstance(document.data, dict):
            raise document.file.error("this is not a project file. To start one, name a file that does not exist yet.")
        return document

    def _take(self, document: Document, tab: str) -> None:
        """A change within a list counts for the whole list, whose items may have moved. Where one was removed, they
        have moved under the tab that did it too."""
        self.revision += 1
        for place in (changed := list(differences(self.document.data, document.data))):
            path = tuple(takewhile(lambda key: isinstance(key, str), place.path))
            moved = isinstance(place.path[-1], int) and place.value is ABSENT
            self._changes.append((self.revision, "" if moved else tab, path))
        self.document, self._content, self.faults = document, document.file.content, []
        self.touched = next((place.path for place in changed if place.value is not ABSENT), ())

    def contested(self, path: Keys, since: int, tab: str) -> bool:
        """Whether this may not be what it was at the revision that a tab showed."""
        later = takewhile(lambda change: change[0] > since, reversed(self._changes))
        return any(author != tab and related(path, changed) for _, author, changed in later)

    def rewritten(self, data: Any, renaming: tuple[Keys, str] | None = None) -> Document:
        """The file as it would be with this data. It is read back, to see that it says what was meant. Values that
        share an anchor change together, as they do in an editor."""
        content, old = self.document.file.content, self.document.data
        encoding = _WIDE.get(content[:2], "utf-8")
        try:
            text = content.decode(encoding, "surrogateescape")
            mark, text = ("\ufeff", text[1:]) if text.startswith("\ufeff") else ("", text)
            suffix = self.path.suffix.lower()
            editor = TomlText(text) if suffix == ".toml" else YamlText(text, as_json=suffix == ".json")
            if renaming:
                editor.rename(*renaming)
                old = renamed(old, *renaming)
            wanted = list(differences(old, data))
            for place in wanted:
                editor.put(place.path, data)
        except (ValueError, yaml.YAMLError, TOMLKitError) as error:
            raise (error if isinstance(error, InputError) else InputError(_BY_HAND)) from None
        try:
            document = self._parsed((mark + editor.text).encode(encoding, "surrogateescape"))
        except InputError as error:
            shared = any("anchor" in problem.message for problem in error.problems)
            raise InputError("other parts of the file refer to this by its anchor." * shared or _BY_HAND) from None
        sharing = isinstance(editor, YamlText) and "&" in text
        meant = all(place.value in (ABSENT, at(document.data, place.path)) for place in wanted)
        if not (meant if sharing else document.data == data):
            raise InputError(_BY_HAND)
        return document

    def _write(self, document: Document, tab: str) -> None:
        revision = self.revision
        self.refresh()
        if self.faults or self.revision != revision:
            raise Origin(self.path.name).error("it has just been changed elsewhere, so nothing was saved. Try again.")
        write_file(self.path, document.file.content)
        self._take(document, tab)

    def save(self, document: Document, tab: str, label: str, burst: str = "") -> None:
        step = _Step(tab, label, burst, self.document.file.content, document.file.content)
        if step.before != step.after:
            self._write(document, tab)
            if burst and self._done and (self._done[-1].tab, self._done[-1].burst) == (tab, burst):
                step = replace(step, before=self._done.pop().before)
            self._done, self._undone = [*self._done[1 - _MOST_UNDONE :], step], []

    def history(self, tab: str) -> Iterable[str]:
        """What this tab may undo, and redo. It may not take back another's change."""
        return [steps[-1].label if steps and steps[-1].tab == tab else "" for steps in (self._done, self._undone)]

    def undo(self, tab: str, *, redo: bool = False) -> str:
        source, target = (self._undone, self._done) if redo else (self._done, self._undone)
        if not source or source[-1].tab != tab:
            why = ": the last change was made in another tab" * bool(source)
            raise InputError(f"There is nothing to {'redo' if redo else 'undo'}{why}.")
        self._write(self._parsed(source[-1].after if redo else source[-1].before), "")
        target.append(replace(source.pop(), burst=""))
        return target[-1].label
