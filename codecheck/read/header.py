"""The parts of a project file that come before its materials: title block, report, standards and actions."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

from pydantic import Field

from codecheck.declarations.facts import Scope
from codecheck.declarations.fields import word
from codecheck.declarations.inputs import Inputs, declare
from codecheck.declarations.loading import Action, ActionType, Category, LoadBasis
from codecheck.errors import suggest
from codecheck.read.accepted import options_of
from codecheck.read.context import Context, Locate, under
from codecheck.read.members import MATERIAL_KEYS, MEMBER_KEYS, check_patterns
from codecheck.read.model import Selection, Written
from codecheck.read.options import read_options
from codecheck.results.run import Appearance, Detail, TitleBlock
from codecheck.results.values import Worded
from codecheck.text.dates import read_date

SELECTION_KEYS = ("use", "checks", "combinations")
_RESERVED = {*MEMBER_KEYS, *MATERIAL_KEYS, "design", "factors", "overrides"}
_LOGO_STARTS = (b"\x89PNG", b"\xff\xd8\xff")


class TitleKeys(Inputs):
    project: str | None = None
    job: str | None = None
    client: str | None = None
    company: str | None = None
    revision: str | None = None
    date: str | None = None
    by: str | None = None
    checked: str | None = None
    logo: str | None = None


class ReportKeys(Inputs):
    units: Literal["SI", "US"] = "SI"
    paper: Literal["A4", "Letter"] = "A4"
    detail: Detail | None = None
    templates: str | None = None
    attachments: Literal["used", "none"] = Field(default="used", description="Only --attachments all attaches more")


class ActionKeys(Inputs):
    type: ActionType = declare(
        "", "", hint="Dead load is permanent, live load is imposed, and an earthquake is seismic."
    )
    category: Category | None = None
    reversible: bool | None = None
    group: str | None = None
    self_weight: bool = False
    basis: LoadBasis | None = None


def read_title(data: Any, context: Context, locate: Locate) -> TitleBlock:
    keys = context.validate(TitleKeys, {"project": data} if isinstance(data, str) else data, locate) or TitleKeys()
    texts: dict[str, Any] = {name: (text or "").strip() for name, text in keys if name != "logo"}
    if keys.date:
        with context.catching(under(locate, "date")):
            texts["date"] = read_date(keys.date).isoformat()
    if keys.logo:
        with context.catching(under(locate, "logo")):
            logo = texts["logo"] = context.files.read(keys.logo)
            if not logo.content.startswith(_LOGO_STARTS) and b"<svg" not in logo.content[:4096]:
                raise ValueError(f"{logo.name} is not a PNG, JPEG or SVG image: save the logo as one of those")
    return TitleBlock(**texts)


def read_appearance(data: Any, context: Context, locate: Locate) -> Appearance:
    keys = context.validate(ReportKeys, data, locate) or ReportKeys()
    folder = context.files.base / keys.templates if keys.templates else None
    if folder and not folder.is_dir():
        context.complain(locate(("templates",)), f"there is no folder '{keys.templates}' beside the project file")
    elif folder:
        context.files.is_outside(folder)
    return Appearance(keys.units, keys.paper, keys.detail, folder, context.registry.templates, keys.attachments)


def read_actions(data: Any, context: Context, locate: Locate) -> dict[str, Action]:
    """Wind and earthquakes act both ways and one at a time, unless the project says otherwise."""
    actions = {}
    for name, body in context.mapping(data, locate).items():
        keys = context.validate(ActionKeys, {"type": body} if isinstance(body, str) else body, under(locate, name))
        if keys is None:
            actions[name] = Action(name, "permanent")
            continue
        if (keys.type == "imposed") != (keys.category not in (None, "nordic_or_high")):
            wanted = "an imposed action needs the category of its floor, as in {type: imposed, category: office}"
            context.complain(
                locate((name,)), wanted if keys.type == "imposed" else "only imposed actions have this category"
            )
        if keys.type == "permanent" and (keys.reversible or keys.group):
            context.complain(locate((name,)), "a permanent action always acts: remove reversible and group")
        if keys.type == "earth" and (keys.reversible or keys.group):
            context.complain(locate((name,)), "earth pushes one way, whatever else acts: remove reversible and group")
        if keys.self_weight and (keys.type != "permanent" or any(a.self_weight for a in actions.values())):
            context.complain(locate((name, "self_weight")), "give self_weight to one permanent action only")
        if keys.basis and keys.type not in ("wind", "snow"):
            context.complain(locate((name, "basis")), "only wind and snow have a basis that differs between codes")
        lateral = keys.type in ("wind", "seismic")
        group = keys.group or (keys.type if lateral or keys.type == "accidental" else None)
        reversible = lateral if keys.reversible is None else keys.reversible
        actions[name] = Action(name, keys.type, keys.category, reversible, group, keys.self_weight, basis=keys.basis)
    if actions and not any(action.self_weight for action in actions.values()):
        if first := next((action for action in actions.values() if action.type == "permanent"), None):
            actions[first.name] = replace(first, self_weight=True)
        else:
            name = "G_self" if "G" in actions else "G"
            actions = {name: Action(name, "permanent", self_weight=True)} | actions
    return actions


def read_selections(data: Any, context: Context, locate: Locate) -> dict[str, Selection]:
    standards = context.registry.standards
    if isinstance(data, str | list):
        data = dict.fromkeys(map(str, [data] if isinstance(data, str) else data))
    bodies = {
        label: context.mapping(body, under(locate, label), SELECTION_KEYS)
        for label, body in context.mapping(data, locate, standards).items()
    }
    scopes = {}
    for label, body in bodies.items():
        id = word(body.pop("use", label))
        if id not in standards:
            context.complain(locate((label,)), f"no plugin provides '{id}'. {suggest(id, standards, most=40)}")
        elif label != id and (label in standards or label in _RESERVED or not re.fullmatch(r"[\w-]+", label)):
            context.complain(locate((label,)), f"'{label}' cannot label a use of {id}: choose a name like {id}_second")
        else:
            scopes[label] = Scope(Worded(label), id)
    found = {label: _selection(scope, bodies[label], context, locate, scopes) for label, scope in scopes.items()}
    names = {label: selection.name for label, selection in found.items()}
    for label, scope in scopes.items():
        assert isinstance(scope.label, Worded)
        alike = list(names.values()).count(names[label]) > 1 and label != scope.id
        scope.label.spoken = f"{names[label]}, {label.replace('_', ' ')}" if alike else names[label]
    return found


def _selection(
    scope: Scope, body: dict[str, Any], context: Context, locate: Locate, scopes: Mapping[str, Scope]
) -> Selection:
    here, registry = under(locate, scope.label), context.registry
    checks = check_patterns(body.pop("checks", None), context, under(here, "checks"), scope.id)
    lender = str(body.pop("combinations", scope.label))
    if lender != scope.label and not (lender in scopes and registry.standards[scopes[lender].id].combinations):
        with_rules = [label for label, other in scopes.items() if registry.standards[other.id].combinations]
        message = f"'{lender}' is not a standard of this project that has load combinations."
        context.complain(here(("combinations",)), f"{message} {suggest(lender, with_rules)}")
    options = read_options(body, options_of(registry, scope.id), context, here, scopes)
    facts = {f"standards.{scope.label}.{name}": value for name, value in options.items()}
    written = Written(facts, lambda keys: here(tuple(str(keys[2]).split(".", 1)) if len(keys) > 2 else ()))
    return Selection(scope, registry.standards[scope.id], written, checks, lender)
