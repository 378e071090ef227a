"""What a run of one member says of the inputs that its file does not give: needed, assumed, derived or inherited."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from codecheck.declarations.links import Link
from codecheck.declarations.records import shown
from codecheck.evaluate.wants import Want, wants
from codecheck.plan.homes import home
from codecheck.present.words import input_text
from codecheck.read.context import Keys
from codecheck.read.contributions import Worked
from codecheck.read.model import Entry
from codecheck.read.project import as_typed
from codecheck.results.values import Value, said
from codecheck.units import System
from codecheck.workbench.editing.data import ABSENT, at
from codecheck.workbench.forms.fields import Mark, title_of
from codecheck.workbench.reading import Reading, path_of


def wanted(found: Reading) -> list[Want]:
    """All that its checks lack, each once."""
    if found.run is None or found.plan is None:
        return []
    every = [want for result in found.run.governing() for want in wants(found.plan, result)]
    return list({(want.path, want.name): want for want in sorted(every, key=lambda want: want.certain)}.values())


def _title(want: Want) -> str:
    return (want.spec.declared.description if want.spec else "") or title_of(want.name)


def _needed(found: Iterable[Want]) -> Iterator[tuple[Keys, Mark]]:
    """Where an input can be worked out from others, those are what is asked for."""
    for want in found:
        yield from _needed(replace(other, certain=other.certain and want.certain) for other in want.instead)
        others = f"In place of: {'; '.join(map(_title, want.instead))}." * bool(want.instead)
        note = f"{want.why[:1].upper()}{want.why[1:]}{'.' * bool(want.why)} {others}".strip()
        yield want.path, Mark("needed" if want.certain and not want.instead else "instead", note=note)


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
    for used in found.run.standards:
        for caution in used.factors.cautions if used.factors else ():
            if caution.form == "assumed" and caution.value is not None:
                values["standards", used.label, caution.key][used.label].add(caution.value)
    for keys, by_standard in values.items():
        texts = {said(label): _span(its, project.appearance.units) for label, its in by_standard.items()}
        alike = len(set(texts.values())) == 1
        note = "" if alike else "; ".join(f"{label}: {text}" for label, text in texts.items())
        yield keys, Mark("derived" if keys in derived else "assumed", min(texts.values()) if alike else "varies", note)


def _from_elsewhere(found: Reading, entry: Entry) -> Iterator[tuple[Keys, Mark]]:
    """A table's cell, and what a plugin works out, cannot be changed here. A default can be replaced."""
    assert found.project is not None
    start = ("materials" if entry.type.material else "members", entry.name)
    layers = [(entry.written, start), *((case.written, (*start, "design_loads", case.name)) for case in entry.design)]
    for written, keys in layers:
        for key, value in written.facts.items():
            steps = key.removeprefix("design.").split(".", 2)
            path = (*keys, *(("loads", *key[6:].rsplit(".", 1)) if key.startswith("loads.") else steps))
            if at(found.data, as_typed(found.data, path)) is not ABSENT or isinstance(value, Link):
                continue
            origin, text = written.origin(key), input_text(shown(value), found.project.appearance.units)
            if isinstance(origin, Worked):
                yield path, Mark("locked", text, f"Worked out: {origin.result.title}")
            elif origin.cell or (origin.line and not path_of(origin)):
                yield path, Mark("locked", text, f"From {origin.place}")
            else:
                yield path, Mark("inherited", text, f"From {origin.field or origin.place}")


def marks(found: Reading, needs: Iterable[Want]) -> dict[Keys, Mark]:
    """By the paths that the file has for them, or would have."""
    if found.project is None or found.entry is None:
        return {}
    entries = filter(None, (found.project.materials.get(found.entry.material), found.entry))
    lacking = sorted(_needed(needs), key=lambda pair: pair[1].state == "needed")
    every = [*_supplied(found), *lacking, *(one for entry in entries for one in _from_elsewhere(found, entry))]
    return {as_typed(found.data, path): mark for path, mark in every if path}
