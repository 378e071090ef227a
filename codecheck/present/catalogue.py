"""Describes checks from their declarations."""

from collections.abc import Iterable, Iterator
from typing import Any

from codecheck.declarations.checks import Check
from codecheck.declarations.fields import Spec, span
from codecheck.declarations.inputs import specs
from codecheck.declarations.records import shown
from codecheck.results.blocks import Cell, Listing, Paragraph
from codecheck.results.result import Block

_SUPPLIED = ("loading",)


def input_data(spec: Spec) -> dict[str, Any]:
    declared, derive = spec.declared, spec.declared.derive
    return {
        "name": spec.name,
        "symbol": declared.symbol,
        "description": declared.description,
        "nature": declared.nature,
        "kind": spec.kind.name if spec.kind else None,
        "unit": spec.kind.si if spec.kind else None,
        "list": spec.many,
        "per_length": bool(declared.per),
        "choices": list(spec.choices) or (["yes", "no"] if spec.yes_or_no else []),
        "required": spec.required and derive is None,
        "default": None if spec.default is None else str(shown(spec.default)),
        "derived_from": [name for name in specs(derive.inputs) if name not in _SUPPLIED] if derive else [],
        "derived_by": derive.check.id if derive and derive.check else None,
        "tested": span(declared.tested) if declared.tested else None,
        **({"list": spec.record[1], "fields": _fields(spec.record[0])} if spec.record[0] else {}),
    }


def _fields(record: Any) -> list[dict[str, Any]]:
    return [input_data(spec) for spec in specs(record).values()]


def input_rows(data: dict[str, Any]) -> Iterator[tuple[str, str, str, str]]:
    """An input's row, and then one for each field of its records."""
    yield input_row(data)
    start = f"{data['name']}.i." if data["list"] else f"{data['name']}."
    for field in data.get("fields", ()):
        yield from input_rows(field | {"name": start + field["name"]})


def summary_data(check: Check) -> dict[str, Any]:
    question = check.question.id if check.question else None
    about = {"standard": check.standard, "source": check.source.title, "question": question}
    return {"id": check.id, "title": check.title, **about, "applies_to": list(check.applies_to)}


def check_data(check: Check) -> dict[str, Any]:
    """`further_inputs` are those from which absent inputs can be derived."""
    own = {name: spec for name, spec in specs(check.inputs).items() if name not in _SUPPLIED}
    further: dict[str, Spec] = {}
    for spec in check.reachable():
        if spec.name not in (*own, *_SUPPLIED):
            further.setdefault(spec.name, spec)
    return summary_data(check) | {
        "description": check.description,
        "citation": check.source.citation,
        "note": check.source.note,
        "inputs": [input_data(spec) for spec in own.values()],
        "further_inputs": [input_data(spec) for spec in further.values()],
        "outputs": dict(check.outputs),
    }


def input_row(data: dict[str, Any]) -> tuple[str, str, str, str]:
    """Name, meaning, what it takes, and what happens without it."""
    meaning = data["description"] + (f" ({data['nature']})" if data["nature"] else "")
    takes = ", ".join(map(str, data["choices"])) or data["kind"] or "see its meaning"
    takes = ("records" if data["list"] else "a record") if "fields" in data else takes
    takes = ("list of " if data["list"] else "") + takes + (", or per length" if data["per_length"] else "")
    takes += f"; tested {data['tested']}" if data["tested"] else ""
    ways = [
        data["derived_from"] and f"derived by {data['derived_by']}" if data["derived_by"] else None,
        data["derived_from"] and not data["derived_by"] and "derived",
        data["default"] is not None and f"{data['default']} assumed",
    ]
    absent = ", else ".join(way for way in ways if way) or ("required" if data["required"] else "optional")
    return data["name"], f"{data['symbol']}: {meaning}" if data["symbol"] else meaning, takes, absent


def explanation(check: Check) -> list[Block]:
    data, columns = check_data(check), ("Name", "Meaning", "Takes", "If absent")
    texts = [
        f"{check.id}: {check.title}",
        *check.description.split("\n\n"),
        check.source.citation or check.source.title,
    ]
    blocks: list[Block] = [Paragraph(" ".join(text.split())) for text in texts if text]
    blocks += [Paragraph(check.source.note, warning=True)] * bool(check.source.note)
    for title, key in (("Inputs", "inputs"), ("Inputs that those can be derived from", "further_inputs")):
        if data[key]:
            blocks.append(Listing(title, columns, [row for one in data[key] for row in input_rows(one)]))
    if check.outputs:
        blocks.append(Listing("Outputs", ("Name", "Nature"), list(check.outputs.items())))
    return blocks


def listing(checks: Iterable[Check]) -> Listing:
    rows: list[tuple[Cell, ...]] = [(c.id, c.title, ", ".join(c.applies_to) or "any member") for c in checks]
    return Listing(
        "Checks", ("Id", "Title", "For"), rows, "`codecheck explain ID` shows a check's inputs and formulas."
    )
