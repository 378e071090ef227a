"""A check with its facts, ready to run on one row with a trace or on many without."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from codecheck.blame import blame
from codecheck.declarations.checks import Check
from codecheck.declarations.extensions import MemberType
from codecheck.declarations.facts import Facts, Scope
from codecheck.declarations.records import spread
from codecheck.errors import InputError
from codecheck.formula.calculation import Calculation
from codecheck.formula.confirmations import Confirmations, applying, in_force
from codecheck.formula.ledger import Finished, Ledger, Refusal
from codecheck.formula.terms import Term
from codecheck.jobs.resolver import Resolver
from codecheck.jobs.session import Session
from codecheck.results.outcome import Outcome
from codecheck.results.result import Result
from codecheck.results.verdicts import Status

# Rows are run in slices, which bounds the memory that intermediate arrays take.
SLICE = 131072
# A verdict, its message, and perhaps the inputs that are absent.
Refused = tuple[Status, str] | tuple[Status, str, tuple[str, ...]]


@dataclass(frozen=True)
class Job:
    """One check on one member under one case, or on many whose quantities are arrays.

    `refusal` settles it without running it, and `notes` are warnings that come with its loads. A job outside
    a project has an `audit`, which may amend its outcome, and its trace warns of facts that the check did not read.
    `member_types` is asked what is a load and what is a limit state. `unbounded` admits absurd values.
    `confirmations` are those of the project that was at work when the job was made.
    """

    check: Check
    facts: Facts
    scope: Scope
    origin: Callable[[str], str] = lambda key: ""
    labels: Mapping[str, str] = field(default_factory=dict)
    refusal: Refused | None = None
    notes: tuple[str, ...] = ()
    audit: Callable[["Job", Outcome], None] | None = None
    member_types: Callable[[], Iterable[MemberType]] = tuple
    unbounded: bool = False
    confirmations: Confirmations | None = field(default_factory=in_force)

    def key(self, name: str) -> str:
        """The key of the fact that holds an input, or that would hold it."""
        return self.scope.find(self.facts, name) or self.scope.keys(name)[0]

    def varied(self, changes: Mapping[str, Any]) -> "Job":
        """The job with inputs replaced, by name or by key. Whatever is derived from them follows."""
        changed = spread({self.key(name): value for name, value in changes.items()})
        return replace(self, facts={**self.facts, **changed}, origin=lambda k: "" if k in changed else self.origin(k))

    def size(self) -> int:
        sizes = {key: len(v.magnitude) for key, v in self.facts.items() if isinstance(v, Term) and v.magnitude.ndim}
        if len(set(sizes.values())) > 1:
            lengths = ", ".join(f"{key.rpartition('.')[2]} has {size}" for key, size in sizes.items())
            raise InputError(f"The arrays must have one length, but {lengths}.")
        return next(iter(sizes.values()), 1)

    def evaluate(self, *, size: int | None = None, unfactored: bool = False) -> Outcome:
        """Every row. `unfactored` sets the check's safety factors to 1."""
        outcome = self._outcome(self.size() if size is None else size)
        for start in range(0, outcome.size, SLICE):
            ledger = Ledger(outcome, slice(start, start + SLICE))
            self._run(Session(self.facts, ledger, self.origin, unfactored, unbounded=self.unbounded))
        if self.audit:
            self.audit(self, outcome)
        return outcome

    def trace(self, *, unfactored: bool = False) -> Result:
        """A single row, with its inputs and steps."""
        return self.traced(unfactored=unfactored)[0]

    def traced(self, *, unfactored: bool = False) -> tuple[Result, Outcome]:
        if any(isinstance(value, Term) and value.magnitude.ndim for value in self.facts.values()):
            raise InputError("A trace is of one row: pass single values, or use batch() for arrays.")
        outcome = self._outcome(1)
        session = Session(self.facts, Ledger(outcome, slice(0, 1)), self.origin, unfactored, steps=[])
        self._run(session)
        if self.audit:
            self.audit(self, outcome)
        idle = [key.partition(".")[2] for key in self.facts if key not in outcome.used]
        if self.audit and outcome.completed and idle:
            outcome.warnings[f"Given but not used: {', '.join(idle)}."] = np.ones(1, bool)
        trace: dict[str, Any] = {"inputs": tuple(session.inputs.values()), "steps": tuple(session.steps or ())}
        return outcome.result(0, **{"standard": self.scope.label, **self.labels}, **trace), outcome

    def _outcome(self, size: int) -> Outcome:
        return Outcome(self.check.id, self.check.title, self.check.source, size)

    def _answers_limit_state(self) -> bool:
        """A question with an `answer` asks for a value."""
        if (question := self.check.question) is None or question.answer:
            return False
        return any(question.id == state.id for kind in self.member_types() for state in kind.limit_states)

    def _run(self, session: Session) -> None:
        session.confirmations = self.confirmations
        ledger, resolver = session.ledger, Resolver(session, self.scope)
        with applying(self.confirmations), suppress(Finished), np.errstate(all="ignore"):
            try:
                for note in self.notes:
                    ledger.flag(note)
                if self.refusal:
                    raise Refusal(*self.refusal)
                resolver.run(self.check, Calculation(resolver, self.check.source.basis, 0, top=True))
                ledger.outcome.completed = True
                if not ledger.outcome.verifies and self._answers_limit_state():
                    message = f"{self.check.id} answers a limit state, yet verifies nothing: it must call calc.verify."
                    ledger.stop(True, Status.ERROR, message)
            except Refusal as refusal:
                ledger.stop(True, refusal.status, refusal.message, refusal.missing)
            except InputError:
                raise
            except Exception as error:
                ledger.stop(True, Status.ERROR, f"{self.check.id} broke: {blame(error)}")
        session.forget()
