"""Decides which checks apply to which members, under which cases, and makes the job for any one of them."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cache, cached_property
from typing import Any

from codecheck.declarations.checks import Check
from codecheck.declarations.extensions import MemberType
from codecheck.declarations.inputs import specs
from codecheck.declarations.loading import Action, ActionType, LoadShape, written_under
from codecheck.declarations.records import spread
from codecheck.errors import InputError, placed, suggest
from codecheck.formula.confirmations import applying
from codecheck.formula.terms import quantity
from codecheck.jobs.job import Job, Refused
from codecheck.plan.combinations import Case, Combined, combine, misfit
from codecheck.plan.parts import with_parts
from codecheck.read.model import DesignCase, Entry, Project, Selection, Written

_FEW_ACTIONS = 6


@dataclass(frozen=True, slots=True)
class Target:
    """A material or member in one condition. `layers` hold its facts, each overriding those before it."""

    entry: Entry
    condition: str
    layers: tuple[Written, ...]
    standards: tuple[str, ...] | None

    def facts(self) -> dict[str, Any]:
        return {key: value for layer in self.layers for key, value in layer.facts.items()}

    def loads(self) -> frozenset[str]:
        return self.entry.load_names()


def matches(name: str, patterns: Sequence[str]) -> bool:
    return any(name == pattern or fnmatchcase(name, pattern) for pattern in patterns)


@cache
def takes_loads(check: Check, kind: MemberType) -> bool:
    return bool(kind.loads) and any(s.name in kind.effects or s.name == "loading" for s in check.reachable())


def _without_idle_actions(project: Project) -> Project:
    """A schedule or a model may list every action for every member. Where they are many, those whose loads are all zero
    are not combined."""

    def lightened(entry: Entry) -> Entry:
        if len(entry.actions or ()) <= _FEW_ACTIONS:
            return entry
        facts = dict(entry.written.facts)
        loads = {key: written_under(key) for key in facts if key.startswith("loads.")}
        acting = {action for key, action in loads.items() if getattr(facts[key], "magnitude", 1) != 0}
        acting |= {action.name for action in project.actions.values() if action.self_weight}
        kept = {key: value for key, value in facts.items() if key not in loads or loads[key] in acting}
        actions = tuple(action for action in entry.actions or () if action in acting)
        return replace(entry, written=Written(kept, entry.written.locate), actions=actions) if actions else entry

    if len(project.actions) <= _FEW_ACTIONS:
        return project
    return replace(project, members={name: lightened(entry) for name, entry in project.members.items()})


class Plan:
    """A project's work, narrowed by globs on check ids and on the names of members and materials."""

    def __init__(self, project: Project, checks: Sequence[str] = (), members: Sequence[str] = ()) -> None:
        with applying(project.confirmations):
            project = with_parts(_without_idle_actions(project))
        self.project, self.check_globs, self.member_globs = project, tuple(checks), tuple(members)
        self.combined: dict[tuple[str, tuple[Action, ...]], Combined] = {}
        self._checks: dict[Hashable, list[tuple[Selection, Check]]] = {}
        self._shapes: dict[Hashable, LoadShape] = {}
        self.options = {key: v for s in project.selections.values() for key, v in s.written.facts.items()}
        selected = {selection.scope.id for selection in project.selections.values()}
        ids = [id for id, check in project.registry.checks.items() if check.standard in selected]
        for what, globs, known in (("check", checks, ids), ("member", members, [*project.materials, *project.members])):
            for glob in globs:
                if not any(matches(name, (glob,)) for name in known):
                    raise InputError(f"'{glob}' matches no {what} of this project. {suggest(glob, known)}".strip())

    @cached_property
    def targets(self) -> list[Target]:
        """Materials, then members. A chosen member brings its material, and those of its parts that have a check."""
        project, globs = self.project, self.member_globs
        members = [entry for entry in project.members.values() if not globs or self._chosen(entry)]
        members = [entry for entry in members if entry.part is None or self.is_checked(entry)]
        needed = {entry.material for entry in members}
        materials = [e for e in project.materials.values() if not globs or e.name in needed or matches(e.name, globs)]
        return [target for entry in (*materials, *members) for target in self.targets_of(entry)]

    def _chosen(self, entry: Entry) -> bool:
        whole = entry.part and self.project.members[entry.part.whole]
        return matches(entry.name, self.member_globs) or bool(whole and self._chosen(whole))

    def family(self, entry: Entry) -> list[Entry]:
        """The member, its parts, and theirs."""
        return [entry, *(one for name in entry.parts for one in self.family(self.project.members[name]))]

    def is_checked(self, entry: Entry) -> bool:
        """Whether any check applies to it, or to a part of it."""
        return any(any(self.checks(self.targets_of(one)[0])) for one in self.family(entry))

    def of_whole(self, entry: Entry) -> list[tuple[Selection, Check]]:
        """The checks that take the whole of which this is a division, even if the run leaves them out."""
        if not (entry.part and entry.part.within):
            return []
        whole = self.targets_of(self.project.members[entry.part.whole])[0]
        return self._under(whole, whole.loads())

    def _answered(self, entry: Entry) -> frozenset[tuple[str, str]]:
        return frozenset((s.scope.label, check.question.id) for s, check in self.of_whole(entry) if check.question)

    def role(self, entry: Entry) -> Hashable:
        """What a part, or a member that has parts, must share with another for the two to be checked together."""
        if entry.parts or entry.divided:
            return entry.name
        return entry.part and (entry.part.questions, entry.part.waived_by, entry.part.replaced, self._answered(entry))

    def facts(self, target: Target) -> dict[str, Any]:
        """What a part replaces is not brought back by its material, or by a standard's options."""
        facts, part = self.options | target.facts(), target.entry.part
        if part is None:
            return facts
        own = target.entry.written.facts
        return {key: v for key, v in facts.items() if key in own or key.rpartition(".")[2] not in part.replaced}

    def _suits(self, entry: Entry, selection: Selection, check: Check) -> bool:
        """A divided member takes only the checks that know of it, and its parts take the rest."""
        if entry.divided and ((spec := specs(check.inputs).get(entry.type.divided_by)) is None or spec.declared.own):
            return False
        if (part := entry.part) is None:
            return True
        asked = check.question.id if check.question else ""
        left = check.standard in part.waived_by or (selection.scope.label, asked) in self._answered(entry)
        return not left and (not part.questions or asked in part.questions)

    def targets_of(self, entry: Entry) -> list[Target]:
        material = entry if entry.type.material else self.project.materials.get(entry.material)
        own = () if material is entry else (entry.written,)
        if material is None:
            return [Target(entry, "", own, entry.standards)]
        standards = material.standards if entry.standards is None else entry.standards
        if not material.conditions:
            return [Target(entry, "", (material.written, *own), standards)]
        return [Target(entry, k, (material.written, v, *own), standards) for k, v in material.conditions.items()]

    def entry(self, name: str) -> Entry:
        if (entry := self.project.members.get(name) or self.project.materials.get(name)) is None:
            known = [*self.project.materials, *self.project.members]
            raise InputError(f"There is no member or material '{name}'. {suggest(name, known)}".strip())
        return entry

    def checks(self, target: Target) -> Iterator[tuple[Selection, Check]]:
        """A check that a member names runs on it whatever its loads; one that the project names need not be
        automatic."""
        globs = self.check_globs
        return (found for found in self._under(target, target.loads()) if not globs or matches(found[1].id, globs))

    def narrowed(self, target: Target) -> bool:
        """Whether the user's choice of checks leaves out one that would take the member's loads."""
        whole = replace(target, entry=replace(target.entry, checks=("*",)))
        chosen = {(selection.scope.label, check) for selection, check in self.checks(target)}
        return any(
            takes_loads(check, target.entry.type) and (selection.scope.label, check) not in chosen
            for selection, check in self._under(whole, target.loads())
        ) or any(self.narrowed(self.targets_of(self.project.members[name])[0]) for name in target.entry.parts)

    def _under(self, target: Target, loads: frozenset[str]) -> list[tuple[Selection, Check]]:
        entry, keys = target.entry, frozenset(key for layer in target.layers for key in layer.facts)
        alike = entry.type, entry.checks, target.standards, keys, loads, self.role(entry)
        if alike not in self._checks:
            self._checks[alike] = list(self._applicable(target, loads))
        return self._checks[alike]

    def _applicable(self, target: Target, loads: frozenset[str]) -> Iterator[tuple[Selection, Check]]:
        entry, facts = target.entry, self.facts(target)
        for label, selection in self.project.selections.items():
            if target.standards is not None and label not in target.standards:
                continue
            patterns = selection.checks if entry.checks is None else entry.checks
            for id, check in self.project.registry.checks.items():
                applies = entry.type.id in check.applies_to if check.applies_to else not entry.type.material
                if check.standard != selection.scope.id or not self._suits(entry, selection, check):
                    continue
                if id in (entry.checks or ()) and (entry.part is None or (applies and not (check.when or check.needs))):
                    yield selection, check
                elif applies and (matches(id, patterns) if patterns is not None else True):
                    names = (*check.when, *check.unless, *check.needs)
                    has = {n for n in names if n in loads or selection.scope.find(facts, n)}
                    wanted = (check.automatic or id in (*(patterns or ()), *self.check_globs)) and has >= {*check.needs}
                    if wanted and (not check.when or has & set(check.when)) and not has & set(check.unless):
                        yield selection, check

    def shape(self, entry: Entry) -> LoadShape:
        """The actions that load a member, its own weight's among them, as its type arranges them."""
        kind, written = entry.type, tuple(key for key in entry.written.facts if key.startswith("loads."))
        choices = {key: value for key, value in entry.written.facts.items() if isinstance(value, str)}
        if (alike := (kind, entry.actions, written, *choices.items())) not in self._shapes:
            assert kind.loads is not None
            actions: list[Action] = []
            keys: dict[tuple[str, str], str] = {}
            for action in (
                a for a in self.project.actions.values() if a.name in (entry.actions or ()) or a.self_weight
            ):
                start = f"loads.{action.name}"
                names = frozenset(key.rpartition(".")[2] for key in written if key.rpartition(".")[0] == start)
                for part, its in (kind.arrange(action, names, choices) if kind.arrange else {action: names}).items():
                    while part.name != action.name and part.name in self.project.actions:
                        part = replace(part, name=f"{part.name}'")
                    actions.append(part)
                    keys |= {(part.name, name): f"{start}.{name}" for name in its}
            self._shapes[alike] = LoadShape(kind.loads, tuple(actions), keys, kind.placements)
        return self._shapes[alike]

    def combinations(self, selection: Selection, entry: Entry) -> Combined:
        key = label, actions = selection.combinations, self.shape(entry).actions or ()
        if key not in self.combined:
            lender = self.project.selections[label]
            try:
                found = combine(lender, actions, self.project.confirmations)
            except InputError as error:
                raise placed(error, entry.written.locate(())) from None
            if found.refusal:  # the rule may not know a type that the member gave to a part of an action
                stated = tuple(replace(a, type=self._stated_type(entry, a)) for a in actions)
                found = found if stated == actions else combine(lender, stated, self.project.confirmations)
            self.combined[key] = found
        return self.combined[key]

    def _stated_type(self, entry: Entry, action: Action) -> ActionType:
        keys = (key for (name, _), key in self.shape(entry).keys.items() if name == action.name)
        return next((self.project.actions[written_under(key)].type for key in keys), action.type)

    def retyped(self, entry: Entry) -> Iterator[str]:
        """A sentence on each part of an action that is combined as another type than the project gave it."""
        shape = self.shape(entry) if entry.actions and entry.type.loads else None
        for (_, name), key in shape.keys.items() if shape else ():
            action, stated = shape and shape.action_of(key), self.project.actions[written_under(key)]
            if action and action.type != stated.type:
                yield (
                    f"{name} stands under the {stated.type} action {stated.name}. Is it {action.type}? It is combined "
                    f"as that, apart from the other loads. To confirm it, put it under an action of type {action.type}"
                )

    def design_cases(self, target: Target, selection: Selection, check: Check) -> list[DesignCase]:
        """A check passes over a case that lacks the loads which it is for, provided that another check takes it."""

        def loaded(loads: frozenset[str]) -> set[Check]:
            return {c for s, c in self._under(target, loads) if s is selection and takes_loads(c, target.entry.type)}

        @cache
        def takes(*keys: str) -> bool:
            alone = loaded(frozenset(key.rpartition(".")[2] for key in keys))
            return check in alone or not alone & loaded(target.loads())

        cases = (
            case for case in target.entry.design if case.standards is None or selection.scope.label in case.standards
        )
        return [case for case in cases if takes(*case.written.facts)]

    def cases(self, target: Target, selection: Selection, check: Check) -> list[Case | DesignCase | None]:
        """None stands for a check that takes no loads, or whose loads could not be combined."""
        entry = target.entry
        if not takes_loads(check, entry.type):
            return [None]
        combined = () if entry.actions is None else self.combinations(selection, entry).cases or (None,)
        return [*combined, *self.design_cases(target, selection, check)] or [None]

    def job(self, target: Target, selection: Selection, check: Check, case: Case | DesignCase | None) -> Job:
        entry, facts, layers = target.entry, self.facts(target), target.layers
        answered = frozenset(id for label, id in self._answered(entry) if label == selection.scope.label)
        refusal: Refused | None = None
        notes: tuple[str, ...] = ()
        if isinstance(case, DesignCase):
            assert entry.type.loads is not None
            shape = LoadShape(entry.type.loads, None, placements=entry.type.placements, answered=answered)
            facts |= {**entry.type.effects, "loading": shape, **case.written.facts}
            layers, notes = (*layers, case.written), tuple(filter(None, case.note.split("\n\n")))
        elif case is not None:
            lender = self.project.selections[selection.combinations]
            refusal = misfit(selection, lender, self.combinations(selection, entry), facts)
            shape = replace(self.shape(entry), answered=answered) if answered else self.shape(entry)
            factors = {f"factors.{a.name}": quantity(case.factors.get(a.name, 0)) for a in shape.actions or ()}
            facts |= {**entry.type.effects, "loading": shape, **factors, **dict(case.choices)}
        elif entry.actions is not None and takes_loads(check, entry.type):
            refusal = self.combinations(selection, entry).refusal
        layers = (*(other.written for other in self.project.selections.values()), *layers)

        def origin(key: str) -> str:
            return next((w.origin(key).place for w in reversed(layers) if key in w.facts), "load combination")

        labels = {"member": entry.name, "condition": target.condition, "case": case.name if case else ""}
        about = check, spread(facts), selection.scope, origin, labels, refusal, notes
        return Job(*about, member_types=lambda: [entry.type], confirmations=self.project.confirmations)

    def jobs(self, name: str, *, parts: bool = False) -> Iterator[Job]:
        """A job for each condition, standard, check and case of one member or material, and perhaps of its parts."""
        entries = self.family(self.entry(name)) if parts else [self.entry(name)]
        for target in (target for entry in entries for target in self.targets_of(entry)):
            for selection, check in self.checks(target):
                yield from (self.job(target, selection, check, case) for case in self.cases(target, selection, check))
