"""A JSON Schema of the project file, with the installed plugins' keys, for completion in editors.

It is a guide to writing a file. The reader is more lenient about spelling, and stricter about units.
"""

from collections.abc import Iterable
from typing import Any

from pydantic import ConfigDict, PydanticUserError, TypeAdapter

from codecheck.declarations.extensions import MemberSource, MemberType
from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import Inputs, specs
from codecheck.read.accepted import options_of
from codecheck.read.header import ActionKeys, ReportKeys, TitleKeys
from codecheck.read.project import FORMAT, keyed_sources
from codecheck.read.schedules.vocabulary import TableKeys
from codecheck.registry import Registry

Schema = dict[str, Any]
_TEXT = {"type": ["string", "number"]}
_NAMES = {"type": ["array", "string"], "items": _TEXT}
_LINK = {"type": "object", "properties": {"check": _TEXT, "output": _TEXT}, "required": ["check", "output"]}


def _keys(properties: Schema, others: Schema | bool = False, required: Iterable[str] = ()) -> Schema:
    keys = {"type": ["object", "null"], "properties": properties, "additionalProperties": others}
    return keys | ({"required": names} if (names := list(required)) else {})


def _named(each: Schema) -> Schema:
    return _keys({}, each)


def _lenient(schema: Any, definitions: Schema) -> Any:
    """pydantic's schema with its references written out, and numbers allowed for text, as YAML editors see them."""
    if isinstance(schema, list):
        return [_lenient(item, definitions) for item in schema]
    if not isinstance(schema, dict):
        return schema
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return _lenient(definitions.get(name, {}), {key: value for key, value in definitions.items() if key != name})
    mended = {key: _lenient(value, definitions) for key, value in schema.items() if key != "$defs"}
    if "enum" in mended:
        return {"enum": _spellings(mended["enum"])}
    if mended.get("type") in ("array", "object"):  # most have a short form, such as one item without brackets
        return mended | {"type": [mended["type"], "string"]}
    return mended | _TEXT if mended.get("type") == "string" else mended


def _spellings(choices: Iterable[Any]) -> list[Any]:
    return [form for choice in choices for form in (choice, *([int(choice)] if str(choice).isdecimal() else ()))]


def _input(spec: Spec, *, linked: bool = False) -> Schema:
    declared = spec.declared
    about = {"description": declared.description + (f" ({declared.nature})" if declared.nature else "")}
    if spec.kind:
        amount: Schema = {"type": ["string", "number"] if spec.kind.si in ("", "%") else "string"}
        amount["examples"] = [f"1 {kind.si}".strip() for kind in spec.kinds]
        if spec.many:
            return about | {"type": ["array", "string"], "items": amount}
        return about | ({"anyOf": [amount, _LINK]} if linked else amount)
    if spec.choices:
        return about | {"enum": list(dict.fromkeys(_spellings(spec.choices)))}
    if spec.yes_or_no:
        return about | {"enum": [True, False, "yes", "no"]}
    try:
        schema = TypeAdapter(spec.annotation | None, config=ConfigDict(arbitrary_types_allowed=True)).json_schema()
    except PydanticUserError:  # a plugin's own type, which says nothing of its written form
        return about
    return about | dict(_lenient(schema, schema.get("$defs", {})))


def _properties(model: type[Inputs]) -> Schema:
    return {name: _input(spec) for name, spec in specs(model).items()}


def _options(registry: Registry, standard: str) -> Schema:
    properties = {}
    for name, candidates in options_of(registry, standard).items():
        forms = [_input(spec, linked=True) for spec in candidates]
        distinct = list({str({**form, "description": ""}): form for form in forms}.values())
        properties[name] = forms[0] if len(distinct) == 1 else {"anyOf": distinct}
    return properties | {"overrides": _named(_TEXT) | {"description": "Values to use for constants, by their keys"}}


def _entry(kind: MemberType, registry: Registry) -> Schema:
    """Any other key that holds a mapping is the label of a second use of a standard. The type may come from a table."""
    facts = _properties(kind.inputs) | {id: {"$ref": f"#/$defs/{id}"} for id in registry.standards}
    label = {"type": "object"}
    own: Schema = {"type": {"const": kind.id}, "description": _TEXT, "checks": _NAMES, "standards": _NAMES}
    if kind.material:
        own["conditions"] = _named(_keys(facts, label))
    else:
        loads = _properties(kind.loads) if kind.loads else {}
        design = _keys(loads | {"standards": _NAMES, "note": _TEXT})
        own |= {"material": _TEXT, "loads": _named(_keys(loads)), "design_loads": _named(design)}
        own["checked_elsewhere"] = _NAMES
    return _keys(own | facts, label) | {"title": kind.title}


def _source(source: type[MemberSource]) -> Schema:
    own = {"type": {"const": source.type}} if source.type else {}
    required = [*own, *(name for name, spec in specs(source).items() if spec.required)]
    return _keys(own | _properties(source), required=required) | {"description": source.__doc__ or ""}


def project_schema(registry: Registry) -> Schema:
    options = {id: _options(registry, id) for id in registry.standards}
    selecting = {"checks": _NAMES, "combinations": _TEXT}
    selections = {id: _keys(options[id] | selecting) | {"description": s.title} for id, s in registry.standards.items()}
    second = [_keys(options[id] | selecting | {"use": {"const": id}}, required=["use"]) for id in options]
    action = _keys(_properties(ActionKeys), required=["type"])

    def entries(material: bool) -> Schema:
        kinds = [kind for kind in registry.member_types.values() if kind.material == material]
        return _named({"anyOf": [_entry(kind, registry) for kind in kinds] or [False]})

    studies = [
        _keys({"type": {"const": name}} | _properties(study), required=["type"]) | {"description": study.__doc__ or ""}
        for name, study in registry.studies.items()
    ]
    tables = [_keys(_properties(TableKeys), required=["file"])]
    tables += [_source(source) for source in registry.member_sources.values() if source.type]
    properties = {
        "format": {"const": FORMAT},
        "title": {"anyOf": [_keys(_properties(TitleKeys)), _TEXT]},
        "report": _keys(_properties(ReportKeys)),
        "decimal": {"enum": [".", ","], "description": "The decimal mark, where 1,200 would be ambiguous"},
        "standards": {
            "anyOf": [_keys(selections, {"anyOf": second}), {"type": "array", "items": {"enum": [*options]}}]
        },
        "actions": _named({"anyOf": [action, action["properties"]["type"]]}),
        "materials": entries(material=True),
        "members": entries(material=False),
        "tables": {"type": "array", "items": {"anyOf": [_TEXT, *tables]}},
        "checked_elsewhere": _NAMES,
        "confirmed": _NAMES | {"description": "The office's files of confirmations, which `codecheck confirm` writes"},
        "studies": {"type": "array", "items": {"anyOf": studies}},
        **{key: _source(source) for key, source in keyed_sources(registry).items()},
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "codecheck project",
        **_keys(properties, required=["format"]),
        "$defs": {id: _keys(found) for id, found in options.items()},
    }
