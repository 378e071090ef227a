"""A free input of members that a source drafted. The source runs anew for each value, so all its loads follow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from codecheck.declarations.records import shown
from codecheck.errors import InputError, Problem
from codecheck.evaluate.runner import run_project
from codecheck.jobs.job import Job
from codecheck.plan.batches import groups
from codecheck.plan.planner import Plan
from codecheck.read.model import Entry, Project
from codecheck.results.outcome import Outcome
from codecheck.results.result import Result
from codecheck.results.verdicts import Status
from codecheck.studies.compare.free_input import Edit, Tried
from codecheck.studies.compare.subject import Envelope, Subject


def follows(project: Project, entry: Entry, names: Sequence[str]) -> bool:
    """Design loads are the member's alone."""
    design = any(name.startswith("design.") or name in entry.type.effects for name in names)
    return entry.name in project.contributions.drafted and not design


class Resupplied(Subject):
    """One member, or several that take each value together."""

    replanned = True

    def __init__(
        self, project: Project, name: str, entries: Sequence[Entry], names: tuple[str, ...], checks: Sequence[str] = ()
    ) -> None:
        for load in (one for one in names if one.startswith("loads.")):
            raise InputError(
                f"The loads of {name} are worked out with those of other members, and would not follow {load}. "
                "Change that in the project, and run it again."
            )
        self._members = [entry.name for entry in entries]
        self._made: dict[str, tuple[Project, Project]] = {}
        super().__init__(project, entries[0], names, checks)
        self.name = name

    def _held(self) -> Iterator[str]:
        """What the source works out from a shared input would not follow one standard's value of it."""
        for name, entry in product(self.names, map(self._project.members.__getitem__, self._members)):
            start, _, rest = name.partition(".")
            given = any(name in target.facts() for target in self._planned.targets_of(entry))
            if start in self._standards and rest in self._shared and not given:
                raise InputError(f"{entry.name} has no {rest} of its own under {start}: vary {rest}, or give it there.")
        return self._held_by_conditions()

    def _plan(self, project: Project) -> Plan:
        return Plan(replace(project, members={name: project.members[name] for name in self._members}), self._checks)

    def _jobs(self, plan: Plan) -> Iterator[Job]:
        return (job for name in self._members for job in plan.jobs(name, parts=True))

    def _objection(self, value: Any) -> str:
        """Reading the project refuses the whole study."""
        return ""

    def _seen(self, edit: Edit) -> dict[str, Any]:
        """The facts that the source is to take for a member, with those that change in its material."""
        found = dict(edit.own)
        for material in edit.materials(self._project).values():
            old = self._project.materials[material.name].written.facts
            new = {key: value for key, value in material.written.facts.items() if value is not old.get(key)}
            found |= {key: value for key, value in new.items() if key not in edit.entry.written.facts}
        return found

    def _projects(self, value: Any) -> tuple[Project, Project]:
        """That in which these members are checked, and that in which the others are: they keep their material."""
        if (key := repr(value)) not in self._made:
            project, drafted = self._project, self._project.contributions.drafted
            edits = [self._edit(project.members[name], value) for name in self._members]
            options = {key: one for edit in edits for key, one in edit.options.items()}
            varied = dict.fromkeys(drafted, options) | {e.entry.name: options | self._seen(e) for e in edits}
            assert project._again is not None
            try:
                others = replace(project._again(varied), studies=())
            except InputError as error:
                at = f"with {', '.join(self.names)} at {shown(value)}, "
                raise InputError(
                    *(Problem(at + problem.message, problem.origin) for problem in error.problems)
                ) from None
            members, materials = dict(others.members), dict(others.materials)
            for edit in edits:
                others, entry = edit.with_options(others), members[edit.entry.name]
                materials |= edit.materials(project)
                lent = varied[entry.name].keys() - edit.own.keys()
                facts = {key: one for key, one in entry.written.facts.items() if key not in lent}
                members[entry.name] = replace(entry, written=replace(entry.written, facts=facts))
            self._made = dict(list(self._made.items())[-2:])
            self._made[key] = replace(others, members=members, materials=materials), others
        return self._made[key]

    def _chosen(self, value: Any) -> Project:
        return self._projects(value)[0]

    def at(self, tried: Tried, standard: str | None = None) -> list[Envelope]:
        return [replace(envelope, responds=True) for envelope in self._one_by_one(self._values(tried), standard)]

    def _envelopes(self, plan: Plan, numbers: Any, size: int, standard: str | None) -> list[Envelope]:
        """A building's members have many cases, so those are run together, and only the worst is kept."""
        worst: dict[Any, tuple[tuple[int, float], Envelope]] = {}
        for group in groups(plan):
            work = (r for one in group.checks if standard in (None, one[0].scope.label) for r in group.rows(*one))
            for rows in (rows for rows in work if not group.targets[0].entry.type.material):
                outcome: Outcome = rows.job.evaluate(size=len(rows.subjects))
                used = np.nan_to_num(outcome.utilisation, nan=-1)
                row = int(np.lexsort((used, outcome.status))[-1])
                target = plan.targets[rows.subjects[row]]
                labels = {"member": target.entry.name, "condition": target.condition, "case": rows.cases[row]}
                key, rank = (rows.job.scope, rows.job.check, target.condition), (int(outcome.status[row]), used[row])
                if key not in worst or rank > worst[key][0]:
                    worst[key] = rank, Envelope([outcome], [(replace(rows.job, labels=labels), outcome, row)], True)
        return [envelope for _, envelope in worst.values()]

    def _failing(self, project: Project) -> dict[tuple[str, str], Result]:
        others = {name: project.members[name] for name in project.contributions.drafted if name not in self._members}
        if not others:
            return {}
        run = run_project(replace(project, members=others, studies=()), self._checks)
        failing = (result for result in run.governing() if result.status.rank > Status.PASS.rank)
        return {(result.standard, result.member): result for result in failing}

    @cached_property
    def _failing_now(self) -> set[tuple[str, str]]:
        return set(self._failing(self._project))

    def harmed(self, tried: Tried, row: int, standard: str) -> list[Result]:
        failing = self._failing(self._projects(self._values(tried)[row])[1])
        return [result for key, result in failing.items() if key[0] == standard and key not in self._failing_now]
