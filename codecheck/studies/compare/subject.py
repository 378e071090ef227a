"""Runs a member's checks, under every case, at many values of one input."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from codecheck.declarations.inputs import specs
from codecheck.errors import InputError
from codecheck.evaluate.accounting import account
from codecheck.formula.terms import Term, symbol
from codecheck.jobs.job import Job
from codecheck.plan.batches import groups
from codecheck.plan.planner import Plan
from codecheck.read.model import Project
from codecheck.results.outcome import Floats, Outcome
from codecheck.results.result import Result
from codecheck.results.run import LeftOut
from codecheck.results.verdicts import Status
from codecheck.studies.compare.free_input import FreeInput, Tried


@dataclass(frozen=True)
class Envelope:
    """One check at each value. `governing` has, for each value, the job and the outcome of its worst case, and the
    row in that outcome."""

    outcomes: list[Outcome]
    governing: list[tuple[Job, Outcome, int]]
    responds: bool

    @property
    def job(self) -> Job:
        return self.governing[0][0]

    @property
    def status(self) -> list[int]:
        return [int(outcome.status[row]) for _, outcome, row in self.governing]

    def result(self, value: int) -> Result:
        job, outcome, row = self.governing[value]
        return outcome.result(row, standard=job.scope.label, **job.labels)


def _refused(job: Job, why: str) -> tuple[Job, Outcome, int]:
    job = replace(job, refusal=(Status.OUT_OF_SCOPE, f"The project would be refused with this value: {why}"))
    return job, job.evaluate(size=1), 0


def _with_gaps(envelope: Envelope, objections: Sequence[str]) -> Envelope:
    rows, gaps = iter(envelope.governing), {why: _refused(envelope.job, why) for why in set(objections) if why}
    return replace(envelope, governing=[gaps[why] if why else next(rows) for why in objections])


class Subject(FreeInput):
    """A material or member, to be checked at each value of its free input."""

    @cached_property
    def replanned(self) -> bool:
        """Whether each number needs a plan of its own, as each choice does. Parts may be worked out from any of the
        member's own inputs and loads, and load combinations from a standard's options."""
        if any(self._combines(scope, name) for scope in {job.scope for job in self.jobs} for name in self.names):
            return True
        own = {*specs(self.entry.type.inputs), "loads", "design"}
        return bool(self._parts) and any(name.partition(".")[0] in own for name in self.names)

    @property
    def scan(self) -> int:
        """A range is scanned, not bisected, because a larger size can fail where a smaller one passes."""
        return 16 if self.replanned else 400

    def _values(self, tried: Tried) -> list[Any]:
        return [symbol("", np.float64(value), tried.kind) if tried.kind else value for value in tried.values]

    def _objection(self, value: Any) -> str:
        return self._edit(self.entry, value).objection(self._project)

    def at(self, tried: Tried, standard: str | None = None) -> list[Envelope]:
        """An envelope for each condition and check, of one standard or of all. A value with which the project would be
        refused is out of scope."""
        if tried.kind is not self.spec.kind and any(name in self.entry.type.effects for name in self.names):
            raise InputError(f"Give {self.names[0]} in total, or vary one action's, as in loads.Q.{self.names[0]}.")
        values = self._values(tried)
        objections = [self._objection(value) for value in values]
        sound = [value for value, why in zip(values, objections, strict=True) if not why]
        if not sound:
            jobs = {job.scope: job for job in reversed(self.jobs) if standard in (None, job.scope.label)}
            return [Envelope([], [_refused(job, why) for why in objections], True) for job in jobs.values()]
        if tried.kind is None or self.replanned:
            found = self._one_by_one(sound, standard)
        else:
            numbers = symbol("", np.array([value.magnitude for value in sound]), tried.kind)
            given = self._chosen(max(sound, key=lambda value: abs(value.magnitude)))  # to give it may add a check
            found = self._envelopes(self._plan(given), numbers, len(sound), standard)
        return [_with_gaps(envelope, objections) for envelope in found]

    def _one_by_one(self, values: Sequence[Any], standard: str | None) -> list[Envelope]:
        """A check that some values have no need of gives no verdict at those."""
        each = [
            {(e.job.scope, e.job.check, e.job.labels["condition"]): e for e in found}
            for found in (self._envelopes(self._plan(self._chosen(value)), None, 1, standard) for value in values)
        ]
        envelopes = []
        for key, some in {key: one for found in each for key, one in found.items()}.items():
            idle = Outcome(some.job.check.id, some.job.check.title, some.job.check.source, 1)
            parts = [found.get(key) or Envelope([], [(some.job, idle, 0)], False) for found in each]
            outcomes = [outcome for part in parts for outcome in part.outcomes]
            envelopes.append(Envelope(outcomes, [p.governing[0] for p in parts], any(p.responds for p in parts)))
        return envelopes

    def _jobs(self, plan: Plan) -> Iterator[Job]:
        return plan.jobs(self.entry.name, parts=True)

    def harmed(self, tried: Tried, row: int, standard: str) -> list[Result]:
        """Other members that pass now, and would not at one of the values."""
        return []

    def first_passing(self, values: Sequence[Any], standard: str) -> int | None:
        """Of many choices. Each is dropped at its first case that does not pass, and that case is tried first next."""
        stopped: list[tuple[str, ...]] = []
        for index, value in enumerate(values):
            if self._objection(value):
                continue
            jobs = self._jobs(self._plan(self._chosen(value)))
            named = {(job.check.id, *job.labels.values()): job for job in jobs if job.scope.label == standard}
            order = [name for name in dict.fromkeys([*stopped, *named]) if name in named]
            if not (failing := next((n for n in order if named[n].evaluate().status[0] > Status.PASS.rank), None)):
                return index
            stopped.insert(0, failing)
        return None

    def _varied(self, job: Job, numbers: Term | None) -> Job:
        return job if numbers is None else replace(job, facts={**job.facts, **self._changes(job, numbers)})

    def _envelopes(self, plan: Plan, numbers: Term | None, size: int, standard: str | None) -> list[Envelope]:
        grouped: dict[tuple[str, str, str], list[Job]] = defaultdict(list)
        for job in self._jobs(plan):
            if standard in (None, job.scope.label):
                grouped[job.scope.label, job.check.id, job.labels["condition"]].append(job)
        combining = {key for combined in plan.combined.values() for key in combined.used}
        envelopes = []
        for jobs in grouped.values():
            outcomes = [self._varied(job, numbers).evaluate(size=size) for job in jobs]
            utilisations: Floats = np.nan_to_num([outcome.utilisation for outcome in outcomes], nan=-1)
            worst = np.lexsort((utilisations, [outcome.status for outcome in outcomes]), axis=0)[-1].tolist()
            responds = any(
                key in outcome.used or f"standards.{job.scope.label}.{key.rpartition('.')[2]}" in combining
                for job, outcome in zip(jobs, outcomes, strict=True)
                for key in self._changes(job, None)
            )
            envelopes.append(Envelope(outcomes, [(jobs[c], outcomes[c], row) for row, c in enumerate(worst)], responds))
        return envelopes

    def left_out(self, tried: Tried, row: int) -> Iterator[LeftOut]:
        """The loads that a run at one of the values would leave out."""
        value = self._values(tried)[row]
        return self._left_out(self._chosen(value), value if tried.kind and not self.replanned else None)

    def _left_out(self, project: Project, number: Term | None) -> Iterator[LeftOut]:
        for group in groups(self._plan(project)):
            work = [replace(r, job=self._varied(r.job, number)) for check in group.checks for r in group.rows(*check)]
            yield from account(group, [(rows, rows.job.evaluate(size=len(rows.subjects))) for rows in work], 0)[0]
