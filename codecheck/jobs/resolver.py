"""Supplies a running check with its inputs: given, derived or assumed."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from codecheck.blame import defined_at
from codecheck.declarations.checks import Check, Derivation
from codecheck.declarations.facts import Scope, lacks, missing, missing_message
from codecheck.declarations.fields import LOAD_KINDS, Spec, span
from codecheck.declarations.inputs import Inputs, specs
from codecheck.declarations.links import Link
from codecheck.declarations.loading import Loading, LoadShape
from codecheck.declarations.records import Leaf, holds_records, indexed, rebuilt, shown
from codecheck.errors import PluginError, suggest
from codecheck.formula.calculation import Calculation
from codecheck.formula.ledger import Refusal
from codecheck.formula.marking import Marker
from codecheck.formula.terms import NO_LOADS, Term, as_term, common_dimension, quantity, symbol
from codecheck.jobs import editions
from codecheck.jobs.linked_factors import matching_factor
from codecheck.jobs.session import Session
from codecheck.results.result import Caution, Given, Step
from codecheck.results.values import Value
from codecheck.results.verdicts import Status
from codecheck.units import describe

T = TypeVar("T")
# Derived values are noted for a form, which shows one member's cases.
_FEW_ROWS = 20_000


class Resolver:
    """Finds inputs under one standard's key. Each derivation runs once, however many inputs draw on it."""

    def __init__(self, session: Session, scope: Scope) -> None:
        self.session, self.scope = session, scope
        self.derived, self.begun = session.memory.setdefault(scope, ({}, {}))

    def run(self, work: Check | Derivation, calc: Calculation, passed: Mapping[str, Any] | None = None) -> Any:
        """Runs a check or derivation, and returns what its function returns."""
        if absent := missing(work.inputs, self.session.facts, self.scope, passed):
            raise Refusal(Status.NOT_CHECKED, missing_message(absent, self.session.facts), tuple(absent))
        given = object.__new__(work.inputs)
        object.__setattr__(given, "__dict__", {"_fetch": lambda spec: self._fetch(spec, given, calc, passed or {})})
        self.session.running.append(given)
        try:
            returned = work.function(calc, given)
        finally:
            self.session.running.pop()
            given.__dict__.clear()  # it refers to itself, and would keep its arrays until the next collection
        check = work if isinstance(work, Check) else work.check
        if check and (absent_outputs := [name for name in check.outputs if name not in calc._outputs]):
            place = defined_at(work.function)
            raise PluginError(f"{check.id} declares the output '{absent_outputs[0]}' and never sets it ({place})")
        return returned

    def call(self, parent: Calculation, check: Check, title: str, passed: Mapping[str, Any]) -> Mapping[str, Term]:
        for name in passed.keys() - specs(check.inputs).keys():
            raise PluginError(f"{check.id} has no input '{name}'. {suggest(name, specs(check.inputs))}")
        return self._nest(parent, check, title or check.title, passed)[1]

    def once(self, calc: Calculation, work: Callable[[], T]) -> T:
        if (calc, work) not in self.derived:
            ledger = self.session.ledger
            selected, ledger.selected = ledger.selected, None
            try:
                self.derived[calc, work] = work()
            finally:
                ledger.selected = selected
        found: T = self.derived[calc, work]
        return found

    def assume(self, name: str, value: str, description: str) -> None:
        if self.session.ledger.active.any():
            self._list(None, Spec(name, None), "", description, value)

    def marker(self, calc: Calculation) -> Marker:
        """Only for a session that has confirmations."""
        session, office = self.session, self.session.confirmations
        assert office is not None
        edition = office.edition(self.scope.id, editions.stated(session.facts, self.scope) | calc._editions)
        return Marker(office, self.scope.id, edition, calc._ledger, calc._ledger is not session.real)

    def is_given(self, name: str) -> bool:
        key = self.scope.find(self.session.facts, name)
        return key is not None and not isinstance(self.session.facts[key], Derivation)

    def has_override(self, key: str) -> bool:
        return self.scope.find(self.session.facts, f"overrides.{key}", own=True) is not None

    def override(self, key: str) -> tuple[Term, str] | None:
        self.session.ledger.outcome.asked.add(f"overrides.{key}")
        found = self.scope.find(self.session.facts, f"overrides.{key}", own=True)
        return None if found is None else (self.session.fact(found), self.session.origin(found))

    def _nest(
        self, parent: Calculation, work: Check | Derivation, title: str, passed: Mapping[str, Any] | None = None
    ) -> tuple[Any, Mapping[str, Term]]:
        steps, heading = self.session.steps, Step("heading", title, depth=parent._depth)
        if title:
            parent._append(heading)
        calc = Calculation(self, work.source.basis if work.source else parent._basis, parent._depth + bool(title))
        if self.session.confirmations:
            inherited = parent._editions if parent._resolver is self else {}
            calc._editions = inherited | editions.handed(work.inputs, passed or {})
        try:
            return self.run(work, calc, passed), calc._outputs
        finally:
            if steps and steps[-1] is heading:
                steps.pop()

    def _fetch(self, spec: Spec, given: Inputs, calc: Calculation, passed: Mapping[str, Any]) -> Any:
        """An input belongs to every row, even if it is first read inside a `when` block."""
        ledger = self.session.ledger
        ledger.outcome.asked.add(spec.name)
        if spec.name in passed:
            return self._passed(spec, passed[spec.name], calc)
        selected, ledger.selected = ledger.selected, None
        try:
            return self._find(spec, given, calc)
        finally:
            ledger.selected = selected

    def _passed(self, spec: Spec, value: Any, calc: Calculation) -> Any:
        if not isinstance(value, Term):
            value = spec.read(value)
            if not isinstance(value, Term):
                return value
            value = Term("number", (), value.magnitude, value.dimension, kind=value.kind)
        return self._admit(spec, self._named(spec, value, calc))

    def _find(self, spec: Spec, given: Inputs, calc: Calculation) -> Any:
        session, declared = self.session, spec.declared
        if declared.safety_factor and session.unfactored:
            return calc.step(declared.symbol, 1, f"{declared.description} (left out)", ref="reliability")
        key = self.scope.find(session.facts, spec.name, own=declared.own)
        fact = None if key is None else session.fact(key)
        if declared.safety_factor:
            fact = matching_factor(spec, fact, type(given), session.facts, self.scope, session.ledger)
        if isinstance(fact, LoadShape):
            return Loading(fact, self._load)
        if key is not None and not isinstance(fact, Derivation | Link):
            return self._given(spec, fact, key, given, calc)
        value = None
        if isinstance(fact, Link):
            figures, session.figures = session.figures, False
            value = Resolver(session, fact.scope)._derive(fact.derivation, spec, calc)
            session.figures = figures
        elif fact is not None:
            value = self._derive(fact, spec, calc)
        if value is None and declared.derive and not lacks(spec, session.facts, self.scope):
            value = self._derive(declared.derive, spec, calc)
        if value is not None:
            self._note_derived(spec, value)
            return self._admit(spec, value)
        if spec.required:
            raise Refusal(Status.NOT_CHECKED, f"Needs {spec.name}.", (spec.name,))
        return None if spec.default is None else self._given(spec, spec.default, None, given, calc)

    def _note_derived(self, spec: Spec, value: Any) -> None:
        outcome = self.session.ledger.outcome
        if isinstance(value, str | bool):
            outcome.derived.setdefault(spec.name, set()).add(shown(value))
        elif isinstance(value, Term) and spec.kind and outcome.size <= _FEW_ROWS:
            ends = (value.magnitude.min(), value.magnitude.max()) if value.magnitude.ndim else (value.magnitude,)
            outcome.derived.setdefault(spec.name, set()).update(Value(float(end), spec.kind) for end in ends)

    def _given(self, spec: Spec, value: Any, key: str | None, given: Inputs, calc: Calculation) -> Any:
        """A fact, or with no key the default, under the input's symbol."""
        declared, name = spec.declared, spec.declared.symbol or spec.name
        if holds_records(value):
            return rebuilt(value, lambda leaf: self._within_record(spec, leaf, key))
        if spec.many:
            self._list(key, spec, declared.symbol, declared.description, value)
            return tuple(symbol(indexed(name, i), term.magnitude, spec.kinds[0]) for i, term in enumerate(value, 1))
        if spec.kind is None or not isinstance(value, Term):
            if key != "actions":
                self._list(key, spec, declared.symbol, declared.description, value)
            return self._admit(spec, value)
        if declared.per and value.kind == spec.kinds[1]:
            line = symbol(_per_length(name), value.magnitude, value.kind, frozenset([spec.name]))
            self._list(key, spec, line.name, f"{declared.description}, per unit length", line)
            whole = line * getattr(given, declared.per)
            return self._admit(spec, calc.step(name, whole, declared.description, unit=spec.kind.si, ref="statics"))
        if value.dimension != spec.kind.dimension:
            message = f"Needs {spec.name} as {describe(spec.kind.dimension)}, not {describe(value.dimension)}."
            raise Refusal(Status.NOT_CHECKED, message, (spec.name,))
        loading = self.session.facts.get("loading")
        is_load = spec.kind.name in LOAD_KINDS or (loading is not None and spec.name in loading.placements)
        term = symbol(name, value.magnitude, spec.kind, frozenset([spec.name]) if is_load else NO_LOADS)
        self._list(key, spec, name, declared.description, term)
        return self._admit(spec, term)

    def _within_record(self, whole: Spec, leaf: Leaf, key: str | None) -> Any:
        session, spec = self.session, leaf.spec
        value = leaf.value if key is None else session.fact(key + leaf.path)
        if value is None:
            return None
        if spec.many:
            value = tuple(symbol(indexed(leaf.symbol, i), v.magnitude, v.kind) for i, v in enumerate(value, 1))
        elif isinstance(value, Term):
            value = symbol(leaf.symbol, value.magnitude, value.kind)
        stated, title = key is not None and leaf.stated, whole.declared.description or whole.name
        if not stated or session.steps is not None:
            origin = session.origin(key) if key and stated else "assumed"
            listed = leaf._replace(value=value).listed(whole.name, title, origin)
            session.inputs.setdefault((listed.name, leaf.symbol), listed)
            if not stated:
                session.ledger.flag(Caution("assumed", listed.description, leaf.symbol, listed.value, key=listed.name))
        return self._admit(spec, value, whole.name + leaf.path)

    def _load(self, key: str, spec: Spec, name: str, description: str) -> Term | None:
        if key not in self.session.facts:
            return None
        fact = self.session.fact(key)
        term = symbol(name, fact.magnitude, fact.kind, frozenset([key]) if name else NO_LOADS)
        if name:
            self._list(key, spec, name, description, term)
        return term

    def _list(self, key: str | None, spec: Spec, name: str, description: str, value: Any) -> None:
        session = self.session
        if key is None:
            session.ledger.flag(Caution("assumed", description or spec.name, name, shown(value), key=spec.name))
        if session.steps is not None:
            origin = "assumed" if key is None else session.origin(key)
            listed = Given(spec.name, name, description or spec.name, shown(value), origin, spec.declared.nature)
            session.inputs.setdefault((key or spec.name, name), listed)

    def _derive(self, derivation: Derivation, spec: Spec, calc: Calculation) -> Any:
        function = derivation.function
        if function not in self.derived:
            if function in self.begun:
                message = f"{spec.name} would be derived from itself: give it directly."
                raise Refusal(Status.NOT_CHECKED, message, (spec.name,))
            self.begun[function] = None
            work = derivation if derivation.check else replace(derivation, function=self._naming(derivation, spec))
            self.derived[function] = self._nest(calc, work, derivation.title)
        returned, outputs = self.derived[function]
        value = outputs.get(derivation.output) if derivation.output else returned
        if isinstance(value, Term) and spec.kind:
            common_dimension(f"derive {spec.name}: it mixes", quantity(1, spec.kind.si), value)
        return value

    def _naming(self, derivation: Derivation, spec: Spec) -> Callable[..., Any]:
        def named(calc: Calculation, given: Inputs) -> Any:
            value = derivation.function(calc, given)
            if value is None or spec.kind is None or spec.many:
                return value
            return self._named(spec, as_term(value), calc, derivation.ref)

        return named

    @staticmethod
    def _named(spec: Spec, term: Term, calc: Calculation, ref: str = "") -> Term:
        if spec.kind is None:
            return term
        if term.op == "symbol" and term.dimension == spec.kind.dimension:
            return term
        name, description = spec.declared.symbol or spec.name, spec.declared.description
        return calc.step(name, term, description, unit=spec.kind.si, ref=ref or "definition")

    def _admit(self, spec: Spec, value: Any, path: str = "") -> Any:
        """Puts rows that the input's declaration does not cover out of scope, and warns outside the tested range."""
        ledger, title = self.session.ledger, spec.declared.description or spec.name
        if spec.choices and value not in spec.choices:
            covered = ", ".join(map(str, spec.choices))
            raise Refusal(Status.OUT_OF_SCOPE, f"{spec.name} '{value}' is not covered; the method covers {covered}.")
        if isinstance(value, Term) and not self.session.unbounded:
            least, most = value.magnitude.min(), value.magnitude.max()
            if not (spec.bounds[0] <= least and most <= spec.bounds[1]):
                message = f"{title} ({path or spec.name}) must be {spec.allowed}."
                ledger.stop(_outside(value, spec.bounds), Status.OUT_OF_SCOPE, message)
            if spec.tested and spec.declared.tested and not (spec.tested[0] <= least and most <= spec.tested[1]):
                message = f"{title} is outside the tested range, {span(spec.declared.tested)}."
                ledger.flag(message, _outside(value, spec.tested))
        return value


def _outside(term: Term, ends: tuple[float, float]) -> Any:
    return ~((term.magnitude >= ends[0]) & (term.magnitude <= ends[1]))


def _per_length(name: str) -> str:
    return name[0].lower() + name[1:] if name[0].isupper() else f"{name}'"
