"""What a calculation asks of the job that runs it."""

from collections.abc import Callable, Mapping
from typing import Any, Protocol, TypeVar

from codecheck.formula.confirmations import Confirmations
from codecheck.formula.ledger import Ledger
from codecheck.formula.marking import Marker
from codecheck.formula.terms import Term
from codecheck.results.outcome import Outcome
from codecheck.results.result import Step

T = TypeVar("T")


class Pass(Protocol):
    """One pass of a check over some rows."""

    ledger: Ledger
    steps: list[Step] | None
    unfactored: bool
    figures: bool
    confirmations: Confirmations | None

    def trial(self, calc: Any, work: Callable[[], object], rows: int = 0) -> Outcome: ...
    def part(self, work: Callable[[], object], rows: Any) -> None: ...


class Supplier(Protocol):
    """The source of a check's inputs, its overrides and its nested checks."""

    @property
    def session(self) -> Pass: ...
    def call(self, parent: Any, check: Any, title: str, passed: Mapping[str, Any]) -> Mapping[str, Term]: ...
    def once(self, calc: Any, work: Callable[[], T]) -> T: ...
    def assume(self, name: str, value: str, description: str) -> None: ...
    def marker(self, calc: Any) -> Marker: ...
    def is_given(self, name: str) -> bool: ...
    def has_override(self, key: str) -> bool: ...
    def override(self, key: str) -> tuple[Term, str] | None: ...
