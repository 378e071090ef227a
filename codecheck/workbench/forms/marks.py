"""What a run of one member says of the inputs that its file does not give: needed, assumed, derived or inherited."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from codecheck.declarations.inputs import specs
from codecheck.declarations.links import Link
from codecheck.declarations.records import holds_records, shown
from codecheck.errors import Origin
from codecheck.evaluate.wants import Want, preferred, wants
from codecheck.plan.homes import home, keys_of
from codecheck.present.words import input_text
from codecheck.read.context import Keys
from codecheck.read.contributions import Worked
from codecheck.read.model import Entry, keys_to
from codecheck.read.project import as_typed
from codecheck.results.values import Value, said
from codecheck.units import System
from codecheck.workbench.editing.data import ABSENT, at, spoken
from codecheck.workbench.forms.fields import Mark, title_of
from codecheck.workbench.reading import Reading, path_of


def in_form(found: Reading, path: Keys) -> Keys:
    """A member's form writes under its name, even where a plugin's keys describe it together with others."""
    assert found.project is not None and found.entry is not None
    start = keys_of(found.project, found.entry)
    if found.entry.type.material or path[: len(start)] != start:
        return path
    return ("members", found.entry.name, *path[len(start) :])


def wanted(found: Reading) -> list[Want]:
    """All that its checks lack, each once."""
    if found.run is None or found.plan is None:
        return []
    shared = {name for kind in found.plan.project.registry.member_types.values() for name in specs(kind.inputs)}
    every = [want for result in found.run.governing() for want in preferred(wants(found.plan, result), shared)]
    return list({(want.path, want.name): want for want in sorted(every, key=lambda want: want.certain)}.values())


def _title(want: Want) -> str:
    return (want.spec.declared.description if want.spec else "") or title_of(want.name)


def _needed(found: Iterable[Want]) -> Iterator[tuple[Keys, Mark]]:
    for want in found:
        why = f"in place of the {_title(want).lower()}"
        yield from _needed(replace(other, certain=False, why=why) for other in want.instead)
        others = f"Or give: {'; '.join(map(_title, want.instead))}." * bool(want.instead)
        note = f"{want.why[:1].upper()}{want.why[1:]}{'.' * bool(want.why)} {others}".strip()
        yield want.path, Mark("needed" if want.certain else "instead", note=note)


def _span(values: set[Value | str], units: System) -> str:
    numbers = sorted((v for v in values if isinstance(v, Value) and v.magnitude == v.magnitude), key=lambda v: v.value)
    if numbers:
        return " to ".join(dict.fromkeys(input_text(end, units) for end in (numbers[0], numbers[-1])))
    return ", ".join(sorted(input_text(value, units) for value in values if isinstance(value, str)))


def _supplied(found: Reading) -> Iterator[tuple[Keys, Mark]]:
    """Standards may differ on one input, and so may the checks, cases and parts of one member."""
    if found.run is None or found.plan is None or found.entry is None:
        return
    project, table = found.plan.project, found.run.results
    values: dict[Keys, dict[str, set[Value | str]]] = defaultdict(lambda: defaultdict(set))
    derived: set[Keys] = set()
    for batch in (batch for batch in table.batches if batch.standard):
        part = found.plan.entry(table.subjects[batch.subjects[0]][0]).part
        assumed = {c.key: {c.value} for c in batch.outcome.cautions if c.form == "assumed" and c.value is not None}
        for name, its in (*assumed.items(), *batch.outcome.derived.items()):
            if not (part and name in part.replaced):
                path = home(project, found.entry, project.selections[batch.standard], name)
                values[path][batch.standard] |= its
                derived.update([path] * (name in batch.outcome.derived))
        found_already = {*batch.outcome.derived, *assumed, *(key.rpartition(".")[2] for key in batch.outcome.used)}
        for name in batch.outcome.asked - found_already:
            path = home(project, found.entry, project.selections[batch.standard], name)
            if path[-2:-1] == (batch.standard,) and path[0] not in ("standards", "materials"):
                yield path, Mark("usual")  # a check would use it, if it were given
    for used in found.run.standards:
        for caution in used.factors.cautions if used.factors else ():
            if caution.form == "assumed" and caution.value is not None:
                values["standards", used.label, caution.key][used.label].add(caution.value)
    for keys, by_standard in values.items():
        texts = {said(label): _span(its, project.appearance.units) for label, its in by_standard.items()}
        alike = len(set(texts.values())) == 1
        note = "" if alike else "; ".join(f"{label}: {text}" for label, text in texts.items())
        yield keys, Mark("derived" if keys in derived else "assumed", min(texts.values()) if alike else "varies", note)


def _mark(origin: Origin, text: str, *, fixed: bool) -> Mark:
    """A table's cell cannot be changed here. Other values can be replaced, unless they are `fixed`."""
    if isinstance(origin, Worked):
        return Mark("locked" if fixed else "derived", text, origin.result.title)
    if origin.cell or (origin.line and not path_of(origin)):
        return Mark("locked", text, f"From {origin.place}")
    source = path_of(origin)
    return Mark("locked" if fixed else "inherited", text, f"From {spoken(source) or origin.where}", source)


def _from_elsewhere(found: Reading, entry: Entry) -> Iterator[tuple[Keys, Mark]]:
    """A load that is typed over a worked one would be added to it, and a list of records is edited where it stands."""
    assert found.project is not None
    start = ("materials" if entry.type.material else "members", entry.name)
    facts: dict[Keys, tuple[Any, Origin]] = {}
    if entry.material:
        facts[*start, "material"] = entry.material, entry.written.origin("material")
    layers = [(entry.written, start), *((case.written, (*start, "design_loads", case.name)) for case in entry.design)]
    for written, keys in layers:
        for key, value in written.facts.items():
            facts[*keys, *keys_to(key)] = value, written.origin(key)
    for path, (value, origin) in facts.items():
        if at(found.data, as_typed(found.data, path)) is ABSENT and not isinstance(value, Link):
            text = value if path[2] == "material" else input_text(shown(value), found.project.appearance.units)
            worked_load = isinstance(origin, Worked) and path[2] in ("loads", "design_loads")
            yield path, _mark(origin, text, fixed=holds_records(value) or worked_load)
    if entry.description:
        yield (*start, "description"), Mark("inherited", entry.description)


def marks(found: Reading, needs: Iterable[Want]) -> dict[Keys, Mark]:
    """By the paths that the file has for them, or would have."""
    if found.project is None or found.entry is None:
        return {}
    entries = filter(None, (found.project.materials.get(found.entry.material), found.entry))
    lacking = sorted(_needed(needs), key=lambda pair: pair[1].state == "needed")
    every = [*_supplied(found), *lacking, *(one for entry in entries for one in _from_elsewhere(found, entry))]
    return {as_typed(found.data, in_form(found, path)): mark for path, mark in every if path}
