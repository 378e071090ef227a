"""The input that a sweep or a sizing sets free: what its name stands for, its values, and what does not follow it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

import numpy as np

from codecheck.declarations.checks import reachable
from codecheck.declarations.facts import Facts, Scope
from codecheck.declarations.fields import Spec, read_term
from codecheck.declarations.inputs import specs
from codecheck.declarations.records import holds_records, paths, rebuilt, shown, spread
from codecheck.errors import InputError, Origin, suggest
from codecheck.formula.terms import Term
from codecheck.jobs.job import Job
from codecheck.plan.planner import Plan
from codecheck.read.accepted import options_of
from codecheck.read.context import Context
from codecheck.read.implied import Implied, refuse_contradictions, with_implied
from codecheck.read.model import Entry, Project, Written
from codecheck.results.values import Value
from codecheck.studies.compare.bases import mismatches
from codecheck.units import Kind, describe

# By a field of an Edit and a key there: its present value, and the paths that change within that, or "" for all of it.
Places = dict[tuple[str, str], tuple[Any, set[str]]]


@dataclass(frozen=True)
class Tried:
    """The values to try: numbers of one `kind`, or with no kind, choices."""

    values: Any
    kind: Kind | None = None

    def __len__(self) -> int:
        return len(self.values)

    def shown(self, row: int) -> Value | str:
        return Value(float(self.values[row]), self.kind) if self.kind else shown(self.values[row])


@dataclass(frozen=True)
class Edit:
    """One value, written where a user would write it: in an entry, its material or the options of the standards.

    The conditions of the material give up their own values of the keys that are `levelled`.
    """

    entry: Entry
    own: dict[str, Any] = field(default_factory=dict)
    material: dict[str, Any] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    levelled: set[str] = field(default_factory=set)

    def _member(self) -> Entry:
        entry, design = self.entry, {key: value for key, value in self.own.items() if key.startswith("design.")}
        own = {key: value for key, value in self.own.items() if key not in design}
        cases = tuple(replace(case, written=_amended(case.written, design)) for case in entry.design)
        return replace(entry, written=_amended(entry.written, own), design=cases)

    def materials(self, project: Project) -> dict[str, Entry]:
        """The one that changes, if any. What its values imply is found anew."""
        if not self.material:
            return {}
        old = project.materials[self.entry.name if self.entry.type.material else self.entry.material]

        def stated(written: Written, changes: Mapping[str, Any]) -> Written:
            facts = {key: value for key, value in written.facts.items() if not isinstance(value, Implied)}
            return Written(facts | dict(changes), written.locate)

        same = {key: self.material[key] for key in self.levelled}
        states = {name: stated(state, same) for name, state in (old.conditions or {}).items()}
        new = replace(old, written=stated(old.written, self.material), conditions=states or None)
        return {new.name: with_implied(new, project.selections.values(), _context(project))}

    def with_options(self, project: Project) -> Project:
        selections = {
            label: replace(one, written=_amended(one.written, self.options, f"standards.{label}."))
            for label, one in project.selections.items()
        }
        return replace(project, selections=selections)

    def applied(self, project: Project) -> Project:
        """Other members share the material, so only this entry may be checked in the result."""
        members = {**project.members, self.entry.name: self._member()} if self.own else project.members
        materials = {**project.materials, **self.materials(project)}
        return replace(self.with_options(project), members=members, materials=materials)

    def objection(self, project: Project) -> str:
        """Why the project would be refused with it, if the description then contradicts itself."""
        context, materials = _context(project), self.materials(project)
        members = [] if self.entry.type.material else [self._member()]
        for entry, changes in (*((m, self.own) for m in members), *((m, self.material) for m in materials.values())):
            if not (known := specs(entry.type.inputs)).keys().isdisjoint(changes):
                facts = {k: v for k, v in entry.written.facts.items() if k in known and not isinstance(v, Implied)}
                context.validate(entry.type.inputs, facts, lambda keys: Origin())
        if not context.problems and (name := self.entry.material) in project.materials:
            refuse_contradictions(members, {name: materials.get(name, project.materials[name])}, context)
        return context.problems[0].message if context.problems else ""


class FreeInput:
    """Inputs of one material or member that take the same values. `remarks` say what is held as it is."""

    def __init__(self, project: Project, entry: Entry, names: tuple[str, ...], checks: Sequence[str] = ()) -> None:
        self.entry, self.names, self.decimal = entry, names, project.decimal
        self._project, self._checks = project, checks
        self._material = entry if entry.type.material else project.materials.get(entry.material)
        self._standards = {name for s in project.selections.values() for name in (s.scope.label, s.scope.id)}
        self._shared = {name for one in (self._material, entry) if one for name in specs(one.type.inputs)}
        self._written_at: dict[str, Places] = {}
        plan = self._planned = self._plan(project)
        self.jobs = list(plan.jobs(entry.name, parts=True))
        self._parts = {one.name: one.part for one in plan.family(plan.entry(entry.name)) if one.part}
        if not self.jobs:
            raise InputError(f"No selected check applies to {entry.name}.")
        known = self._known()
        for name in (name for name in names if name not in known):
            start = name.partition(".")[0]
            lists = [key for key in known if key.startswith(f"{start}.") and start not in self._standards]
            hint = f"Choose from: {', '.join(lists)}." if lists and len(lists) < 30 else suggest(name, known)
            raise InputError(f"'{name}' is not an input of {entry.name} that can be varied. {hint}".strip())
        self._specs = [known[name] for name in names]
        self.spec = self._specs[0][0]
        for other in (found[0] for found in self._specs[1:]):
            if (wanted := _nature(self.spec)) != (found := _nature(other)):
                raise InputError(f"{self.spec.name} is {wanted} and {other.name} is {found}: vary them apart.")
        items = [step for step in names[0].split(".")[1:] if step.isdecimal() and not names[0].startswith("loads.")]
        self.title = (self.spec.declared.description or names[0]) + "".join(f", item {item}" for item in items)

        self.name = entry.name
        self.remarks = [*self._held(), *self._held_by_standards()]
        acting = {action for one in plan.family(plan.entry(entry.name)) for action in one.actions or ()}
        self.remarks += [text for action, text in mismatches(project).items() if action in acting]

    def _held(self) -> Iterator[str]:
        self._require_parts_to_follow()
        yield from (*self._held_by_conditions(), *self._held_by_sources())

    def _key(self, scope: Scope, facts: Facts, name: str) -> str | None:
        """The fact that a name stands for under a standard, or None if it is another standard's. A shared input that is
        given does not displace a standard's own value of it."""
        start, _, rest = name.partition(".")
        if name in facts or name.startswith(("loads.", "design.")):
            return name
        if start not in self._standards:
            found = scope.find(facts, name)
            shared = start in self._shared and (found is None or found.startswith("standards."))
            return name if shared else found or self._under(scope, facts, name)
        if start not in (scope.label, scope.id):
            return None
        return (scope.find(facts, rest) if "." in rest else None) or self._under(scope, facts, rest)

    def _under(self, scope: Scope, facts: Facts, name: str) -> str:
        """A standard's key for an input: the project's if the load combinations read it, unless the entry has one."""
        shared = facts.keys().isdisjoint(scope.keys(name)[:-1]) and self._combines(scope, name)
        return scope.keys(name)[-1 if shared else 0]

    def _holding(self, key: str, entry: Entry | None = None) -> list[str]:
        """The conditions that keep a value of their own in place of the material's, as they do when that is edited."""
        entry = entry or self.entry
        material = entry if entry.type.material else self._project.materials.get(entry.material)
        if material is None or (material is not entry and key in spread(entry.written.facts)):
            return []
        own = [name for name, written in (material.conditions or {}).items() if key in spread(written.facts)]
        return own if len(own) < len(material.conditions or ()) else []

    def _changes(self, job: Job, value: Any) -> dict[str, Any]:
        keys = [key for name in self.names if (key := self._key(job.scope, job.facts, name))]
        if part := self._parts.get(job.labels["member"]):
            keys = [key for key in keys if key not in part.copies]
            keys += [key for key, source in part.copies.items() if source in self.names]
        return {key: value for key in keys if job.labels["condition"] not in self._holding(key)}

    def _held_by_standards(self) -> Iterator[str]:
        for name in (name for name in self.names if name in self._shared):
            for job in {job.scope: job for job in self.jobs}.values():
                if (key := job.scope.find(job.facts, name)) in job.scope.keys(name)[:2]:
                    held = f"is given too, and is kept: to vary it, name {key}" if name in job.facts else "is varied"
                    yield f"Under {job.scope.label}, its own {name} {held}."

    def _require_parts_to_follow(self) -> None:
        """Refuses a number from which the size or the loads of a part were worked out."""
        for name in self.names if self.spec.kind else ():
            bare = name if name.startswith(("loads.", "design.")) else name.rpartition(".")[2]
            if shaping := self.entry.type.parts.keys() & set(name.split(".")):
                raise InputError(
                    f"The parts of {self.entry.name} are worked out from its {min(shaping)}, and would not follow it. "
                    "Change that in the project, and run it again."
                )
            for member, part in self._parts.items():
                if bare in self.entry.type.effects or bare in part.depends | part.replaced:
                    raise InputError(
                        f"{member} was worked out with the {name} of {self.entry.name}, and would not follow it. "
                        "Change that in the project, and run it again."
                    )

    def _held_by_conditions(self) -> Iterator[str]:
        keys = {
            name: {key for job in self.jobs if (key := self._key(job.scope, job.facts, name))} for name in self.names
        }
        conditions = (self._material and self._material.conditions) or {}
        for name, its in keys.items():
            if held := sorted({condition for key in its for condition in self._holding(key)}):
                yield f"The condition {' and '.join(held)} keeps its own {name}."
            elif any(its & written.facts.keys() for written in conditions.values()):
                yield f"Every condition takes the same {name}, in place of its own."

    def _held_by_sources(self) -> Iterator[str]:
        """A plugin has worked its loads out already, so they cannot follow."""
        given = self._project.contributions
        for working in (result for result, members in given.workings if self.entry.name in members):
            for name in self.names:
                now = [shown(job.facts.get(self._key(job.scope, job.facts, name) or "")) for job in self.jobs]
                sized = {(v.magnitude, v.kind.dimension) for v in now if isinstance(v, Value) and v.kind.si}
                for one in working.inputs:
                    same = isinstance(v := one.value, Value) and (v.magnitude, v.kind.dimension) in sized
                    if same or one.name == name.rpartition(".")[2]:
                        raise InputError(
                            f"'{working.title}' was worked out for {self.entry.name} with its {name}, and would not "
                            "follow it. Change that in the project, and run it again."
                        )
        if self.entry.name in given.members:
            yield "The loads that a plugin supplied are held as they are: confirm the answer by running the project."

    def _plan(self, project: Project) -> Plan:
        return Plan(project, self._checks, [self.entry.name])

    def _known(self) -> dict[str, list[Spec]]:
        """What can be varied, by name. Standards may declare one choice with different values."""
        known: dict[str, list[Spec]] = defaultdict(list)
        for scope, check in dict.fromkeys((job.scope, job.check) for job in self.jobs):
            for spec in check.reachable():
                known[spec.name].insert(0, spec)
            for name, found in options_of(self._project.registry, scope.id).items():
                known[name] += [spec for spec in found if spec.kind is None]
                known |= {f"{start}.{name}": found for start in (scope.label, scope.id)}
        for described in filter(None, (self._project.materials.get(self.entry.material), self.entry)):
            known |= {name: [spec] for name, spec in specs(described.type.inputs).items()}
        loads = specs(self.entry.type.loads) if self.entry.type.loads else {}
        own = {*self.entry.written.facts, *(key for case in self.entry.design for key in case.written.facts)}
        for key, value in {key: value for job in self.jobs for key, value in job.facts.items()}.items():
            name = key.rpartition(".")[2]
            if key.startswith(("loads.", "design.")):
                known |= {key: [loads[name]]} if key in own else {}
            elif key.count(".") == 1 + key.startswith("standards.") and known.get(name):
                known[key] = known[name]
            wholes = (name, key, key.removeprefix("standards."))
            known |= {path: [spec] for whole in wholes for path, spec in paths(whole, value)}
        for name, value in self.entry.written.facts.items():  # a record that only its parts are worked out from
            known = {path: [spec] for path, spec in paths(name, value)} | known
        known.pop("loading", None)
        return {name: found for name, found in known.items() if found and not (found[0].many or found[0].record[0])}

    def read(self, texts: Sequence[Any]) -> Tried:
        """Numbers in rising order, or choices in the order given."""
        values = [self._one(text) for text in texts]
        if self.spec.kind is None:
            return Tried(list({str(shown(value)): value for value in values}.values()))
        if len({term.kind for term in values}) > 1:
            raise InputError(f"Give all the values of {self.names[0]} in total, or all per length.")
        return Tried(np.unique([term.magnitude for term in values]), values[0].kind)

    def _one(self, text: Any) -> Any:
        """Each of the inputs must accept it, under one standard at least."""
        text = int(text) if self.spec.kind is None and isinstance(text, float) and text.is_integer() else text
        read = []
        for name, candidates in zip(self.names, self._specs, strict=True):
            context = _context(self._project)
            for spec in candidates if self.spec.kind is None else candidates[:1]:
                with context.catching(lambda keys: Origin()):
                    read.append(spec.read(text, context))
                    break
            else:
                raise InputError(f"{name}: {context.problems[0].message}")
        return read[0]

    def alternatives(self, standard: str | None = None) -> list[Any]:
        """Those that the member's own value offers, under one standard or all. They sort from the lightest."""
        jobs = (job for job in self.jobs if standard in (None, job.scope.label))
        held = (job.facts.get(self._key(job.scope, job.facts, self.names[0]) or "") for job in jobs)
        offering = dict.fromkeys(value for value in held if hasattr(value, "alternatives"))
        return sorted(dict.fromkeys(other for value in offering for other in value.alternatives()))  # type: ignore[union-attr]

    def every_choice(self) -> list[Any]:
        if offered := self.alternatives():
            return offered
        yes_or_no = (False, True) if self.spec.yes_or_no else ()
        return list(dict.fromkeys(choice for spec in self._specs[0] for choice in spec.choices or yes_or_no))

    def span(self, start: Any, stop: Any) -> tuple[float, float, Kind]:
        low, high = self._one(start), self._one(stop)
        if not isinstance(low, Term):
            raise InputError(f"{self.names[0]} is a choice, and has no range: list its values.")
        self.read([start, stop])
        if low.magnitude >= high.magnitude:
            raise InputError(f"start ({start}) must be less than stop ({stop}).")
        return float(low.magnitude), float(high.magnitude), low.kind

    def difference(self, text: Any, kind: Kind) -> float:
        try:
            return float(read_term(text, (kind,), self.decimal).magnitude)
        except ValueError as error:
            raise InputError(f"step: {error}") from None

    def _combines(self, scope: Scope, key: str) -> bool:
        """Whether a standard's load combinations read it. They are the whole project's."""
        rule = self._project.registry.standards[scope.id].combinations
        return rule is not None and any(spec.name == key.rpartition(".")[2] for spec in reachable(rule.inputs))

    def _homes(self, entry: Entry, scope: Scope, name: str, key: str, held: bool) -> Iterator[tuple[str, str]]:
        """The fields of an Edit and the keys there that take a fact. An option is changed for this entry alone, unless
        it is named as the project's or the load combinations read it."""
        start, (under, _, bare) = key.partition(".")[0], key.rpartition(".")
        if start in (*self._standards, "standards"):
            if bare not in options_of(self._project.registry, scope.id):
                return
            combines = self._combines(scope, bare) and under.rpartition(".")[2] in (scope.label, scope.id)
            if start == "standards" and (combines or name.startswith("standards.")):
                yield "options", key
                return
            yield from [("options", f"standards.{scope.label}.{bare}")] * combines
            key = f"{scope.label}.{bare}" if start == "standards" else key
        of_material = key in self._shared and key not in specs(entry.type.inputs)
        yield "material" if entry.type.material or of_material or held or self._holding(key, entry) else "own", key

    def _places(self, entry: Entry) -> Places:
        found: Places = {}
        plan, scopes = self._planned, dict.fromkeys(job.scope for job in self.jobs)
        for target, scope, name in product(plan.targets_of(entry), scopes, self.names):
            facts = spread(plan.facts(target))
            key = self._key(scope, facts, name)
            if key is None or name in entry.type.effects or target.condition in (held := self._holding(key, entry)):
                continue
            whole = next((k for k, v in facts.items() if key.startswith(f"{k}.") and holds_records(v)), key)
            for home in self._homes(entry, scope, name, whole, bool(held)):
                found.setdefault(home, (facts.get(whole), set()))[1].add(key.removeprefix(whole))
        return found

    def _edit(self, entry: Entry, value: Any) -> Edit:
        if entry.name not in self._written_at:
            self._written_at[entry.name] = self._places(entry)
        edit = Edit(entry)
        for (place, key), (held, inner) in self._written_at[entry.name].items():
            for path in inner:
                held = with_item(held, path, value) if path else value
            getattr(edit, place)[key] = held
            if place == "material" and not any(self._holding(key + path, entry) for path in inner):
                edit.levelled.add(key)
        return edit

    def _chosen(self, value: Any) -> Project:
        """The project with one value. It is planned anew, as its parts, checks and combinations may change."""
        return self._edit(self.entry, value).applied(self._project)


def _nature(spec: Spec) -> str:
    return describe(spec.kind.dimension) if spec.kind else "a choice"


def with_item(records: Any, path: str, value: Any) -> Any:
    return rebuilt(records, lambda leaf: value if leaf.path == path else leaf.value)


def _context(project: Project) -> Context:
    return Context(project.registry, project.files, project.decimal)


def _amended(written: Written, changes: Mapping[str, Any], start: str = "") -> Written:
    return Written({**written.facts, **{k: v for k, v in changes.items() if k.startswith(start)}}, written.locate)
