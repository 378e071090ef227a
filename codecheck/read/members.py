"""Reads one material or member."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Any

from codecheck.declarations.extensions import MemberType
from codecheck.declarations.facts import Scope
from codecheck.declarations.fields import Spec, word
from codecheck.declarations.inputs import Inputs, specs
from codecheck.errors import suggest
from codecheck.read.accepted import options_of
from codecheck.read.context import Context, Locate, no_value, under
from codecheck.read.model import DesignCase, Entry, Written
from codecheck.read.options import read_options

MEMBER_KEYS = ("type", "description", "checks", "standards", "material", "loads", "design_loads", "checked_elsewhere")
MATERIAL_KEYS = ("type", "description", "checks", "standards", "conditions")


def names(raw: Any, context: Context, locate: Locate) -> tuple[str, ...] | None:
    """A list of names, or one name, or several in one text with commas or semicolons between."""
    if raw is None:
        return None
    if isinstance(raw, str):
        return tuple(name.strip() for name in raw.replace(";", ",").split(",") if name.strip())
    if isinstance(raw, list | tuple) and all(type(name) is int or isinstance(name, str) for name in raw):
        return tuple(str(name).strip() for name in raw)
    context.complain(locate(()), "expected a list of names, as in [first, second]")
    return None


def spelled(typed: Sequence[Any], known: Collection[str]) -> Sequence[Any]:
    """Each name as the one known name that it differs from only in letter case and spaces, if there is one."""

    def loose(name: str) -> str:
        return " ".join(name.casefold().split())

    unknown = {name for name in typed if isinstance(name, str) and name and name not in known}
    rivals: dict[str, list[str]] = {}
    for name in known if unknown else ():
        rivals.setdefault(loose(name), []).append(name)
    mended = {name: found[0] for name in unknown if len(found := rivals.get(loose(name), [])) == 1}
    return [mended.get(name, name) if isinstance(name, str) else name for name in typed] if mended else typed


def unknown_action(name: str, known: Collection[str]) -> str:
    """It proposes no one type, since the wrong one would give the wrong load factors."""
    types = "permanent, snow, wind, seismic, accidental, earth, or {type: imposed, category: ...}"
    mend = suggest(name, known, most=0) or f"Declare it under actions, with its type: {types}."
    return f"'{name}' is not one of the project's actions. {mend}" + f" It has {', '.join(known)}." * (
        0 < len(known) < 13
    )


def check_patterns(raw: Any, context: Context, locate: Locate, standard: str | None = None) -> tuple[str, ...] | None:
    """Check ids or globs, each of which must match something. Under a standard, its prefix may be left out."""
    patterns = names(raw, context, locate)
    if patterns is None:
        return None
    ids = [id for id, check in context.registry.checks.items() if standard in (None, check.standard)]
    patterns = tuple(f"{standard}.{p}" if standard and "." not in p else p for p in map(str.lower, patterns))
    for index, pattern in enumerate(patterns):
        if not any(fnmatchcase(id, pattern) for id in ids):
            context.complain(locate((index,)), f"'{pattern}' matches no check. {suggest(pattern, ids)}")
    return patterns


def _reads(spec: Spec, text: str) -> bool:
    try:
        return spec.kind is not None and spec.read(text) is not None
    except ValueError:
        return False


@dataclass
class EntryReader:
    """`scopes` are the project's standards by label; `actions` and `materials` the names that it defines."""

    context: Context
    scopes: Mapping[str, Scope]
    actions: Mapping[str, Any]
    materials: Mapping[str, Any]

    @cached_property
    def standard_keys(self) -> dict[str, str]:
        """The id of the standard behind each key that may stand in a material or member."""
        return {id: id for id in self.context.registry.standards} | {k: s.id for k, s in self.scopes.items()}

    def read(self, name: str, data: Any, locate: Locate, *, material: bool = False) -> Entry | None:
        context, own = self.context, MATERIAL_KEYS if material else MEMBER_KEYS
        body = context.mapping(data, locate, [*own, *self.standard_keys])
        fields = {key: body.pop(key, None) for key in own}
        if (kind := self._type(fields["type"], under(locate, "type"), material)) is None:
            return None
        facts = self._facts(kind, body, locate, own)
        loads = None if fields.get("loads") is None else self._loads(kind, fields["loads"], under(locate, "loads"))
        conditions = context.mapping(fields.get("conditions"), under(locate, "conditions"))
        design = context.mapping(fields.get("design_loads"), under(locate, "design_loads"))
        return Entry(
            name,
            kind,
            Written(facts | {f"loads.{a}.{k}": v for a, at in (loads or {}).items() for k, v in at.items()}, locate),
            self._text(fields["description"], under(locate, "description")),
            self._material(fields.get("material"), under(locate, "material")),
            check_patterns(fields["checks"], context, under(locate, "checks")),
            self._labels(fields["standards"], under(locate, "standards")),
            None if loads is None else tuple(loads),
            tuple(self.design_case(kind, k, v, under(locate, "design_loads", k)) for k, v in design.items()),
            {k: self._condition(kind, body, v, under(locate, "conditions", k)) for k, v in conditions.items()} or None,
            self.elsewhere(fields.get("checked_elsewhere"), under(locate, "checked_elsewhere")),
        )

    def elsewhere(self, raw: Any, locate: Locate) -> tuple[str, ...]:
        """Loads, actions, `ACTION.load` or globs of them, each of which must match something."""
        if not (patterns := names(raw, self.context, locate)):
            return ()
        kinds = self.context.registry.member_types.values()
        loads = [name for kind in kinds if kind.loads for name in (*specs(kind.loads), *kind.placements)]
        known = [*loads, *self.actions, *(f"{action}.{name}" for action in self.actions for name in loads)]
        for index, pattern in enumerate(patterns):
            if not any(fnmatchcase(name, pattern) for name in known):
                message = f"'{pattern}' is not a load or an action. {suggest(pattern, known, most=0)}"
                self.context.complain(locate((index,)), f"{message.strip()} Write, for example, [moment_top, W].")
        return patterns

    def design_case(self, kind: MemberType, name: str, data: Any, locate: Locate) -> DesignCase:
        body = self.context.mapping(data, locate, ("standards", "note"))
        standards = self._labels(body.pop("standards", None), under(locate, "standards"))
        note = self._text(body.pop("note", None), under(locate, "note"))
        facts = {f"design.{key}": value for key, value in self._load(kind, body, locate).items()}
        return DesignCase(name, Written(facts, locate), standards, note)

    def _type(self, raw: Any, locate: Locate, material: bool) -> MemberType | None:
        types = {id: kind for id, kind in self.context.registry.member_types.items() if kind.material == material}
        found = next((k for k in types.values() if k.default), None) if raw is None else types.get(word(raw))
        if found is None:
            problem = "give a type" if raw is None else f"'{raw}' is not a known type"
            self.context.complain(locate(()), f"{problem}. {suggest(raw, types)}")
        return found

    def _facts(
        self, kind: MemberType, body: Mapping[str, Any], locate: Locate, own: tuple[str, ...] = ()
    ) -> dict[str, Any]:
        context, shared = self.context, {k: v for k, v in body.items() if k not in self.standard_keys}
        if not shared.keys() <= specs(kind.inputs).keys():
            shared = self._without_misplaced(kind, context.mapping(shared, locate, specs(kind.inputs)), locate)
        facts = self._given(kind.inputs, shared, locate, (*own, *self.standard_keys))
        for key in (key for key in body if key in self.standard_keys):
            here, accepted = under(locate, key), options_of(context.registry, self.standard_keys[key])
            options = read_options(context.mapping(body[key], here), accepted, context, here, self.scopes)
            for name in options.keys() & kind.effects.keys():
                context.complain(here((name,)), f"'{name}' comes from the loads: give it under loads or design_loads")
            facts |= {f"{key}.{name}": value for name, value in options.items()}
        return facts

    def _without_misplaced(self, kind: MemberType, shared: dict[str, Any], locate: Locate) -> dict[str, Any]:
        """Says where a key belongs, if it is a load, another type's key or some standard's own input."""
        known = specs(kind.inputs).keys()
        every = self.context.registry.member_types.values()
        kinds = [other for other in every if other.material == kind.material]
        for key in [key for key in shared if key not in known]:
            owners = [k for k, s in self.scopes.items() if word(key) in options_of(self.context.registry, s.id)]
            if kind.loads and word(key) in specs(kind.loads):
                mend = "is a load: put it under an action in loads, or under a case in design_loads"
            elif kind.inputs.misnamed(word(key), shared[key]):
                continue
            elif others := [k.id for k in kinds if word(key) in specs(k.inputs)]:
                mend = f"is a key of a {others[0]}, not of a {kind.id}: if this is one, add type: {others[0]}"
            elif kind.material and any(not k.material and word(key) in specs(k.inputs) for k in every):
                mend = "describes a member: put it in each member that has this material"
            elif not kind.material and any(k.material and word(key) in specs(k.inputs) for k in every):
                mend = "describes the material: put it under materials, in the one that this member names"
                mend += (
                    f"; or, for one standard, under its key, as in {owners[0]}: {{{word(key)}: ...}}" if owners else ""
                )
            elif owners:
                mend = f"belongs to a standard: put it under its key, as in {owners[0]}: {{{word(key)}: ...}}"
            else:
                continue
            self.context.complain(locate((key,)), f"'{key}' {mend}")
            del shared[key]
        return shared

    def _condition(self, kind: MemberType, base: Mapping[str, Any], data: Any, locate: Locate) -> Written:
        """A condition is validated together with the material's own description, and keeps only what it changes."""
        body = self.context.mapping(data, locate, [*specs(kind.inputs), *self.standard_keys])
        required = {k: v for k, v in base.items() if k in specs(kind.inputs) and specs(kind.inputs)[k].required}
        facts = self._facts(kind, required | body, locate)
        return Written({k: v for k, v in facts.items() if k.partition(".")[0] in body}, locate)

    def _loads(self, kind: MemberType, data: Any, locate: Locate) -> dict[str, dict[str, Any]]:
        loads = {}
        for action, body in self.context.mapping(data, locate).items():
            if action not in self.actions:
                self.context.complain(locate((action,)), unknown_action(action, self.actions))
            loads[action] = self._load(kind, body, under(locate, action))
        return loads

    def _load(self, kind: MemberType, body: Any, locate: Locate) -> dict[str, Any]:
        if kind.loads is None:
            self.context.complain(locate(()), f"a {kind.id} takes no loads: remove them")
            return {}
        if isinstance(body, str) and (fitting := [s.name for s in specs(kind.loads).values() if _reads(s, body)]):
            others = f"; others in this unit are {', '.join(fitting[1:])}" * (len(fitting) > 1)
            self.context.complain(locate(()), f"say which load this is, as in {{{fitting[0]}: {body}}}{others}")
            return {}
        return self._given(kind.loads, body, locate)

    def _given(self, model: type[Inputs], body: Any, locate: Locate, others: tuple[str, ...] = ()) -> dict[str, Any]:
        """Only what was written is a fact: defaults belong to the checks, which print them as assumed."""
        if isinstance(body, Mapping) and (blank := [key for key, value in body.items() if value is None]):
            for key in blank:
                self.context.complain(locate((key,)), no_value(specs(model).get(word(key))))
            return {}
        valid = self.context.validate(model, body, locate, others)
        return {key: value for key, value in valid.__dict__.items() if key in valid.model_fields_set} if valid else {}

    def _material(self, raw: Any, locate: Locate) -> str:
        name: str = spelled([self._text(raw, locate)], self.materials)[0]
        if name and name not in self.materials:
            hint = suggest(name, self.materials) or "Define it under materials."
            self.context.complain(locate(()), f"there is no material '{name}'. {hint}")
        return name

    def _labels(self, raw: Any, locate: Locate) -> tuple[str, ...] | None:
        labels = names(raw, self.context, locate)
        for label in labels or ():
            if label not in self.scopes:
                self.context.complain(locate(()), f"'{label}' is not under standards. {suggest(label, self.scopes)}")
        return labels

    def _text(self, raw: Any, locate: Locate) -> str:
        if isinstance(raw, Mapping | list):
            self.context.complain(locate(()), "expected text")
            return ""
        return "" if raw is None else str(raw).strip()
