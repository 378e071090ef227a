"""Describes a project's materials, members, actions and standards for the report."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from codecheck.blame import blame, defined_at
from codecheck.declarations.checks import Question
from codecheck.declarations.extensions import MemberType
from codecheck.declarations.facts import Scope
from codecheck.declarations.fields import Declaration, Spec
from codecheck.declarations.inputs import specs
from codecheck.declarations.links import Link
from codecheck.declarations.records import holds_records, leaves, shown
from codecheck.errors import PluginError
from codecheck.evaluate.usage import listed
from codecheck.formula.terms import Term, symbol
from codecheck.plan.planner import Plan, Target
from codecheck.read.accepted import options_of
from codecheck.read.contributions import Worked
from codecheck.read.model import Entry, Project, Selection, Written
from codecheck.results.blocks import Cell, Listing
from codecheck.results.figures import Sketch, all_of
from codecheck.results.result import Given, Result
from codecheck.results.run import StandardUsed, Subject
from codecheck.results.table import ResultTable
from codecheck.results.values import Value, Worded, said

# Of more combinations than the first, only those that govern are listed, up to the second.
_FEW_COMBINATIONS, _MOST_COMBINATIONS = 8, 80


def _givens(project: Project, written: Written, shared: Mapping[str, Spec], prefix: str = "") -> Iterator[Given]:
    for key, value in written.facts.items():
        if key.startswith("loads."):
            continue
        path = key.removeprefix("standards.")
        label, _, name = path.partition(".")
        if not name:
            spec = shared.get(key) or Spec(key, None, Declaration("", key.replace("_", " ").capitalize()))
        elif name.startswith("overrides."):
            spec = Spec(name, None, Declaration(name.partition(".")[2], "Override"))
        else:
            selection = project.selections.get(label)
            spec, *others = options_of(project.registry, selection.scope.id if selection else label)[name]
            if spec.declared.safety_factor and any(one.declared.nature != spec.declared.nature for one in others):
                spec = replace(spec, declared=replace(spec.declared, nature=""))  # it serves all their purposes
        if isinstance(value, Link):
            spoken = f"the {value.output.replace('_', ' ')}, from {value.check.source.title}"
            value = Worded(f"{value.output} of {value.check.id}", spoken)
        elif isinstance(value, Term) and spec.kind and value.kind not in spec.kinds[1:]:
            value = symbol("", value.magnitude, spec.kind)
        declared, origin = spec.declared, written.origin(key).place
        title = declared.description or spec.name
        spoken = said(project.selections[label].scope.label) if label in project.selections else label
        qualifiers = ", ".join(part for part in (spoken if name and path == key else "", prefix) if part)
        title += f" ({qualifiers})" if qualifiers else ""
        full = ".".join(filter(None, (prefix, path)))
        if holds_records(value):
            yield from (
                leaf.listed(full, title, origin) for leaf in leaves(value) if leaf.stated and leaf.value is not None
            )
        else:
            yield Given(full, declared.symbol, title, shown(value), origin, declared.nature)


def _loads(entry: Entry) -> Listing | None:
    """One row for each load, so that a member with many fits the page."""
    known = specs(entry.type.loads) if entry.type.loads else {}
    rows: list[tuple[Cell, ...]] = []
    sources = [("", entry.written), *((f"{case.name} (design)", case.written) for case in entry.design)]
    for case, written in sources:
        for key, value in written.facts.items():
            if key.startswith(("loads.", "design.")):
                action, _, name = key.partition(".")[2].rpartition(".")
                rows.append((case or action, known[name].declared.description, shown(value), written.origin(key).place))
    return Listing(f"Loads on {entry.name}", ("Action or case", "Load", "Value", "From"), rows) if rows else None


def _workings(project: Project, entry: Entry) -> tuple[Result, ...]:
    """A calculation whose values the project has replaced is left out."""
    worked = project.contributions.workings or entry.part
    layers = (entry.written, *(case.written for case in entry.design)) if worked else ()
    origins = (written.origin(key) for written in layers for key in written.facts)
    return tuple({id(origin.result): origin.result for origin in origins if isinstance(origin, Worked)}.values())


def sketches(kind: MemberType, facts: Mapping[str, Any], loads: frozenset[str]) -> tuple[Sketch, ...]:
    """Raises PluginError, with the author's line."""
    if kind.sketch is None:
        return ()
    values: dict[str, Any] = {name: facts.get(name, spec.default) for name, spec in specs(kind.inputs).items()}
    try:
        with np.errstate(all="ignore"):
            return tuple(all_of(kind.sketch(kind.inputs.model_construct(**values), loads), Sketch, "the sketches"))
    except Exception as error:
        raise PluginError(blame(error, defined_at(kind.sketch))) from error


def _not_checked(plan: Plan, target: Target) -> Iterator[tuple[str, str]]:
    """A limit state that only some of the standards answered is listed for the others."""
    planned, loads = list(plan.checks(target)), target.loads().union(*(layer.facts for layer in target.layers))
    entry = target.entry
    planned += [
        found for one in plan.family(entry)[1:] * entry.divided for found in plan.checks(plan.targets_of(one)[0])
    ]
    planned += plan.of_whole(entry)
    facts = plan.facts(target)
    scopes = [selection.scope for selection, _ in planned] or [s.scope for s in plan.project.selections.values()]

    def is_asked(question: Question, scope: Scope) -> bool:
        has = {name for name in (*question.needs, *question.unless) if scope.find(facts, name)}
        return has == set(question.needs)

    for question in entry.type.limit_states:
        involved = list(dict.fromkeys(scope.label for scope in scopes if is_asked(question, scope)))
        if scopes and not involved:
            continue
        if entry.part and entry.part.questions and question.id not in entry.part.questions:
            continue
        answered = {s.scope.label for s, check in planned if check.question and check.question.id == question.id}
        if not answered and question.when and not loads & set(question.when):
            yield question.title, f"no {question.when[0].replace('_', ' ')} is given"
        elif not answered:
            yield question.title, "no selected check covers it"
        elif others := [label for label in involved if label not in answered]:
            yield question.title, Worded(*(f"not to {', '.join(names)}" for names in (others, map(said, others))))


def _per_length(plan: Plan, target: Target) -> dict[str, tuple[Value, str]]:
    facts = target.facts()
    loads = [load for key, load in facts.items() if key.startswith("loads.")]
    loads += [load for case in target.entry.design for load in case.written.facts.values()]
    if not any(isinstance(load, Term) and load.kind.name == "force per length" for load in loads):
        return {}
    asked = {check.id: check.question for _, check in plan.checks(target) if check.question}
    return {
        id: (Value(float(length.magnitude), length.kind), question.per_where)
        for id, question in asked.items()
        if isinstance(length := facts.get(question.per), Term)
    }


def describe_subject(
    plan: Plan, left_out: Callable[[], Mapping[str, Sequence[tuple[str, str]]]], broken: list[str], name: str
) -> Subject:
    entry = plan.entry(name)
    target, shared = plan.targets_of(entry)[0], specs(entry.type.inputs)
    layers = [("", entry.written), *(entry.conditions or {}).items()]
    inputs = tuple(given for state, written in layers for given in _givens(plan.project, written, shared, state))
    skipped = (*left_out().get(name, ()), *_not_checked(plan, target))
    try:
        drawn, fault = sketches(entry.type, target.facts(), target.loads()), ""
    except PluginError as error:
        plugin = plan.project.registry.plugin_of(MemberType, entry.type.id)
        drawn, fault = (), f"The plugin '{plugin}' could not sketch this {entry.type.id}: {error}"
        broken.append(fault)
    about = name, entry.type.title, entry.description, entry.material
    return Subject(
        *about, inputs, _loads(entry), drawn, skipped, _workings(plan.project, entry), fault, _per_length(plan, target)
    )


def describe_standard(plan: Plan, selection: Selection, checks: list[Any], results: ResultTable) -> StandardUsed:
    """Its load factors and combinations are those that any member needed."""
    label = selection.scope.label
    combined = [found for (owner, _), found in plan.combined.items() if owner == label]
    traces = sorted((c.result for c in combined if c.result), key=lambda result: -len(result.steps))
    factors = None
    if traces:
        merged: dict[str, Any] = {
            part: tuple(dict.fromkeys(item for trace in traces for item in getattr(trace, part)))
            for part in ("steps", "inputs", "cautions", "warnings")
        }
        factors = replace(traces[0], **merged)
    rows = list(dict.fromkeys((case.name, case.ref) for found in combined for case in found.cases))
    note = ""
    if len(rows) > _FEW_COMBINATIONS:
        users = {name for name, other in plan.project.selections.items() if other.combinations == label}
        at = zip(results.batch[results.governing].tolist(), results.row[results.governing].tolist(), strict=True)
        governing = Counter(results.batches[b].cases[row] for b, row in at if results.batches[b].standard in users)
        shown = dict(governing.most_common(_MOST_COMBINATIONS))
        which = "that most often govern" if len(shown) < len(governing) else "that govern"
        note = f"{len(rows):,} combinations were checked. These are those {which}; the saved results have them all."
        rows = [row for row in rows if row[0] in shown] or rows[:1]
    listing = Listing(f"Load combinations, {said(label)}", ("Combination", "Reference"), rows, note) if rows else None
    sources = [check.source for check in checks] + [trace.source for trace in traces if trace.source]
    options = tuple(_givens(plan.project, selection.written, {}))
    return StandardUsed(label, selection.standard.title, tuple(dict.fromkeys(sources)), options, factors, listing)


def describe_actions(project: Project) -> Listing | None:
    rows = []
    for action in project.actions.values():
        rivals = [a.name for a in project.actions.values() if a.group and a.group == action.group and a is not action]
        remarks = (
            action.note,
            action.basis and f"given as {action.basis} values",
            action.self_weight and "the members' own weight is added to it",
            action.reversible and "acts both ways",
            rivals and f"never together with {listed(rivals)}",
        )
        category = (action.category or "").replace("_", " ")
        rows.append((action.name, action.type, category, "; ".join(remark for remark in remarks if remark)))
    return Listing("Actions", ("Action", "Type", "Category", "Taken as"), rows) if rows else None
