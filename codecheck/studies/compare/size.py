"""The least value of an input at which a member passes all the selected checks of each standard."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np
from pydantic import Field

from codecheck.declarations.records import shown
from codecheck.errors import InputError
from codecheck.evaluate.accounting import UNVERIFIED, left_by
from codecheck.evaluate.usage import listed as named
from codecheck.read.model import Project
from codecheck.results.blocks import Cell, Listing, Paragraph, Utilisation
from codecheck.results.outcome import Floats, Mask
from codecheck.results.result import Block, Result, Section
from codecheck.results.values import DIGITS, Value
from codecheck.results.verdicts import Status
from codecheck.studies.compare.free_input import Tried
from codecheck.studies.compare.subject import Envelope, Subject
from codecheck.studies.compare.varying import MOST_VALUES, Varying
from codecheck.units import measure

_NO_SIZE = dict.fromkeys((Status.INFO, Status.NOT_CHECKED, Status.ERROR), "not found")


@dataclass(frozen=True)
class Finding:
    """`result` governs at `least` or, if nothing passes, at the largest value or the nearest choice."""

    least: Value | str | None
    result: Result
    remark: str
    unread: bool = False


class Size(Varying):
    """Finds the least value that passes, among listed values or within a range; or the first choice that does.

    Of values that offer `alternatives()`, such as bars, it finds the lightest.
    """

    type: ClassVar[str] = "size"
    step: str | float | None = Field(None, description="Try only start plus whole multiples of this")

    def run(self, project: Project) -> Section:
        blocks: list[Block] = []
        findings: list[Finding] = []
        least = "Least"
        for subject in self.subjects(project):
            least = "Least" if subject.spec.kind else "Lightest" if self._weighed(subject) else "First"
            labels = dict.fromkeys(job.scope.label for job in subject.jobs)
            found = [self._find(subject, label, project) for label in labels]
            rows: list[Sequence[Cell]] = [
                (
                    r.standard,
                    "does not read it" if f.unread else f.least or _NO_SIZE.get(r.status, "none passes"),
                    r.title if r.member == subject.name else f"{r.title}, {r.member}",
                    r.case,
                    Utilisation(r.utilisation, r.status),
                    f.remark,
                )
                for f, r in ((finding, finding.result) for finding in found)
            ]
            columns = ("Standard", f"{least} value", "Governing check", "Case", "Utilisation", "Remarks")
            listed = self.values or subject.every_choice()
            tried = (
                f"{self.start} to {self.stop}" if self.start is not None else "; ".join(str(shown(v)) for v in listed)
            )
            if not self.values and subject.alternatives():
                tried = "the usual sizes, from the lightest"
            note = f"Tried: {tried}{f', in steps of {self.step}' if self.step else ''}."
            blocks.append(Listing(f"{subject.name}: {subject.title}", columns, rows, note))
            blocks += [Paragraph(remark, warning=True) for remark in subject.remarks]
            findings += found
        failures = [finding.result.status for finding in findings if finding.least is None]
        status = max([Status.NOT_CHECKED, *failures], key=lambda status: status.rank) if failures else Status.PASS
        data = {"input": self.input, "sizes": [_data(finding) for finding in findings]}
        return Section(f"{least} {', '.join(self.input)} that passes", blocks, data, status)

    def _weighed(self, subject: Subject, standard: str | None = None) -> list[Any]:
        if not self.values:
            return subject.alternatives(standard) if self.start is None else []
        listed = [] if subject.spec.kind else subject.read(self.values).values
        return sorted(listed) if all(hasattr(value, "alternatives") for value in listed) else []

    def _candidates(self, subject: Subject, standard: str) -> Tried:
        if weighed := self._weighed(subject, standard):
            if self.values:
                return Tried(weighed)
            first = subject.first_passing(weighed, standard)
            return Tried(weighed[:: max(len(weighed) // 6, 1)] if first is None else weighed[first : first + 1])
        if listed := self.listed(subject):
            return listed
        low, high, kind = subject.span(self.start, self.stop)
        if self.step is None:
            return Tried(np.linspace(low, high, subject.scan + 1), kind)
        step = subject.difference(self.step, kind)
        if not 0 < (high - low) / MOST_VALUES <= step:
            raise InputError(f"The step must be positive, and give at most {MOST_VALUES:,} values.")
        return Tried(low + step * np.arange(math.floor((high - low) / step + 1e-9) + 1, dtype=float), kind)

    def _find(self, subject: Subject, standard: str, project: Project) -> Finding:
        tried = self._candidates(subject, standard)
        envelopes = subject.at(tried, standard)
        passes = _passes(envelopes)
        completed = any(outcome.completed for envelope in envelopes for outcome in envelope.outcomes)
        unread = completed and not any(envelope.responds for envelope in envelopes)
        idle = f"It does not read {', '.join(self.input)}, so every value gives this verdict." * unread
        if not passes.any():
            every = [_governing(envelopes, row) for row in (range(len(tried)) if tried.kind is None else [-1])]
            result = min(every, key=lambda one: (one.status is not Status.INFO, one.utilisation or math.inf))
            shown_at = "the largest value" if tried.kind else str(tried.shown(every.index(result)))
            why = "Nothing is verified: there is no demand." if result.status is Status.INFO else result.message
            return Finding(None, result, f"{idle or f'Shown at {shown_at}.'} {why}".strip(), unread)
        harmed: list[Result] = []
        for row in np.flatnonzero(passes).tolist():
            if not (found := subject.harmed(tried, row, standard)):
                break
            passes[row], harmed = False, found
        else:
            return Finding(None, harmed[0], f"Wherever it passes, another member no longer does: {_names(harmed)}.")
        remarks: list[Any] = [idle] if unread else list(_others(tried, passes, row))
        remarks.append(bool(harmed) and f"An earlier value passes, but then {_names(harmed)} would not.")
        if row and tried.kind and not self.values and self.step is None:
            failing, passing = tried.values[row - 1 : row + 1]
            numbers = _round_numbers(failing, passing, tried.kind.unit(project.appearance.units))
            tried = Tried(numbers, tried.kind)
            if subject.replanned:
                tried = _bisected(subject, tried, standard)
            envelopes = subject.at(tried, standard)
            row = int(_passes(envelopes).argmax())
        result = _governing(envelopes, row)
        others = {left_by(label) for label in project.selections if label != standard}
        left = [item for item in subject.left_out(tried, row) if item.reason not in others]
        omitted = dict.fromkeys(f"Not verified: {item.load}; {item.reason}." for item in left)
        if any(item.reason == UNVERIFIED for item in left):
            return Finding(None, replace(result, status=Status.NOT_CHECKED, utilisation=None), " ".join(omitted))
        remark = " ".join(text for text in (*remarks, *omitted, *result.warnings) if text)
        return Finding(tried.shown(row), result, remark, unread)


def _names(results: Sequence[Result]) -> str:
    return named(result.member for result in results)


def _bisected(subject: Subject, tried: Tried, standard: str) -> Tried:
    """Where each value is slow to try. The last one passes."""

    def one(row: int) -> Tried:
        return Tried(tried.values[row : row + 1], tried.kind)

    def is_sound(row: int) -> bool:
        return bool(_passes(subject.at(one(row), standard))[0]) and not subject.harmed(tried, row, standard)

    return one(bisect_left(range(len(tried) - 1), True, key=is_sound))


def _others(tried: Tried, passes: Mask, first: int) -> Iterator[str]:
    """Choices have no order of size, so each that passes is named."""
    if tried.kind is None:
        also = [str(tried.shown(row)) for row in np.flatnonzero(passes)[1:].tolist()]
        yield f"These pass too: {'; '.join(also)}." if also else "No other value passes." * (len(tried) > 1)
        return
    if first == 0:
        yield "The smallest value tried passes; a smaller one may too."
    if not passes[first:].all():
        yield "Some larger values do not pass."


def _round_numbers(failing: float, passing: float, unit: str) -> Floats:
    """The values between two that print exactly, so that rounding cannot turn the answer into one that fails.

    The passing value itself comes last, in case none of them passes.
    """
    size = measure(unit)[0]
    last_digit = size * 10.0 ** (math.floor(math.log10(max(abs(failing), abs(passing)) / size)) + 1 - DIGITS)
    steps = np.arange(math.floor(failing / last_digit) + 1, math.ceil(passing / last_digit) + 1, dtype=float)
    return np.append(steps * last_digit, passing)


def _passes(envelopes: list[Envelope]) -> Mask:
    """Something is verified, and nothing does worse than pass."""
    worst: Mask = np.max([envelope.status for envelope in envelopes], axis=0) == Status.PASS.rank
    return worst


def _governing(envelopes: list[Envelope], row: int) -> Result:
    return max((e.result(row) for e in envelopes), key=lambda result: (result.status.rank, result.utilisation or 0))


def _data(finding: Finding) -> dict[str, Any]:
    result = finding.result
    labels = {name: getattr(result, name) for name in ("member", "standard", "check", "case", "status", "utilisation")}
    return labels | {"least": finding.least, "remark": finding.remark}
