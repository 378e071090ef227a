"""All that a check lacks, and where in a project each input belongs."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from typing import Any

from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import specs
from codecheck.evaluate.probing import Need, Probe
from codecheck.jobs.job import Job
from codecheck.plan.batches import alone
from codecheck.plan.combinations import combine, rule_job
from codecheck.plan.homes import home
from codecheck.plan.planner import Plan, takes_loads
from codecheck.read.model import Written
from codecheck.results.result import Result
from codecheck.results.verdicts import Status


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
    return list(_wants(Probe(lambda _: [(job, job.size())]).needs(), lambda name: (name,), {}, ()))


def needs(plan: Plan, result: Result) -> tuple[Need, ...]:
    project, group = plan.project, alone(plan, result.member, result.condition)
    selection, check = project.selections[result.standard], project.registry.checks[result.check]
    entry, lender = group.targets[0].entry, project.selections[selection.combinations]
    combined = plan.combinations(selection, entry) if entry.actions and takes_loads(check, entry.type) else None
    stalled = bool(combined and combined.result and combined.result.missing)
    known = [(rows.job, len(rows.subjects)) for rows in group.rows(selection, check)]

    def jobs(values: Mapping[str, Any]) -> list[tuple[Job, int]]:
        """Where the load combinations lack an input, there are no cases until it has a stand-in."""
        if not stalled:
            return known
        options = {lender.scope.keys(name)[-1]: value for name, value in values.items()}
        filled = replace(lender, written=Written({**lender.written.facts, **options}, lender.written.locate))
        actions = plan.shape(entry).actions or ()
        if (found := combine(filled, actions)).refusal:
            return [(rule_job(filled, actions), 1)]
        group.plan = copy(plan)
        group.plan.combined = {(selection.combinations, actions): found}
        return [(rows.job, len(rows.subjects)) for rows in group.rows(selection, check)]

    return Probe(
        jobs, [*_shared(plan, result).values(), *specs(entry.type.loads or entry.type.inputs).values()]
    ).needs()


def placed(plan: Plan, result: Result, found: Iterable[Need]) -> list[Want]:
    """The needs of one member serve for another that is described by the same keys."""
    entry, selection = plan.entry(result.member), plan.project.selections[result.standard]
    target = next(one for one in plan.targets_of(entry) if one.condition == result.condition)
    shared = _shared(plan, result)
    given = [shared[key] for key in target.facts() if key in shared]
    return list(_wants(found, lambda name: home(plan.project, entry, selection, name), shared, given))


def _shared(plan: Plan, result: Result) -> dict[str, Spec]:
    entry = plan.entry(result.member)
    material = plan.project.materials.get(entry.material)
    return (specs(material.type.inputs) if material else {}) | specs(entry.type.inputs)


def _wants(
    found: Iterable[Need], place: Callable[[str], tuple[str, ...]], shared: Mapping[str, Spec], given: Iterable[Spec]
) -> Iterator[Want]:
    for name, spec, why, instead, only in found:
        if spec and spec.declared.own and name in shared and instead:
            # The name would be taken for the shared one, which means something else.
            yield from _wants((need._replace(only=need.only or only) for need in instead), place, shared, given)
            continue
        reasons = [f"only {only}" * bool(only), why, *(_unlike(spec, other) for other in given if spec)]
        others = tuple(_wants(instead, place, shared, given))
        yield Want(name, spec, place(name), "; ".join(filter(None, reasons)), others, not only)


def _unlike(wanted: Spec, given: Spec) -> str:
    """Why an input of nearly the same name does not serve."""
    its, other = wanted.declared.nature, given.declared.nature
    akin = wanted.name.split("_")[-2:] == given.name.split("_")[-2:] and its and other and its != other
    return f"the {given.name} that is given is another value ({other})" if akin else ""
