"""Joins what the project file and its tables say about materials or members into entries."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from codecheck import limits
from codecheck.declarations.fields import read_term, word
from codecheck.errors import Origin, suggest
from codecheck.formula.terms import TOLERANCE, Term
from codecheck.read.context import Keys, Locate, under
from codecheck.read.members import EntryReader, spelled, unknown_action
from codecheck.read.model import DesignCase, Entry, Written
from codecheck.read.row_facts import RowFacts
from codecheck.read.schedules.from_table import Schedule
from codecheck.read.schedules.merging import ABSENT, Records
from codecheck.results.table import Indices

_OF_CASE = (("note",), ("standards",))
_UNLABELLED = (
    "these loads stand under neither a case nor an action. Fill a column 'case' for design loads, which are used as "
    "they stand, or a column 'action' for characteristic loads, which are factored"
)


class _Seen:
    """The cell at which each record was first named."""

    def __init__(self) -> None:
        self._places: list[Callable[[int], Origin]] = []
        self._starts: list[int] = []
        self._rows = array("q")

    def extend(self, schedule: Schedule, rows: Sequence[int]) -> None:
        self._places.append(schedule.place)
        self._starts.append(len(self._rows))
        self._rows.extend(rows)

    def origin(self, record: int, keys: Keys = ()) -> Origin:
        origin = self._places[bisect_right(self._starts, record) - 1](self._rows[record])
        return replace(origin, field=".".join(map(str, keys))) if keys else origin


class _Place:
    """Finds the keys of one record. There is one for each row, and a `partial` is five times its size."""

    __slots__ = ("_locate", "_record")

    def __init__(self, locate: Callable[[int, Keys], Origin], record: int) -> None:
        self._locate, self._record = locate, record

    def __call__(self, keys: Keys) -> Origin:
        return self._locate(self._record, keys)


class Roster:
    """The materials or the members of a project. `bodies` are those in the project file, which `locate` points into."""

    def __init__(self, reader: EntryReader, bodies: Mapping[str, Any], locate: Locate, *, material: bool) -> None:
        self._reader, self._context, self._material = reader, reader.context, material
        self._bodies, self._in_file, self._earlier = bodies, locate, len(reader.context.problems)
        self.numbers: dict[str, int] = {}
        self._records, self._seen = Records(reader.context), _Seen()
        self._defined = set(bodies)
        self._cases, self._cases_seen = Records(reader.context), _Seen()
        self._case_owners = array("q")
        self._case_numbers: dict[tuple[int, str], int] = {}

    def _tell(self, schedule: Schedule, faults: Iterator[tuple[int, str]]) -> None:
        for _, (row, message) in zip(range(limits.LISTED_PROBLEMS), faults, strict=False):
            self._context.complain(schedule.place(row), message)

    def add(self, schedules: Sequence[Schedule]) -> None:
        """A table that holds only loads defines no member."""
        defining = [any(values.path[0] != "loads" for values in schedule.described) for schedule in schedules]
        self._defined.update(*(s.names for s, defines in zip(schedules, defining, strict=True) if defines))
        for schedule in schedules:
            described = [
                replace(v, forms=spelled(v.forms, self._reader.materials)) if v.path == ("material",) else v
                for v in schedule.described
            ]
            names, actions = spelled(schedule.names, self._defined), spelled(schedule.actions, self._reader.actions)
            self._add(replace(schedule, names=names, actions=actions, described=described))

    def _add(self, schedule: Schedule) -> None:
        numbers, known = self.numbers, len(self.numbers)
        records = np.array([numbers.setdefault(name, len(numbers)) for name in schedule.names], np.intp)
        distinct, firsts = np.unique(records, return_index=True)
        new = firsts[distinct >= known].tolist()
        self._records.names += [schedule.names[row] for row in new]
        self._seen.extend(schedule, new)
        for values in schedule.described:
            self._records.add(values, records)
        blank = [""] * len(records)
        cases, actions = (np.array(labels or blank, object) for labels in (schedule.cases, schedule.actions))
        self._tell(schedule, self._faults(schedule, cases != "", actions != ""))
        self._tell(schedule, self._repeats(schedule, cases.tolist(), actions.tolist()))
        for action in (action for action in self._reader.actions if action in schedule.actions):
            for values in (values for values in schedule.loads if values.path not in _OF_CASE):
                self._records.add(values, np.where(actions == action, records, ABSENT), ("loads", action, *values.path))
        self._add_cases(schedule, records, np.flatnonzero(cases != ""))

    def _faults(self, schedule: Schedule, case: Any, action: Any) -> Iterator[tuple[int, str]]:
        loaded, stated, remarked = np.zeros((3, len(case)), bool)
        for values in schedule.loads:
            given = values.form != ABSENT
            if values.path in _OF_CASE:
                remarked |= given & (not values.weak)
            else:
                loaded, stated = loaded | given, stated | (given & (not values.weak or not (case | action).any()))
        for rows, message in (
            (stated & ~case & ~action, _UNLABELLED),
            (case & action, "this row has both a case and an action: keep case for design loads, or else action"),
            ((case | action) & ~loaded, "this row has a case or an action, and no load: give one, even if it is 0"),
            (remarked & ~case, "note and standards belong to a design case here: give the row one, or clear them"),
        ):
            yield from ((row, message) for row in np.flatnonzero(rows)[: limits.LISTED_PROBLEMS].tolist())
        for name in dict.fromkeys(schedule.actions):
            if name and name not in self._reader.actions:
                yield schedule.actions.index(name), unknown_action(name, self._reader.actions)

    @staticmethod
    def _repeats(schedule: Schedule, cases: list[str], actions: list[str]) -> Iterator[tuple[int, str]]:
        """Repeated cases are found among those of every table."""
        first: dict[tuple[str, str], int] = {}
        for row, (name, case, action) in enumerate(zip(schedule.names, cases, actions, strict=True)):
            if not case and (earlier := first.setdefault((name, action), row)) != row:
                what = f"a row for the action {action}" if action else "a row"
                yield row, f"'{name}' already has {what} at {schedule.place(earlier).where}: remove or rename one"

    def _add_cases(self, schedule: Schedule, owners: Indices, rows: Indices) -> None:
        start, listed = len(self._cases.names), rows.tolist()
        names, members = [schedule.cases[row] for row in listed], owners[rows].tolist()
        self._cases.names += names
        self._case_owners.extend(members)
        self._cases_seen.extend(schedule, listed)
        keys = enumerate(zip(members, names, strict=True), start)
        twice = ((at, first) for at, key in keys if (first := self._case_numbers.setdefault(key, at)) != at)
        self._tell(schedule, ((listed[at - start], self._twice(at, self._cases_seen.origin(to))) for at, to in twice))
        records = np.full(len(owners), ABSENT)
        records[rows] = start + np.arange(len(rows))
        for values in schedule.loads:
            self._cases.add(values, records)

    def _twice(self, case: int, earlier: Origin) -> str:
        member, name = self._records.names[self._case_owners[case]], self._cases.names[case]
        return f"'{member}' already has the case '{name}' at {earlier.where}: remove or rename one"

    def _locate(self, record: int, keys: Keys) -> Origin:
        name = self._records.names[record]
        if name in self._bodies and (not keys or _holds(self._bodies[name], keys)):
            return self._in_file((name, *keys))
        return self._records.origin(record, keys) or self._seen.origin(record, keys)

    def _locate_case(self, case: int, keys: Keys) -> Origin:
        return self._cases.origin(case, keys) or self._cases_seen.origin(case, keys)

    def _joined(self, record: int, stated: Any, tabled: Any, path: Keys = ()) -> Any:
        """The project file's value replaces a table's default, and must agree with a table's cell."""
        if (cell := self._records.fields.get(path)) is None:
            if isinstance(stated, list):
                place = (self._records.origin(record, path) or Origin()).where
                here = self._in_file((self._records.names[record], *path))
                self._context.complain(here, f"a part of this is also given at {place}: keep one")
            if not isinstance(stated, Mapping | None):
                return stated
            joined, exact = dict(stated or {}), path[-1:] in (("loads",), ("overrides",))
            for key, value in tabled.items():
                typed = next((k for k in joined if (str(k).strip() == key if exact else word(k) == word(key))), None)
                joined[key] = value if typed is None else self._joined(record, joined.pop(typed), value, (*path, key))
            return joined
        if not cell.weak[record] and (path[0] == "loads" or not self._agree(stated, tabled, cell.same_word)):
            message = f"this is also given at {cell.origin(record).where}: keep one"
            self._context.complain(self._in_file((self._records.names[record], *path)), message)
        return stated

    def _agree(self, stated: Any, tabled: Any, same_word: Any) -> bool:
        if not isinstance(tabled, Term):
            return bool(same_word(stated, tabled))
        try:
            number = read_term(stated, (tabled.kind,), self._context.decimal).magnitude
        except ValueError:
            return False
        return bool(np.isclose(number, tabled.magnitude, rtol=TOLERANCE, atol=0))

    def _read(self, records: Indices) -> Entry | None:
        record = int(records[0])
        name, body = self._records.names[record], self._records.body(records)
        if name in self._bodies:
            body = self._joined(record, self._bodies[name], body)
        return self._reader.read(name, body, partial(self._locate, record), material=self._material)

    def _design(self, entries: Sequence[Entry | None], counts: Sequence[int]) -> list[tuple[DesignCase, ...]]:
        """The design cases of each member, in the order of their rows. None are made if there are problems."""
        cases, owners = self._cases, self._case_owners
        kinds = list(dict.fromkeys(entry and entry.type for entry in entries))
        codes = np.array([kinds.index(entry and entry.type) for entry in entries], np.intp)[np.array(owners, np.intp)]

        def read(alike: Indices) -> DesignCase | None:
            kind, locate = kinds[codes[alike[0]]], partial(self._locate_case, int(alike[0]))
            return kind and self._reader.design_case(kind, "", cases.body(alike), locate)

        samples = list(cases.read(read, codes))
        cases.keep_only_origins()
        if len(self._context.problems) > self._earlier:
            return []
        found: list[DesignCase | None] = [None] * len(owners)
        locate = self._locate_case
        for alike, sample in samples:
            for row, at in enumerate(alike.tolist() if sample else ()):
                assert sample is not None
                written = Written(RowFacts(sample.written.facts, counts[row]), _Place(locate, counts[at]))
                found[at] = DesignCase(cases.names[at], written, sample.standards, sample.note)
        order = np.argsort(owners, kind="stable")
        ranked = [found[at] for at in order.tolist()]
        bounds = np.searchsorted(np.array(owners, np.intp)[order], np.arange(len(entries) + 1)).tolist()
        return [tuple(filter(None, ranked[start:end])) for start, end in pairwise(bounds)]

    def _check_names(self) -> bool:
        noun = "material" if self._material else "member"
        unknown = [name for name in self.numbers if name not in self._defined]
        known = sorted(self._defined)[:5000] if unknown else []
        for name in unknown[: limits.LISTED_PROBLEMS]:
            hint = suggest(name, known) or f"Describe it under {noun}s, or in a table."
            self._context.complain(self._seen.origin(self.numbers[name]), f"there is no {noun} '{name}'. {hint}")
        return not unknown

    def entries(self) -> dict[str, Entry]:
        """Those of the project file, and then the tables' in the order of their rows."""
        names, records, locate = self._records.names, self._records, self._locate
        records.merge()
        self._cases.merge()
        shared = {self.numbers[name] for name in self._bodies.keys() & self.numbers.keys()}
        records.alone |= shared
        texts = [""] * len(names)
        if told := records.fields.pop(("description",), None):  # it would keep every row apart
            forms = [*(str(form).strip() for form in told.forms), ""]
            texts = [forms[code] for code in told.form.tolist()]
        samples: list[Entry | None] = [None] * len(names)
        rows = np.zeros(len(names), np.intp)
        for alike, sample in records.read(self._read) if self._check_names() else ():
            rows[alike] = np.arange(len(alike))
            for at in alike.tolist():
                samples[at] = sample
        records.keep_only_origins()
        for at, like in enumerate(samples):
            for case in like.design if like else ():
                if (again := self._case_numbers.get((at, case.name))) is not None:
                    self._context.complain(self._cases_seen.origin(again), self._twice(again, case.written.locate(())))
        self.numbers = {names[at]: at for at in shared}
        self._case_numbers, self._defined = {}, set()
        counts = list(range(max(len(names), len(self._case_owners))))  # so that rows share their integers
        design = self._design(samples, counts)
        found: dict[str, Entry | None] = {
            name: None
            if name in self.numbers
            else self._reader.read(name, body, under(self._in_file, name), material=self._material)
            for name, body in self._bodies.items()
        }
        if len(self._context.problems) > self._earlier:
            return {}
        for at, (like, row) in enumerate(zip(samples, rows.tolist(), strict=True)):
            if like is None:
                continue
            written = Written(RowFacts(like.written.facts, counts[row]), _Place(locate, counts[at]))
            same = like.material, like.checks, like.standards, like.actions
            rest = like.conditions, like.checked_elsewhere
            cases = like.design + design[at]
            text = like.description or texts[at]
            found[names[at]] = Entry(names[at], like.type, written, text, *same, cases, *rest)
        return {name: entry for name, entry in found.items() if entry}


def _holds(body: Any, keys: Keys) -> bool:
    """Whether a body in the project file has a value at a path."""
    if not isinstance(body, Mapping):
        return body is not None
    return not keys or any(word(key) == word(keys[0]) and _holds(inner, keys[1:]) for key, inner in body.items())
