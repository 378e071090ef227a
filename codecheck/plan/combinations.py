"""Runs a standard's load-combination rule on a set of actions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from codecheck.blame import defined_at
from codecheck.declarations.checks import Check, Derivation
from codecheck.declarations.facts import Facts
from codecheck.declarations.inputs import specs
from codecheck.declarations.loading import Action, ActionLevel, Combination, compatible, require_few
from codecheck.declarations.records import spread
from codecheck.errors import PluginError
from codecheck.formula.calculation import Calculation
from codecheck.formula.confirmations import Confirmations
from codecheck.formula.terms import Term, as_term
from codecheck.jobs.job import Job, Refused
from codecheck.read.model import Selection
from codecheck.results.result import Result
from codecheck.results.values import Worded, format_factor, format_number, said
from codecheck.results.verdicts import Source, Status

_FEW_SIGNS = 8  # a rule that does not use patterns() has not counted them


@dataclass(frozen=True)
class Case:
    """A combination with plain, signed factors for the actions that act."""

    name: str
    factors: Mapping[str, float]
    ref: str
    choices: tuple[tuple[str, Any], ...]


@dataclass(frozen=True)
class Combined:
    """The cases of some actions, or the `refusal` that says why there are none. `result` traces the factors."""

    cases: tuple[Case, ...] = ()
    refusal: Refused | None = None
    result: Result | None = None
    used: frozenset[str] = frozenset()
    asked: frozenset[str] = frozenset()


def rule_job(selection: Selection, actions: tuple[Action, ...]) -> Job:
    """Of a standard that has a rule for combining loads."""
    rule, written = selection.standard.combinations, selection.written
    assert rule is not None
    id, source = f"{selection.scope.id}.combinations", rule.source or Source("")
    check = Check(
        id, rule.title, source, rule.inputs, lambda calc, given: list(_checked(rule.function(calc, given), rule))
    )
    facts = {**spread(written.facts), "actions": actions}
    return Job(check, facts, selection.scope, lambda key: written.origin(key).place)


def combine(selection: Selection, actions: tuple[Action, ...], office: Confirmations | None = None) -> Combined:
    label, rule = selection.scope.label, selection.standard.combinations
    if rule is None:
        mend = f"give design_loads, or borrow a standard's with `combinations:` under standards.{label}"
        return Combined(refusal=(Status.NOT_CHECKED, f"{label} has no load combinations: {mend}."))
    cases: dict[Any, Case] = {}
    covered: set[str] = set()

    def collect(calc: Calculation, given: Any) -> None:
        found = list(_checked(rule.function(calc, given), rule))
        converted = dict(_conversions(calc, selection, actions))
        for combination in found:
            if converted:
                factors = {name: factor * converted.get(name, 1.0) for name, factor in combination.factors.items()}
                combination = replace(combination, factors=factors)
            covered.update(combination.factors)
            if sum(action.reversible for action in actions if action.name in combination.factors) > _FEW_SIGNS:
                require_few(actions)
            for case in _signed(combination, actions):
                cases.setdefault((case.name, case.choices), case)

    job = rule_job(selection, actions)
    result, outcome = replace(job, check=replace(job.check, function=collect), confirmations=office).traced()
    refusal: Refused | None = None
    if result.status is not Status.INFO:
        refusal = result.status, f"Load combinations: {result.message}", result.missing
    elif left := [a for a in actions if a.name not in covered]:
        message = f"The combinations of {label} do not cover the {left[0].type} action {left[0].name}"
        refusal = Status.NOT_CHECKED, f"{message}: give design_loads for this member."
    return Combined(
        () if refusal else _distinct(list(cases.values())),
        refusal,
        result,
        frozenset(outcome.used),
        frozenset(outcome.asked),
    )


def misfit(selection: Selection, lender: Selection, combined: Combined, facts: Facts) -> tuple[Status, str] | None:
    """Why a standard's combinations do not suit a member with these facts. They are made from the options under
    `standards` alone."""
    scope, allowable, lent = selection.scope, selection.standard.allowable, lender.standard.allowable
    if selection is lender:
        if name := next(_own_options(selection, combined, facts), None):
            mend = f"select it again under standards, with use: {scope.id}, for the members that need another"
            return Status.NOT_CHECKED, f"Its own {name} does not reach the load combinations of {scope.label}: {mend}."
    elif lent and lent(lender.options) and not (allowable and allowable(scope.by_name(facts))):
        mend = f"remove `combinations:` under standards.{scope.label}, or name factored ones"
        return Status.NOT_CHECKED, f"The combinations of {lender.scope.label} are for allowable stresses: {mend}."
    return None


def _own_options(selection: Selection, combined: Combined, facts: Facts) -> Iterator[str]:
    """The inputs and overrides that the combinations read, and of which a member has a value of its own."""
    rule = selection.standard.combinations
    declared = specs(rule.inputs) if rule else {}
    for name in sorted(name for name in combined.asked if name in declared or name.startswith("overrides.")):
        key = selection.scope.find(facts, name, own=name not in declared)
        if key and key not in selection.written.facts:
            shared = selection.options.get(name, declared[name].default if name in declared else None)
            if isinstance(facts[key], Term) or facts[key] != shared:
                yield name


def _is_answered(selection: Selection, level: ActionLevel) -> bool:
    return selection.scope.find(selection.written.facts, f"overrides.{level.answered_by}") is not None


def is_in_doubt(selection: Selection, action: Action) -> bool:
    """Whether nothing says that an action is given on the basis that a standard takes it on."""
    level = selection.standard.levels.get(action.type)
    return not action.basis and level is not None and not _is_answered(selection, level)


def _conversions(calc: Calculation, selection: Selection, actions: Sequence[Action]) -> Iterator[tuple[str, Term]]:
    """The factor on each action that is given on another basis than the standard's."""
    ratios: dict[str, Term] = {}
    for action in actions:
        level, kind = selection.standard.levels.get(action.type), action.type
        if level is None and action.basis:
            calc.warn(f"This standard does not say on which basis it takes {kind}, so that is not converted.")
        elif level and level.basis == "ultimate" and is_in_doubt(selection, action):
            mend = f"Give {action.name} basis: ultimate, or basis: characteristic to have it converted"
            calc.warn(f"{kind.capitalize()} is taken as an ultimate, or strength-level, value. {mend}.")
        elif level and action.basis not in (None, level.basis):
            if kind not in ratios:
                title, ref = f"Ultimate {kind} over characteristic {kind}", "program's assumption"
                ratio = calc.constant(f"r_{kind}", level.ratio, title, ref=ref, basis="unconfirmed")
                title = f"On {kind} that is given as {action.basis}, to make it {level.basis}"
                if _is_answered(selection, level):
                    both = f"{kind.capitalize()} is converted for its basis, and multiplied by the override of"
                    calc.warn(f"{both} {level.answered_by} too. If that was the conversion, remove it.")
                ratios[kind] = calc.step(f"c_{kind}", ratio if level.basis == "ultimate" else 1 / ratio, title, ref=ref)
            yield action.name, ratios[kind]


def _checked(returned: Any, rule: Derivation) -> Iterator[Combination]:
    listed = isinstance(returned, Iterable) and not isinstance(returned, Mapping)
    for one in returned if listed else [None]:
        if not isinstance(one, Combination):
            mend = "as in [Combination({action.name: 1.5}, ref)]"
            raise PluginError(f"the rule must return a list of Combinations, {mend} ({defined_at(rule.function)})")
        yield one


def _signed(combination: Combination, actions: tuple[Action, ...]) -> Iterator[Case]:
    sizes = {name: float(as_term(factor).magnitude) for name, factor in combination.factors.items()}
    acting = [action for action in actions if sizes.get(action.name)]
    if acting and compatible(acting):
        for signs in product(*((1, -1) if action.reversible else (1,) for action in acting)):
            factors = {action.name: sign * sizes[action.name] for action, sign in zip(acting, signs, strict=True)}
            yield Case(_name(factors, actions), factors, combination.ref, tuple(combination.choices.items()))


def _name(factors: Mapping[str, float], actions: tuple[Action, ...]) -> str:
    """A part of an action is named only where its factor differs from that of the rest."""
    named = (a.name for a in actions if factors.get(a.name, 0) != factors.get(a.part_of, 0))
    shown = [(factors.get(name, 0), name) for name in named]
    saved, spoken = (" + ".join(f"{form(f)} {name}" for f, name in shown) for form in (format_number, format_factor))
    return Worded(saved.replace("+ −", "− "), spoken.replace("+ −", "− "))


def _distinct(cases: list[Case]) -> tuple[Case, ...]:
    """Cases with the same factors are told apart by their choices."""
    seen: set[str] = set()
    named = []
    for case in cases:
        suffix = f" ({', '.join(str(value) for _, value in case.choices) or case.ref})" if case.name in seen else ""
        named.append(Case(Worded(case.name + suffix, said(case.name) + suffix), case.factors, case.ref, case.choices))
        seen.add(case.name)
    return tuple(named)
