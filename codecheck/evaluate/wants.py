"""All that a check lacks, and where in a project each input belongs."""

from collections.abc import Callable, Collection, Container, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Any
from weakref import WeakKeyDictionary

from codecheck.declarations.checks import reachable
from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import specs
from codecheck.evaluate.probing import Jobs, Need, Probe
from codecheck.jobs.job import Job
from codecheck.plan.batches import alone
from codecheck.plan.combinations import combine, rule_job
from codecheck.plan.homes import home
from codecheck.plan.planner import Plan, takes_loads
from codecheck.read.model import Entry, Written
from codecheck.results.result import Result
from codecheck.results.verdicts import Status

DIRECT = "if you have it, in place of what it is worked out from"
# What the derivations lack, by member, condition and standard.
_BEHIND: WeakKeyDictionary[Plan, dict[tuple[str, ...], dict[Any, Any]]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Want:
    """An absent input. `path` has its keys in the project file, and is empty for a load.

    The inputs under `instead` replace it together. One that is not `certain` is needed only for some values of the
    others, as `why` says.
    """

    name: str
    spec: Spec | None
    path: tuple[str, ...]
    why: str
    instead: tuple["Want", ...] = ()
    certain: bool = True


def wants(plan: Plan, result: Result) -> list[Want]:
    """What the result's check lacks on its member, in any of its cases."""
    if result.status is not Status.NOT_CHECKED or result.check not in plan.project.registry.checks:
        return []
    return placed(plan, result, needs(plan, result))


def wants_of_job(job: Job) -> list[Want]:
    """Of a check that is run by itself. Each path is the input's name."""
    return list(_wants(Probe(lambda _: [(job, 1)]).needs(), lambda name: (name,), {}, ()))


def needs(plan: Plan, result: Result, coming: Sequence[Spec] = ()) -> tuple[Need, ...]:
    """They also serve for any member that is described by the same keys and choices."""
    entry = plan.entry(result.member)
    others = [*_shared(plan, entry).values(), *(specs(entry.type.loads).values() if entry.type.loads else ())]
    behind = _BEHIND.setdefault(plan, {}).setdefault((result.member, result.condition, result.standard), {})
    return Probe(_jobs(plan, result), others, behind, coming=coming).needs()


def placed(plan: Plan, result: Result, found: Sequence[Need]) -> list[Want]:
    entry, selection = plan.entry(result.member), plan.project.selections[result.standard]
    target = next(one for one in plan.targets_of(entry) if one.condition == result.condition)
    shared = _shared(plan, entry)
    given = [shared[key] for key in target.facts() if key in shared]
    return list(_wants(found, lambda name: home(plan.project, entry, selection, name), shared, given))


def preferred(found: Iterable[Want], shared: Container[str]) -> Iterator[Want]:
    """A value that a standard works out is asked for by what it is worked out from, unless that takes a switch."""
    for want in found:
        switched = any(other.spec and len(other.spec.choices) == 1 for other in want.instead)
        if not want.instead or switched or want.name in shared:
            yield want
            continue
        yield replace(want, certain=False, why="; ".join(filter(None, (DIRECT, want.why))), instead=())
        for other in preferred(want.instead, shared):
            yield other if want.certain or not other.certain else replace(other, certain=False, why=want.why)


def _jobs(plan: Plan, result: Result) -> Jobs:
    project, group = plan.project, alone(plan, result.member, result.condition)
    selection, check = project.selections[result.standard], project.registry.checks[result.check]
    entry, lender = group.targets[0].entry, project.selections[selection.combinations]

    def listed() -> list[tuple[Job, int]]:
        return [(rows.job, len(rows.subjects)) for rows in group.rows(selection, check)]

    combined = entry.actions is not None and takes_loads(check, entry.type) and plan.combinations(selection, entry)
    if not (combined and combined.result and combined.result.missing and (rule := lender.standard.combinations)):
        jobs = listed()
        return lambda values: jobs
    actions, read = plan.shape(entry).actions or (), {spec.name for spec in reachable(rule.inputs)}
    known: dict[frozenset[Any], list[tuple[Job, int]]] = {}

    def combining(values: Mapping[str, Any]) -> list[tuple[Job, int]]:
        """The load combinations lack an input, so there are no cases until it has a stand-in."""
        options = {lender.scope.keys(name)[-1]: value for name, value in values.items() if name in read}
        if (key := frozenset((name, id(value)) for name, value in options.items())) not in known:
            filled = replace(lender, written=Written({**lender.written.facts, **options}, lender.written.locate))
            group.plan, found = copy(plan), combine(filled, actions)
            group.plan.combined = {(selection.combinations, actions): found}
            known[key] = [(rule_job(filled, actions), 1)] if found.refusal else listed()
        return known[key]

    return combining


def _shared(plan: Plan, entry: Entry) -> dict[str, Spec]:
    """The inputs that describe it and its material."""
    kinds = [kind for kind in plan.project.registry.member_types.values() if kind.material and kind.default]
    if material := plan.project.materials.get(entry.material):
        kinds = [material.type]
    return {name: spec for kind in (*kinds, entry.type) for name, spec in specs(kind.inputs).items()}


def _wants(
    found: Sequence[Need],
    place: Callable[[str], tuple[str, ...]],
    shared: Mapping[str, Spec],
    given: Sequence[Spec],
    anyway: Collection[str] = (),
) -> Iterator[Want]:
    """`anyway` are told already. An input that follows from those alone is not wanted."""
    certain = {need.name for need in found if not need.only}
    above = {
        *anyway,
        *(need.name for need in found if not need.only and not certain & _names(need.instead) - {need.name}),
    }
    for name, spec, why, instead, only in (need for need in found if need.name not in anyway):
        itself = [need._replace(instead=()) for need in instead if need.name == name]
        others = tuple(_wants(instead, place, shared, given, {*above, name}))
        if instead and not others:
            yield from _wants(itself, place, shared, given)
            continue
        if instead and spec and spec.declared.own and name in shared:
            # An input of the standard's own would be taken for the shared one of its name, which means something else.
            yield from others
            continue
        reasons = [f"may be needed {only}" * bool(only), why, *(f"it is not worked out {one.only}" for one in itself)]
        reasons += [_unlike(spec, other) for other in given if spec]
        yield Want(name, spec, place(name), "; ".join(filter(None, reasons)), others, not only)


def _names(found: Sequence[Need]) -> set[str]:
    return {need.name for need in found}


def _unlike(wanted: Spec, given: Spec) -> str:
    """Why an input of nearly the same name does not serve."""
    its, other = wanted.declared.nature, given.declared.nature
    akin = wanted.name.split("_")[-2:] == given.name.split("_")[-2:] and its and other and its != other
    return f"not the same as the {given.name} that is given ({other})" if akin else ""
