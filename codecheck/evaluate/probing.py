"""Finds what a check would ask for next, by running it with stand-ins for what it has asked for so far.

Only names and reasons leave this module: no outcome of such a run does.
"""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal, NamedTuple

import numpy as np

from codecheck.declarations.checks import Check
from codecheck.declarations.facts import lacks
from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import specs
from codecheck.declarations.records import shown, spread
from codecheck.errors import CodecheckError, either
from codecheck.formula.terms import Term, quantity, symbol
from codecheck.jobs.job import Job
from codecheck.read.context import Context
from codecheck.results.outcome import Outcome
from codecheck.results.verdicts import Source, Status

# The jobs to run, given the stand-ins by name, each with its number of rows.
Jobs = Callable[[Mapping[str, Any]], Sequence[tuple[Job, int]]]
_MOST_ROUNDS = 40


class Need(NamedTuple):
    """`only` says for which values of other absent inputs it was asked for, if not for all. An input that its
    derivation sometimes cannot give is among its own `instead`."""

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
def stand_ins(spec: Spec | None) -> tuple[tuple[str, Any], ...]:
    """Values to try, each with the word for it. A number has none."""
    if spec is None:
        return ()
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
        sizes = [(low or high / 100) ** (1 - share) * high**share for share in (0.55, 0.35, 0.75)]
    terms = (symbol("", np.float64(size), spec.kind) for size in sizes)
    return tuple(("", (term,) * 10 if spec.many else term) for term in terms)


def _with_stand_ins(job: Job, values: Mapping[str, Any]) -> Job:
    facts = spread({job.scope.keys(name)[0]: value for name, value in values.items()})
    return replace(job, facts={**job.facts, **facts}, audit=None, confirmations=None)


def _why(message: str) -> str:
    return (message.partition(": ")[2] if message.startswith("Needs ") else message).rstrip(".")


@dataclass
class Probe:
    """`others` declare the inputs that the check may ask for without having them among its own. `behind` keeps what
    each derivation lacks, and serves every check of one member under one standard. The inputs that are `coming`
    will be given for the sake of other checks, and may lead this one to ask for more. With those, only choices
    are varied."""

    jobs: Jobs
    others: Sequence[Spec] = ()
    behind: dict[Any, tuple[Need, ...]] = field(default_factory=dict)
    within: tuple[str, ...] = ()
    coming: Sequence[Spec] = ()
    ended: bool = False
    _rounds: dict[frozenset[tuple[str, int]], _Try] = field(default_factory=dict)
    _sizes: dict[tuple[Any, float], None] = field(default_factory=dict)
    _specs: dict[str, Spec | None] = field(default_factory=dict)

    def needs(self) -> tuple[Need, ...]:
        """Each stand-in is varied in turn. What is asked for under only some of its values is not certain."""
        picks, base = self._ending({}, "")
        tries, varied = [base], set()
        conditions: dict[str, list[str]] = {}
        while name := next((name for name in base.needs if name not in varied), None):
            varied.add(name)
            if self.coming and (spec := self._specs[name]) and spec.kind:
                continue
            values = self._values(name)[: max(len(stand_ins(self._specs[name])), picks.get(name, 0) + 1)]
            family = [self._ending({**picks, name: index}, name)[1] for index in range(len(values))]
            tries += family
            serving = [word for (word, _), one in zip(values, family, strict=True) if one.ended]
            if self.within and (spec := self._specs[name]) and spec.yes_or_no and len(serving) == 1:
                switch: Any = Literal[serving[0]]
                base.needs[name] = base.needs[name]._replace(spec=replace(spec, annotation=switch))
            for other in {other for one in family for other in one.needs}:
                if any(one.ended and other not in one.needs for one in family):
                    words = [word for (word, _), one in zip(values, family, strict=True) if other in one.needs]
                    condition = f"if {name} is {either(words)}" if all(words) else f"for some values of {name}"
                    conditions.setdefault(other, []).append(condition)
        tries += self._crossed() if self.within else ()
        self.ended = any(one.ended for one in tries)
        telling = [one for one in tries if one.ended] or tries
        found: dict[str, Need] = {}
        for name, need in (item for one in tries for item in one.needs.items()):
            always = all(name in one.needs for one in telling)
            only = (" and " if name in base.needs else ", or ").join(conditions.get(name, ["in some cases"]))
            found.setdefault(name, need._replace(only="" if always else only))
        return tuple(found.values())

    def _crossed(self) -> Iterator[_Try]:
        """A derivation is quick, and may read a table by several choices, so they are also varied together."""
        queue: list[dict[str, int]] = [{}]
        for picks in queue:
            if len(self._rounds) > 3 * _MOST_ROUNDS:
                return
            yield (one := self._follow(picks))
            choices = (name for name in one.needs if name not in picks and any(word for word, _ in self._values(name)))
            if name := next(choices, None):
                queue += [{**picks, name: index} for index in range(len(self._values(name)))]

    def _values(self, name: str) -> tuple[tuple[str, Any], ...]:
        """After the usual ones come numbers a little under those given, since one size may have to fit another."""
        spec = self._specs[name]
        if spec is None or spec.kind is None or spec.many:
            return stand_ins(spec)
        sizes = [0.8 * size for dimension, size in self._sizes if dimension == spec.kind.dimension]
        near = (size for size in sizes if spec.bounds[0] <= size <= spec.bounds[1])
        return (*stand_ins(spec), *(("", symbol("", np.float64(size), spec.kind)) for size in near))

    def _ending(self, picks: dict[str, int], fixed: str) -> tuple[dict[str, int], _Try]:
        """Stand-ins that take a check beyond its scope hide what comes after, so one of the others is changed."""
        first = self._follow(picks)
        for name in () if first.ended else first.needs:
            for index in range(len(self._values(name)) * (name != fixed)):
                if len(self._rounds) < _MOST_ROUNDS and (other := self._follow({**picks, name: index})).ended:
                    return {**picks, name: index}, other
        return picks, first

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
                terms = (fact for fact in job.facts.values() if isinstance(fact, Term) and not fact.magnitude.ndim)
                self._sizes |= dict.fromkeys((term.dimension, float(term.magnitude)) for term in terms)
                outcome = _with_stand_ins(job, values).evaluate(size=size)
                ended |= outcome.completed and not outcome.has(Status.OUT_OF_SCOPE, Status.ERROR).all()
                for spec in (s for s in self.coming if s.name in outcome.asked and s.name not in values):
                    if not job.scope.find(job.facts, spec.name):
                        needs.setdefault(spec.name, Need(spec.name, self._specs.setdefault(spec.name, spec), ""))
                for code in np.unique(outcome.reason):
                    message, names = outcome.reasons[code]
                    for need in self._named(job, outcome, names, _why(message), values):
                        needs.setdefault(need.name, need)
        return _Try(needs, ended and not needs)

    def _named(self, job: Job, outcome: Outcome, names: Sequence[str], why: str, stood: Container[str]) -> list[Need]:
        """What a derivation asked for is told as a need of the input that it derives."""
        for name, spec in specs(job.check.inputs).items() if names else ():
            unsettled = name in outcome.asked and name not in (*outcome.derived, *names) and name not in stood
            if unsettled and not job.scope.find(job.facts, name, own=spec.declared.own):
                instead = self._instead(job, outcome.size, spec)
                if set(names) <= {need.name for need in instead}:
                    self._specs.setdefault(name, spec)
                    return [Need(name, spec, "", instead)]
        for name in (name for name in names if name not in self._specs):
            self._specs[name] = _strictest([s for s in (*job.check.reachable(), *self.others) if s.name == name])
        found = {name: self._specs[name] for name in names}
        for name, known in list(found.items())[::-1]:
            if known and (behind := lacks(known, job.facts, job.scope)) and behind.keys() & found.keys() - {name}:
                del found[name]  # it is asked for again, if those do not settle it
        return [Need(name, s, why, self._instead(job, outcome.size, s) if s else ()) for name, s in found.items()]

    def _instead(self, job: Job, size: int, spec: Spec) -> tuple[Need, ...]:
        """What its derivation lacks, provided that it would then give a value."""
        if (derive := spec.declared.derive) is None or spec.name in self.within:
            return ()
        if (key := (derive.function, self.within, "loading" in job.facts)) not in self.behind:

            def work(calc: Any, given: Any) -> None:
                if derive.function(calc, given) is None and derive.check is None:
                    calc.out_of_scope("It gives no value")

            alone = replace(job, check=Check("", "", derive.source or Source(""), derive.inputs, work), refusal=None)
            others, within = (*job.check.reachable(), *self.others), (*self.within, spec.name)
            needs = (probe := Probe(lambda _: [(alone, size)], others, self.behind, within)).needs()
            circular = any(need.name in within and not need.only for need in needs)
            self.behind[key] = (
                tuple(n for n in needs if n.name not in self.within) if probe.ended and not circular else ()
            )
        return self.behind[key]


def _strictest(found: Sequence[Spec]) -> Spec | None:
    """Checks may declare one name differently."""

    def rank(spec: Spec) -> tuple[Any, ...]:
        return len(spec.choices), not spec.required, spec.declared.derive is None, spec.declared.within is None

    return min(found, key=rank, default=None)
