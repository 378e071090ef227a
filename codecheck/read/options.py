"""Reads what sits under a standard's key: any input of its checks, links to other checks, and overrides."""

import re
from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np

from codecheck.declarations.checks import Check
from codecheck.declarations.facts import Scope
from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import Inputs, respell
from codecheck.declarations.links import Link, WrittenLink
from codecheck.errors import suggest
from codecheck.formula.terms import Term, symbol
from codecheck.read.accepted import Accepted
from codecheck.read.context import Context, Locate, descriptions, meant, no_value, under
from codecheck.read.link_meaning import guarded, is_stress, objection
from codecheck.text.quantities import read_any


class _Source(Inputs):
    check: str
    output: str


def read_options(
    data: Mapping[str, Any], accepted: Accepted, context: Context, locate: Locate, scopes: Mapping[str, Scope]
) -> dict[str, Any]:
    """The values by input name, and overrides as `overrides.NAME`."""
    facts: dict[str, Any] = {}
    if not data.keys() <= accepted.keys():
        data = context.mapping(_nested(data, accepted, context, locate), locate, [*accepted, "overrides"])
    for name, raw in data.items():
        if name == "overrides":
            for key, text in context.mapping(raw, under(locate, name)).items():
                with context.catching(under(locate, name, key)):
                    facts[f"overrides.{key}"] = _override(text, context)
        elif name not in accepted:
            hint = _instead(name, raw, accepted, context)
            context.complain(locate((name,)), f"'{name}' is not an input here. {hint}")
        else:
            context.locate = here = under(locate, name)
            try:
                facts[name] = _value(raw, accepted[name], context, scopes)
            except ValueError as error:
                context.absorb(error, here, _Source if accepted[name][0].kind else accepted[name][0].annotation)
    return facts


def _instead(name: str, raw: Any, accepted: Accepted, context: Context) -> str:
    """The advice on a description also serves here, where it names an input that may stand here."""
    advice = meant(name, raw, (), descriptions(context.registry))
    return advice if accepted.keys() & set(re.findall(r"\w+", advice)) else meant(name, raw, accepted)


def _nested(data: Mapping[str, Any], accepted: Accepted, context: Context, locate: Locate) -> dict[str, Any]:
    """With paths such as `layers.2.depth` gathered under their input."""
    within = {name for name in data if "." in name and any(s.record[0] for s in accepted.get(name.split(".")[0], ()))}
    nested = {name: raw for name, raw in data.items() if name not in within}
    for name in (name for name in data if name in within):
        *steps, last = name.split(".")
        if any(".".join(steps[:count]) in data for count in range(1, len(steps) + 1)):
            context.complain(locate((name,)), f"{steps[0]} is given both whole and in parts: keep one")
            continue
        reduce(lambda inner, step: inner.setdefault(step, {}), steps, nested)[last] = data[name]
    return nested


def _override(raw: Any, context: Context) -> Term:
    if isinstance(raw, Term):
        return raw
    value, kind = read_any(raw if isinstance(raw, str) else str(raw), decimal=context.decimal)
    return symbol("", np.float64(value), kind)


def _value(raw: Any, candidates: list[Spec], context: Context, scopes: Mapping[str, Scope]) -> Any:
    """Checks may declare one name differently, as with the choices of `method`; one that accepts it is enough."""
    if raw is None:
        raise ValueError(no_value(candidates[0]))
    if isinstance(raw, Mapping) and candidates[0].kind:
        return _link(raw, candidates, context, scopes)
    first = None
    for spec in candidates:
        try:
            return spec.read(raw, context)
        except ValueError as error:
            first = first or error
    raise first or ValueError()


def _link(raw: Mapping[str, Any], candidates: list[Spec], context: Context, scopes: Mapping[str, Scope]) -> Link:
    source = _Source.model_validate(respell(raw, _Source.model_fields))
    label, _, name = source.check.partition(".")
    scope, registry, output = scopes.get(label, Scope(label, label)), context.registry, source.output
    check: Check = registry.check(f"{scope.id}.{name}")
    if output not in check.outputs:
        raise ValueError(f"{check.id} declares no output '{output}'. {suggest(output, check.outputs)}")
    if problem := objection(registry, check, output, candidates):
        raise ValueError(problem)
    link = WrittenLink(check, output, scope, context.locate(()), (), check.function)
    return guarded(link, registry, candidates) if is_stress(candidates[0]) else link
