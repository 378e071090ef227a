"""Finds what a check would ask for next, by running it with stand-ins for what it has asked for so far.

Only names and reasons leave this module: no outcome of such a run does.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from codecheck.declarations.checks import Check, Derivation
from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import specs
from codecheck.declarations.records import shown, spread
from codecheck.errors import CodecheckError
from codecheck.formula.terms import quantity, symbol
from codecheck.jobs.job import Job
from codecheck.read.context import Context
from codecheck.results.outcome import Outcome
from codecheck.results.verdicts import Source, Status

# The jobs to run, given the stand-ins by name, each with its number of rows.
Jobs = Callable[[Mapping[str, Any]], Iterable[tuple[Job, int]]]
_MOST_TRIES = 40


class Need(NamedTuple):
    """`only` is the condition on other absent inputs under which it is needed, if it is not always."""

    name: str
    spec: Spec | None
    why: str
    instead: tuple["Need", ...] = ()
    only: str = ""


class _Try(NamedTuple):
    """What was asked for with one set of stand-ins, and whether the check then came to its end."""

    needs: dict[str, Need]
    ended: bool


@cache
def stand_ins(spec: Spec) -> tuple[tuple[str, Any], ...]:
    """Values to try, each with the word for it. A number has none."""
    if spec.choices or spec.yes_or_no:
        return tuple((str(shown(choice)), choice) for choice in spec.choices or (True, False))
    if spec.kind is None:
        found = []
        for example in spec.examples:
            with suppress(ValueError):
                found.append((example, spec.read(example, Context())))
        return tuple(found)
    (low, high), one = spec.bounds, float(quantity(1, spec.kind.si).magnitude)
    low = low if low > 1e-300 else 0.0
    if high > 1e300:
        sizes = [low + one * times for times in (10, 1, 300)]
    else:
        sizes = [(low or high / 100) ** (1 - share) * high**share for share in (0.55, 0.3, 0.8)]
    terms = (symbol("", np.float64(size), spec.kind) for size in sizes)
    return tuple(("", (term,) * 10 if spec.many else term) for term in terms)


def with_stand_ins(job: Job, values: Mapping[str, Any]) -> Job:
    facts = spread({job.scope.keys(name)[0]: value for name, value in values.items()})
    return replace(job, facts={**job.facts, **facts}, audit=None, confirmations=None)


def _why(message: str) -> str:
    return (message.partition(": ")[2] if message.startswith("Needs ") else message).rstrip(".")


@dataclass
class Probe:
    """`others` declare the inputs that the check may ask for without having them among its own."""

    jobs: Jobs
    others: Sequence[Spec] = ()
    within: tuple[Derivation, ...] = ()
    _rounds: dict[frozenset[tuple[str, int]], _Try] = field(default_factory=dict)
    _behind: dict[Any, tuple[Need, ...]] = field(default_factory=dict)
    _specs: dict[str, Spec | None] = field(default_factory=dict)

    def needs(self) -> tuple[Need, ...]:
        """Each stand-in is varied in turn. What is asked for under only some of its values is not certain."""
        picks: dict[str, int] = {}
        tries, varied = [base := self._follow(picks)], set()
        conditions: dict[str, list[str]] = {}
        while len(tries) < _MOST_TRIES and (name := next((n for n in base.needs if n not in varied), None)):
            varied.add(name)
            values = self._values(name)
            family = [self._follow({**picks, name: index}) for index in range(len(values))]
            tries += family
            for other in {other for one in family for other in one.needs}:
                if any(one.ended and other not in one.needs for one in family):
                    words = [word for (word, _), one in zip(values, family, strict=True) if other in one.needs]
                    condition = f"if {name} is {' or '.join(words)}" if all(words) else f"for some values of {name}"
                    conditions.setdefault(other, []).append(condition)
            if not base.ended and family:
                picks[name] = max(range(len(family)), key=lambda at: (family[at].ended, len(family[at].needs)))
                base = family[picks[name]]
        found: dict[str, Need] = {}
        for name, need in (item for one in tries for item in one.needs.items()):
            if name not in found:
                always = all(name in one.needs for one in tries if one.ended)
                joint = " and " if name in base.needs else ", or "
                only = "" if always else joint.join(conditions.get(name, ["for some values of the others"]))
                found[name] = need._replace(only=only)
        return tuple(found.values())

    def _values(self, name: str) -> tuple[tuple[str, Any], ...]:
        return stand_ins(spec) if (spec := self._specs[name]) else ()

    def _follow(self, picks: Mapping[str, int]) -> _Try:
        """Gives the check whatever it asks for, until it asks for nothing new."""
        needs: dict[str, Need] = {}
        while True:
            given = frozenset((name, picks.get(name, 0)) for name in needs if self._values(name))
            if given not in self._rounds:
                self._rounds[given] = self._round({name: self._values(name)[at][1] for name, at in given})
            asked, ended = self._rounds[given]
            if asked.keys() <= needs.keys():
                return _Try(needs, ended)
            needs |= {name: need for name, need in asked.items() if name not in needs}

    def _round(self, values: Mapping[str, Any]) -> _Try:
        needs: dict[str, Need] = {}
        ended = False
        with suppress(CodecheckError):
            for job, size in self.jobs(values):
                outcome = (job := with_stand_ins(job, values)).evaluate(size=size)
                ended |= outcome.completed and not outcome.has(Status.OUT_OF_SCOPE, Status.ERROR).all()
                for code in np.unique(outcome.reason):
                    message, names = outcome.reasons[code]
                    for need in self._named(job, outcome, names, _why(message)):
                        needs.setdefault(need.name, need)
        return _Try(needs, ended and not needs)

    def _named(self, job: Job, outcome: Outcome, names: Sequence[str], why: str) -> Iterable[Need]:
        """What a derivation asked for is told as a need of the input that it derives."""
        left = list(names)
        for name, spec in specs(job.check.inputs).items() if names else ():
            unsettled = name in outcome.asked and name not in outcome.derived and name not in names
            if unsettled and not job.scope.find(job.facts, name, own=spec.declared.own):
                instead = self._instead(job, outcome.size, spec)
                if left and set(left) <= {need.name for need in instead} - {name}:
                    self._specs.setdefault(name, spec)
                    left.clear()
                    yield Need(name, spec, "", instead)
        for name in left:
            if name not in self._specs:
                self._specs[name] = _strictest([s for s in (*job.check.reachable(), *self.others) if s.name == name])
            found = self._specs[name]
            yield Need(name, found, why, self._instead(job, outcome.size, found) if found else ())

    def _instead(self, job: Job, size: int, spec: Spec) -> tuple[Need, ...]:
        """What its derivation lacks, provided that it would then give a value."""
        if (derive := spec.declared.derive) is None or derive in self.within:
            return ()
        if derive not in self._behind:
            gives = []

            def work(calc: Any, given: Any) -> None:
                gives.append(derive.function(calc, given) is not None or derive.check is not None)

            alone = replace(job, check=Check("", "", derive.source or Source(""), derive.inputs, work), refusal=None)
            others = (*job.check.reachable(), *self.others)
            needs = Probe(lambda _: [(alone, size)], others, (*self.within, derive)).needs()
            self._behind[derive] = tuple(need for need in needs if need.name != spec.name) if any(gives) else ()
        return self._behind[derive]


def _strictest(found: Sequence[Spec]) -> Spec | None:
    """Checks may declare one name differently."""

    def rank(spec: Spec) -> tuple[Any, ...]:
        return len(spec.choices), not spec.required, spec.declared.derive is None, spec.declared.within is None

    return min(found, key=rank, default=None)
