"""Runs a project."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import cache, partial

import numpy as np

from codecheck import limits
from codecheck.blame import blame, defined_at
from codecheck.declarations.checks import Check
from codecheck.declarations.facts import Scope
from codecheck.declarations.inputs import Inputs
from codecheck.errors import InputError, PluginError, placed
from codecheck.evaluate.accounting import account, merged
from codecheck.evaluate.additions import additions
from codecheck.evaluate.describe import describe_actions, describe_standard, describe_subject
from codecheck.evaluate.plotted import with_cases
from codecheck.evaluate.remedies import remedy
from codecheck.evaluate.usage import keys_read, listed, unused
from codecheck.jobs.job import Job
from codecheck.plan.batches import Group, Rows, groups
from codecheck.plan.planner import Plan
from codecheck.read.model import Project
from codecheck.results.outcome import Outcome
from codecheck.results.result import Result, Section, undrawn
from codecheck.results.run import LeftOut, Run
from codecheck.results.services import RunView
from codecheck.results.table import Batch, ResultTable
from codecheck.results.verdicts import Source, Status

Progress = Callable[[int, int], None]

# A member that nothing applies to must not pass by silence.
_NOTHING = Job(
    Check("", "No check", Source(""), Inputs, lambda calc, given: None),
    {},
    Scope("", ""),
    refusal=(Status.NOT_CHECKED, "No selected check applies to this member: give it loads, or name its checks."),
)
_IN_PARTS = replace(
    _NOTHING,
    check=replace(_NOTHING.check, title="Checked in its parts"),
    refusal=(Status.INFO, "Its parts follow, each with its own verdict."),
)


def run_project(
    project: Project, checks: Sequence[str] = (), members: Sequence[str] = (), progress: Progress | None = None
) -> Run:
    """Each selected check on each member under each case and, unless globs narrow the run, the project's studies."""
    plan = Plan(project, checks, members)
    ranks = {key: rank for rank, key in enumerate((s, c) for s in project.selections for c in project.registry.checks)}
    work = [(group, rows) for group in _counted(groups(plan)) for rows in _work(group)]
    studies = () if checks or members else project.studies
    report = progress or (lambda done, total: None)
    batches: list[Batch] = []
    read: dict[Group, set[str]] = {}
    evaluated: dict[Group, list[tuple[Rows, Outcome]]] = {}
    for done, (group, rows) in enumerate(work):
        report(done, len(work) + len(studies))
        keys = read.setdefault(group, set())
        if rows is not None:
            try:
                outcome, label = rows.job.evaluate(size=len(rows.subjects)), rows.job.scope.label
            except InputError as error:
                origin = plan.targets[rows.subjects[0]].entry.written.locate((rows.job.scope.id,))
                raise placed(error, origin) from None
            keys |= keys_read(rows.job, outcome)
            if outcome.check or rows.job is _IN_PARTS:
                evaluated.setdefault(group, []).extend([(rows, outcome)] * bool(outcome.check))
            rank = ranks.get((label, outcome.check), 0)
            batches.append(Batch(outcome, label, rank, rows.subjects, rows.cases, rows.case_order))
    omitted: list[LeftOut] = []
    for group, found in evaluated.items():
        loads, verdicts = account(group, found, len(ranks))
        omitted += loads
        batches += verdicts
    left_out = merged(omitted)
    if not batches and not studies:
        raise InputError("No check applies to what was selected. `codecheck list` shows what each check is for.")
    given = project.contributions
    sections, faults = list(given.sections), []
    for done, (study, origin) in enumerate(studies, len(work)):
        report(done, len(work) + len(studies))
        try:
            if not isinstance(section := study.run(project), Section):
                raise PluginError(f"its run() must return a Section, not {section!r}")
            sections.append(replace(section, title=study.title or section.title))
        except InputError as error:
            raise placed(error, origin) from None
        except Exception as error:
            faults.append(f"The {study.type} study at {origin} broke: {blame(error, defined_at(study.run))}")

    ran = sorted({(batch.order, batch.standard, batch.outcome.check) for batch in batches if batch.standard})
    named = dict.fromkeys((target.entry.type.material, target.entry.name) for target in plan.targets)
    broken = undrawn(result for result, _ in given.workings)
    results = ResultTable([(target.entry.name, target.condition) for target in plan.targets], batches)
    return Run(
        results,
        partial(_trace, plan, broken, copy(results)),
        partial(describe_subject, plan, cache(partial(_by_member, left_out)), broken),
        project.title,
        project.appearance,
        tuple(
            describe_standard(
                plan, selection, [project.registry.checks[id] for _, by, id in ran if by == label], results
            )
            for label, selection in project.selections.items()
        ),
        [name for material, name in named if material],
        [name for material, name in named if not material],
        describe_actions(project),
        tuple(sections),
        (*project.notices, *_narrowing(plan), *_retyped(evaluated), *unused(plan, _pooled(plan, read))),
        (*project.registry.faults, *faults),
        (*project.files.all, *project.registry.files),
        project.registry.versions((id for _, _, id in ran), given.sources),
        left_out,
        [(result, its) for result, names in given.workings if (its := [n for n in names if (False, n) in named])],
        broken,
        partial(_remedy, plan, {}),
        cache(partial(additions, plan, copy(results))),
    )


def _remedy(plan: Plan, known: dict[tuple[str, ...], str], result: Result) -> str:
    if (key := (result.member, result.condition, result.standard, result.check, result.status)) not in known:
        known[key] = remedy(plan, result)
    return known[key]


def _pooled(plan: Plan, read: dict[Group, set[str]]) -> dict[Group, set[str]]:
    """What a part reads, or is worked out from, the whole has used. A part has no inputs of the user's."""
    by_name = {t.entry.name: keys for group, keys in read.items() if group.targets[0].entry.part for t in group.targets}
    for group, keys in read.items():
        entry = group.targets[0].entry
        for part in plan.family(entry)[1:]:
            assert part.part is not None
            keys |= {*by_name.get(part.name, ()), *part.part.depends, *part.part.carries, *entry.type.parts}
    return {
        group: keys | {*e.written.facts, *(key for case in e.design for key in case.written.facts)}
        if (e := group.targets[0].entry).part
        else keys
        for group, keys in read.items()
    }


def _by_member(left_out: Sequence[LeftOut]) -> dict[str, list[tuple[str, str]]]:
    found: dict[str, list[tuple[str, str]]] = {}
    for item in left_out:
        for name in item.members:
            found.setdefault(name, []).append((item.load, item.reason))
    return found


def _retyped(groups: Iterable[Group]) -> list[str]:
    found: dict[str, list[str]] = {}
    for group in groups:
        for sentence in group.plan.retyped(group.targets[0].entry):
            found.setdefault(sentence, []).extend(target.entry.name for target in group.targets)
    return [f"On {listed(names)}, {sentence}." for sentence, names in found.items()]


def _counted(found: list[Group]) -> list[Group]:
    """Refuses more results than memory would hold, before any array is made."""
    count = sum(
        len(group.targets) * len(group.plan.cases(group.targets[0], *check))
        for group in found
        for check in group.checks
    )
    if count > limits.RESULTS:
        raise InputError(
            f"This would give {count:,} results, and the limit is {limits.RESULTS:,}. Run some of the members at "
            "a time with --member, or give the actions that never act together one group."
        )
    return found


def _work(group: Group) -> list[Rows | None]:
    """None stands for a group with nothing to run."""
    if group.checks:
        return [rows for selection, check in group.checks for rows in group.rows(selection, check)]
    entry = group.targets[0].entry
    in_parts = entry.divided and group.plan.is_checked(entry)
    if not in_parts and (group.plan.check_globs or entry.type.material):
        return [None]
    return [
        Rows(
            _IN_PARTS if in_parts else _NOTHING, group.indices, [""] * len(group.indices), np.zeros_like(group.indices)
        )
    ]


def _narrowing(plan: Plan) -> list[str]:
    globs = (("checks", plan.check_globs), ("members", plan.member_globs))
    return [f"This is a partial run, of only the {what} that match {', '.join(some)}." for what, some in globs if some]


def _trace(plan: Plan, broken: list[str], results: ResultTable, result: Result) -> Result:
    """`results` is a copy that knows no run, since the run's own table holds this function."""
    if not result.check:
        return result
    target = next(t for t in plan.targets_of(plan.entry(result.member)) if t.condition == result.condition)
    selection, check = plan.project.selections[result.standard], plan.project.registry.checks[result.check]
    case = next(c for c in plan.cases(target, selection, check) if (c.name if c else "") == result.case)
    traced = with_cases(plan.job(target, selection, check, case).trace(), results)
    broken += undrawn([traced])
    return traced._attached(RunView(None, plan.project.appearance.units))
