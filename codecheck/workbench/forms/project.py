"""The forms of a project's own settings, and of the keys that plugins add to it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from codecheck.declarations.checks import reachable
from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import specs
from codecheck.formula.items import CHOOSING
from codecheck.read.accepted import by_name, options_of
from codecheck.read.header import SELECTION_KEYS, ReportKeys, TitleKeys
from codecheck.read.project import keyed_sources
from codecheck.registry import Registry
from codecheck.workbench.editing.data import Place
from codecheck.workbench.forms.entries import action_group, key_spec, merged, standards_of
from codecheck.workbench.forms.fields import Addition, Builder, Group, title_of


def adding_standards(top: Place, registry: Registry) -> Addition:
    """Those with load combinations, which are the design codes, come first."""
    chosen = {label for label, *_ in standards_of(top, registry)}
    others = sorted((s for s in registry.standards.values() if s.id not in chosen), key=lambda s: not s.combinations)
    return Addition("a standard", (top / "standards").path, names=[(s.id, s.title) for s in others], closed=True)


def _standards(builder: Builder, top: Place, registry: Registry) -> Group:
    group = Group("Standards", (top / "standards").path, additions=[adding_standards(top, registry)])
    for _, id, title, place in standards_of(top, registry):
        inner, known = Group(title, place.path, removable=True), options_of(registry, id)
        rule = registry.standards[id].combinations
        own = by_name(reachable(rule.inputs)) if rule else {}
        for name in (name for name in known if name in (*own, *CHOOSING) or builder.has(place / name)):
            builder.add(inner, merged(known[name]), place / name, defaults=False)
        for key in SELECTION_KEYS[1:]:
            builder.add(inner, key_spec(key), place / key)
        builder.others(inner, place, [*known, *SELECTION_KEYS[1:]])
        group.groups.append(inner)
    builder.others(group, top / "standards", [str(inner.path[-1]) for inner in group.groups])
    return group


def settings(builder: Builder, top: Place, registry: Registry) -> Iterator[Group]:
    title = builder.record("Title block", top / "title", TitleKeys)
    title.unfold()
    yield title
    yield _standards(builder, top, registry)
    actions = top / "actions"
    listed = [action_group(builder, name, actions.item(name)) for name in actions.names]
    yield Group("Actions", actions.path, [], listed, [Addition("an action", actions.path, "{type: }")])
    yield builder.record("Report", top / "report", ReportKeys)
    rest, own = Group("Other keys", ()), ("checked_elsewhere", "confirmed", "decimal")
    for key in own:
        builder.add(rest, key_spec(key), top / key)
    shown = ("format", "title", "standards", "actions", "report", "materials", "members", *keyed_sources(registry))
    builder.others(rest, top, [*shown, *own])
    yield rest


def source(builder: Builder, top: Place, registry: Registry, key: str) -> list[Group]:
    """Where it takes any key, those of the usual type of member are known."""
    if (model := keyed_sources(registry).get(key)) is None:
        return []
    kind = next((kind for kind in registry.member_types.values() if kind.default and not kind.material), None)
    hints: dict[str, Any] = {"material": Spec("material", str | None), **(specs(kind.inputs) if kind else {})}
    whole = replace(builder, hints=hints, actions=tuple((top / "actions").names)).record(
        title_of(key), top / key, model
    )
    groups = [replace(group, idle=False) for group in whole.groups]
    return [*groups, *([replace(whole, title="Options", groups=[])] if whole.fields else [])]
