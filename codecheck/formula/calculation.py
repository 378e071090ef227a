"""What a check writes its steps, limits and verifications to."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NoReturn, TypeVar

import numpy as np

from codecheck.blame import blame, caller
from codecheck.errors import InputError, PluginError, require_choice
from codecheck.formula.freeze import decisive, freeze
from codecheck.formula.items import ItemKind, TableCell, formula_text, table_text
from codecheck.formula.ledger import Refusal
from codecheck.formula.marking import Mark
from codecheck.formula.roots import find_root
from codecheck.formula.supplier import Supplier
from codecheck.formula.tables import Table
from codecheck.formula.terms import (
    Condition,
    Operand,
    Term,
    as_condition,
    as_term,
    common_dimension,
    known_unit,
    quantity,
    symbol,
)
from codecheck.results.blocks import Undrawn
from codecheck.results.figures import Series
from codecheck.results.outcome import Outcome
from codecheck.results.result import Block, Caution, Expr, Remark, Step
from codecheck.results.values import Value
from codecheck.results.verdicts import Basis, Status
from codecheck.units import NUMBER, RATIO, Kind, describe, kind_of

T = TypeVar("T")
_NO_REMARKS: tuple[Remark, ...] = ()
_UNCONFIRMED = Mark("unconfirmed")


def _unconfirmed(basis: Basis | None) -> bool:
    """A misspelt basis must not hide a value from the engineer who has to confirm it."""
    if basis is not None:
        require_choice(basis, Basis, "basis")
    return basis == "unconfirmed"


def _value(term: Term) -> Value | None:
    return None if np.ndim(term.magnitude) else Value(float(term.magnitude), term.kind)


class Calculation:
    """One level of a running check. The engine makes it, and passes it to the check with the inputs."""

    def __init__(self, resolver: Supplier, basis: Basis, depth: int, *, top: bool = False) -> None:
        self._ledger, self._trace, self._resolver = resolver.session.ledger, resolver.session.steps, resolver
        self._basis, self._depth, self._top = basis, depth, top
        self._outputs: dict[str, Term] = {}
        self._muted = False
        self._editions: dict[str, str] = {}

    def step(
        self,
        name: str,
        formula: Operand,
        description: str = "",
        *,
        unit: str | None = None,
        ref: str = "",
        basis: Basis | None = None,
        output: str | None = None,
    ) -> Term:
        """Names a formula, and returns the symbol for later formulas to use.

        `unit` checks the dimension and picks how it is shown ("m" or "mm"). For an empirical formula, whose terms were
        taken with `in_()`, it is the unit that the number comes out in.
        """
        term = as_term(formula)
        magnitude, kind, empirical = term.magnitude, term.kind, None
        if unit is not None:
            size, dimension = known_unit(unit)
            kind = kind_of(unit)
            if term.dimension == NUMBER != dimension and term.empirical:
                magnitude, empirical = magnitude * size, unit
            else:
                common_dimension(f"give {name} in {unit or 'no unit'}: it mixes", quantity(1, unit), term)
        named = symbol(name, magnitude, kind, term.loads)
        shown, remarks = basis, _NO_REMARKS
        if _unconfirmed(basis):
            shown, remarks = self._doubt("formula", description or name, ref, term, name, empirical)
        if self._tracing:
            self._record("formula", description, name, term, named, remarks, unit=empirical, ref=ref, basis=shown)
        return self._finish(named, output)

    def constant(
        self,
        name: str,
        number: float,
        description: str,
        *,
        unit: str = "",
        ref: str,
        basis: Basis | None = None,
        key: str | None = None,
        safety_factor: bool = False,
        output: str | None = None,
        cells: Callable[[], Iterable[TableCell]] | None = None,
    ) -> Term:
        """A value that the source gives. A project can replace it under `overrides`, by `key` or else by `name`.

        `basis` defaults to the source's. A reliability study can set every `safety_factor` to 1. An office confirms
        or corrects the value by its description, which must tell it from the other rows of its table; where you pick or
        interpolate it row by row, `cells` gives the table's own numbers that it comes from.
        """
        term, key, session = quantity(number, unit), key or name, self._resolver.session
        office, mark = session.confirmations, None
        if safety_factor and session.unfactored:
            term, description = quantity(1), f"{description} (left out)"
            mark = Mark(None) if office and not self._resolver.has_override(key) else None
        elif office and not self._resolver.has_override(key):
            own = "unconfirmed" if _unconfirmed(basis) else basis or self._basis
            if own == "unconfirmed" or office.has_value(name):
                caution = Caution("unconfirmed", description, name, _value(term), ref, key)
                term, mark = self._resolver.marker(self).value(caution, term, own, cells, safety_factor)
        return self._tabulated("constant", name, term, description, ref, basis, key, (), output, mark)

    def lookup(
        self, name: str, table: Table, *keys: Term, description: str, key: str | None = None, output: str | None = None
    ) -> Term:
        """Interpolates a table at a row key and, if it has columns, a column key. Outside it is out of scope."""
        if not isinstance(table, Table):
            raise PluginError(f"lookup() reads a Table, not a {type(table).__name__}")
        keys = tuple(map(as_term, keys))
        if len(keys) != len(table.scales):
            raise PluginError(f"{table.ref} is read with {len(table.scales)} key(s), not {len(keys)}")
        term = table.read(keys, written_out=self._tracing)
        term.loads = term.loads.union(*(at.loads for at in keys))
        limits = [limit for scale, at in zip(table.scales, keys, strict=True) for limit in scale.limits(at)]
        key, mark = key or name, None
        if not self._resolver.has_override(key):
            for limit in limits:
                self.require(limit, f"{description}: within the range of the table", ref=table.ref, quiet=True)
            empty = f"{description}: {table.ref} has no value here."
            self._ledger.stop(np.isnan(term.magnitude), Status.OUT_OF_SCOPE, empty)
            if self._resolver.session.confirmations and _unconfirmed(table.basis or self._basis):
                caution = Caution("unconfirmed", description, name, None, table.ref, key)
                mark = self._resolver.marker(self).statement("table", caution, description, table_text(table))
        remarks = (Remark("text", text=table.position(keys)),) if self._tracing else ()
        return self._tabulated("lookup", name, term, description, table.ref, table.basis, key, remarks, output, mark)

    def solve(
        self,
        name: str,
        equation: Callable[[Term], tuple[Operand, Operand]],
        low: Operand,
        high: Operand,
        description: str = "",
        *,
        ref: str = "",
        output: str | None = None,
    ) -> Term:
        """The value between `low` and `high` that makes the two sides of `equation` equal; out of scope if none."""
        start, end = as_term(low), as_term(high)
        dimension = common_dimension("search between", start, end)
        kind = (end if end.dimension == dimension else start).kind

        def sides(at: Any) -> tuple[Term, Term]:
            both: Any = equation(symbol(name, at, kind)) if callable(equation) else None
            if not (isinstance(both, Iterable) and len(both := tuple(both)) == 2):
                raise PluginError(f"solve() takes a function that gives both sides, as in lambda {name[:1]}: (C, T)")
            return as_term(both[0]), as_term(both[1])

        def residual(at: Any) -> Any:
            left, right = sides(at)
            return (left - right).magnitude

        root = find_root(residual, start.magnitude, end.magnitude)
        self._ledger.stop(np.isnan(root), Status.OUT_OF_SCOPE, f"{description or name}: the equation has no solution.")
        left, right = sides(root)
        named = symbol(name, root, kind, left.loads | right.loads)
        if self._tracing:
            self._record("solve", description, name, Condition("=", (left, right), True), named, ref=ref)
        return self._finish(named, output)

    def computed(
        self,
        name: str,
        number: Any,
        description: str,
        *,
        unit: str = "",
        method: str,
        ref: str = "",
        output: str | None = None,
    ) -> Term:
        """A number in `unit` that has no formula to print, such as a quantile or an integral. `method` says how the
        checking engineer can get it."""
        term = quantity(number, unit)
        named = symbol(name, term.magnitude, term.kind)
        if self._tracing:
            self._record("computed", description, name, None, named, ref=ref, remarks=(Remark("text", text=method),))
        return self._finish(named, output)

    def output(self, name: str, term: Term) -> None:
        """Makes an input or an earlier step an output."""
        if self._muted:
            return
        term = as_term(term)
        if self._ledger.selected is not None and name in self._outputs:
            merged = np.where(self._ledger.selected, term.magnitude, self._outputs[name].magnitude)[()]
            label = term.name if np.all(self._ledger.selected) else self._outputs[name].name
            term = symbol(label, merged, term.kind, term.loads | self._outputs[name].loads)
        self._outputs[name] = term
        if self._top:
            self._ledger.output(name, term.magnitude, term.kind)

    def verify(
        self, description: str, demand: Term, resistance: Term, *, ref: str = "", basis: Basis | None = None
    ) -> None:
        """Demand must not exceed resistance. A negative demand, or a resistance that is not positive, fails."""
        demand, resistance = as_term(demand), as_term(resistance)
        common_dimension("compare", demand, resistance)
        ratio = self._ledger.verify(description, demand.magnitude, resistance.magnitude, resistance.kind)
        self._ledger.reach(demand.loads, resistance.loads)
        marked, remarks = basis, _NO_REMARKS
        if _unconfirmed(basis):
            marked, remarks = self._doubt("rule", description, ref, Condition("<=", (demand, resistance), True))
        if self._tracing:
            shown = symbol("", ratio[()], RATIO)
            details: dict[str, Any] = {"ref": ref, "basis": marked, "holds": bool(ratio <= 1)}
            self._record("verification", description, "", demand / resistance, shown, remarks, **details)

    def require(
        self, condition: Condition, rule: str, *, ref: str = "", basis: Basis | None = None, quiet: bool = False
    ) -> None:
        """A scope limit, worded as the rule that must hold. `quiet` prints it only where it is broken."""
        message = f"Outside a limit of the method. {rule}: not met"
        self._limit(as_condition(condition), Status.OUT_OF_SCOPE, rule, message, ref, basis, quiet)

    def fail_if(self, condition: Condition, reason: str, *, ref: str = "", basis: Basis | None = None) -> None:
        """Fails outright, as for net tension or instability. It is printed only where it happens."""
        self._limit(~as_condition(condition), Status.FAIL, reason, reason, ref, basis, quiet=True)

    def ask_if(self, condition: Condition, name: str, reason: str) -> None:
        """Leaves rows not checked, because they need the input `name`, which is absent."""
        message = f"Needs {'another ' * self._resolver.is_given(name)}{name}: {reason.rstrip('.')}."
        self._ledger.stop(as_condition(condition).holds, Status.NOT_CHECKED, message, (name,))

    def out_of_scope(self, reason: str, *, ref: str = "") -> NoReturn:
        """Ends the check, where a choice puts every row outside the method."""
        raise Refusal(Status.OUT_OF_SCOPE, _sentence(reason, ref))

    def warn(self, message: str, condition: Condition | None = None) -> None:
        """A warning, on every row or where `condition` holds."""
        self._ledger.flag(message, True if condition is None else as_condition(condition).holds)

    def note(self, text: str, *, ref: str = "", basis: Basis | None = None) -> None:
        """A sentence in the trace. With `basis="unconfirmed"` it is also listed for the engineer to confirm."""
        shown, remarks = self._doubt("note", text, ref) if _unconfirmed(basis) else (basis, _NO_REMARKS)
        self._append(Step("note", text, ref=ref, basis=shown, remarks=remarks, depth=self._depth))

    def assume(self, name: str, value: str, description: str) -> None:
        """Prints that the absent input `name` is taken as `value`, where that depends on other inputs."""
        self._resolver.assume(name, value, description)

    def heading(self, title: str) -> None:
        """Starts a titled part of the calculation."""
        self._append(Step("heading", title, depth=self._depth))

    def show(self, make: Callable[[], Block]) -> None:
        """A table, chart or sketch. `make` is called only for a trace, where every term holds a single row.

        If it breaks, the report says so in its place, and the calculation goes on.
        """
        if not (self._tracing and self._resolver.session.figures):
            return
        try:
            if not callable(make):
                raise PluginError("show() takes a function that makes the figure, as in calc.show(lambda: Chart(...))")
            if not isinstance(block := make(), Block):
                raise PluginError(f"the function must return a Chart, a Sketch or a Listing, not {block!r}")
        except InputError:
            raise
        except Exception as error:
            block = Undrawn(f"A figure of {self._ledger.outcome.check} could not be drawn: {blame(error, caller())}")
        self._append(Step("block", block=block, depth=self._depth))

    def curve(
        self,
        label: str,
        formula: Callable[[Term], Any],
        start: Operand,
        stop: Operand,
        *,
        points: int = 101,
        style: Any = "line",
    ) -> Series:
        """A series for a chart within `show`, from the same function that the calculation uses.

        `formula` gets a term that runs from `start` to `stop`, and returns y, or a pair (x, y). It may take steps, read
        tables, solve and call checks, none of which is printed. Points at which it meets a limit are left out.
        """
        first, last = as_term(start), as_term(stop)
        if not self._tracing:
            raise PluginError("curve() draws one member: call it within calc.show(lambda: ...)")
        dimension = common_dimension("run between", first, last)
        kind = (last if last.dimension == dimension else first).kind
        along = symbol("x", np.linspace(first.magnitude, last.magnitude, points), kind)
        found: list[Term] = []

        def work() -> None:
            result = formula(along)
            pair = result if isinstance(result, tuple | list) else (along, result)
            if len(pair) != 2:
                raise PluginError(f"the formula of a curve returns y or (x, y), not {len(pair)} values")
            found.extend(
                symbol("", np.where(self._ledger.live, t.magnitude, np.nan), t.kind) for t in map(as_term, pair)
            )

        self._resolver.session.trial(self, work, points)
        x, y = found or ((), ())
        return Series(label, x, y, style)

    @contextmanager
    def when(self, condition: Condition, *, quiet: bool = False) -> Iterator[None]:
        """Steps, limits and verifications that apply only where `condition` holds.

        The block always runs; in the other rows its terms mean nothing, so join branches with `where`. The trace
        shows the condition, unless it is `quiet`.
        """
        ledger, before = self._ledger, self._ledger.selected
        self._refuse_undefined(as_condition(condition))
        if self._tracing and condition.holds and not quiet:
            remark = Remark("since", freeze(decisive(condition), []))
            self._append(Step("note", remarks=(remark,), depth=self._depth))
        ledger.selected = condition.holds if before is None else before & condition.holds
        try:
            yield
        finally:
            ledger.selected = before

    def call(self, check: Any, title: str = "", /, **inputs: Any) -> Mapping[str, Term]:
        """Runs another `Check` inside this one, and returns its outputs. Its limits and verifications count.

        Inputs that are not passed are looked up as this check's are.
        """
        return self._resolver.call(self, check, title, inputs)

    def trial(self, work: Callable[[], object]) -> Outcome:
        """The verdict that `work` would give each row. It leaves no step, output, warning or verdict behind."""
        return self._resolver.session.trial(self, work)

    def part(self, work: Callable[[], object], condition: Condition | None = None, *, outputs: bool = True) -> None:
        """Runs `work` for the rows where `condition` holds, as if they were alone: unlike in a `when` block, an input
        that it lacks stops no other row. Without `outputs`, those that it sets are dropped."""
        muted, self._muted = self._muted, self._muted or not outputs
        try:
            self._resolver.session.part(work, True if condition is None else as_condition(condition).holds)
        finally:
            self._muted = muted

    def once(self, work: Callable[[], T]) -> T:
        """What `work` returns. Like a derivation, it runs when it is first asked for, and for every row."""
        return self._resolver.once(self, work)

    @property
    def _tracing(self) -> bool:
        return self._trace is not None and bool(self._ledger.active[0])

    def _append(self, step: Step) -> None:
        if self._trace is not None and self._tracing:
            self._trace.append(step)

    def _record(
        self,
        form: Any,
        description: str,
        name: str,
        node: Term | Condition | None,
        result: Term | None,
        remarks: tuple[Remark, ...] = (),
        **details: Any,
    ) -> None:
        found = list(remarks)
        expr: Expr | None = None if node is None else freeze(node, found)
        value = None if result is None else _value(result)
        unique = tuple(dict.fromkeys(found))
        self._append(Step(form, description, name, expr, value, remarks=unique, depth=self._depth, **details))

    def _finish(self, named: Term, output: str | None) -> Term:
        if not (finite := np.isfinite(named.magnitude)).all():
            message = f"{named.name} has no finite value for these inputs, which the check should have caught."
            self._ledger.stop(~finite, Status.ERROR, message)
        if output:
            self.output(output, named)
        return named

    def _tabulated(
        self,
        form: str,
        name: str,
        term: Term,
        description: str,
        ref: str,
        basis: Basis | None,
        key: str,
        remarks: tuple[Remark, ...],
        output: str | None,
        mark: Mark | None,
    ) -> Term:
        """Records a constant or a table's value, or the project's override of it. One with a `mark` has been set
        against the office's confirmations, and listed."""
        kind: Kind = term.kind
        shown: Any = "unconfirmed" if _unconfirmed(basis) else basis or self._basis
        if found := self._resolver.override(key):
            replaced, (term, origin) = _value(term), found
            if term.dimension != kind.dimension:
                message = f"The override of {key} is {describe(term.dimension)}: give {describe(kind.dimension)}."
                raise Refusal(Status.NOT_CHECKED, message, (f"overrides.{key}",))
            former = f", in place of {replaced}" if replaced and np.isfinite(replaced.magnitude) else ""
            remarks = (Remark("text", text=f"overridden{f' in {origin}' if origin else ''}{former}"),)
            form, shown = "constant", "overridden"
        named = symbol(name, term.magnitude, kind, term.loads)
        if mark:
            shown, remarks = mark.basis, (*remarks, *mark.remarks)
        elif shown in ("unconfirmed", "overridden"):
            value = _value(named) if form == "constant" else None
            self._ledger.flag(Caution(shown, description, name, value, ref, key))
        if self._tracing:
            node = term if form == "lookup" else None
            self._record(form, description, name, node, named, remarks, ref=ref, basis=shown)
        return self._finish(named, output)

    def _doubt(
        self,
        kind: ItemKind,
        description: str,
        ref: str,
        node: Term | Condition | None = None,
        name: str = "",
        unit: str | None = None,
    ) -> Mark:
        """Lists an unconfirmed statement: as one to confirm, or as one that the office has confirmed."""
        title = description if kind == "note" else f"{kind.capitalize()}: {description}"
        caution = Caution("unconfirmed", title, name, ref=ref)
        if not self._resolver.session.confirmations:
            self._ledger.flag(caution)
            return _UNCONFIRMED
        program = "" if node is None else formula_text(node) + (f", in {unit}" if unit else "")
        return self._resolver.marker(self).statement(kind, caution, description, program)

    def _refuse_undefined(self, condition: Condition) -> None:
        self._ledger.stop(condition.undefined, Status.ERROR, "A condition compares something that is not a number.")

    def _limit(
        self, condition: Condition, status: Status, rule: str, message: str, ref: str, basis: Basis | None, quiet: bool
    ) -> None:
        self._refuse_undefined(condition)
        shown, remarks = self._doubt("limit", rule, ref, condition) if _unconfirmed(basis) else (basis, _NO_REMARKS)
        if self._tracing and not (quiet and condition.holds):
            holds = bool(condition.holds)
            self._record("limit", rule, "", decisive(condition), None, remarks, ref=ref, basis=shown, holds=holds)
        self._ledger.stop(~condition.holds, status, _sentence(message, ref))


def _sentence(text: str, ref: str) -> str:
    return f"{text.rstrip('.')}{f' ({ref})' if ref else ''}."
