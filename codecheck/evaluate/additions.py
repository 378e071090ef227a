"""The lines to add to a project, with each input told once however many checks and members lack it."""

from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from codecheck.declarations.blanks import blank, explained, titled
from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import specs
from codecheck.errors import Origin
from codecheck.evaluate.probing import Need
from codecheck.evaluate.wants import DIRECT, Want, needs, placed, preferred
from codecheck.plan.homes import keys_of, whole_of
from codecheck.plan.planner import Plan
from codecheck.read.model import Project
from codecheck.results.result import Result
from codecheck.results.run import Addition
from codecheck.results.table import ResultTable
from codecheck.results.verdicts import Status
from codecheck.units import System

# Beyond so many, one probe serves all that have its check and its message.
_MOST_PROBES = 60
_ONCE = "a material, described once under materials, serves every standard and member"
Keys = tuple[str, ...]
# A section of the project, and a name in it.
Owner = tuple[str, str]


def additions(plan: Plan, table: ResultTable) -> list[Addition]:
    lacking = _by_owner(plan, table)
    alike: dict[tuple[int, ...], list[Owner]] = {}
    for owner in sorted(lacking, key=lambda owner: ("standards", "materials", "members").index(owner[0])):
        alike.setdefault(tuple(map(id, lacking[owner])), []).append(owner)
    blocks: dict[Addition, dict[str, str]] = {}
    for owners in alike.values():
        merged = _merged(want for some in lacking[owners[0]] for want in some)
        made: dict[Hashable, dict[str, str]] = {}
        for owner in owners:
            for origin, under, apart in _places(plan.project, owner, merged):
                if (key := (origin.file, origin.sheet, bool(origin.cell), under, apart)) not in made:
                    found = [_below(w, under) for w in merged if w.path[:1] == under or not under]
                    found = [want for want in found if under or want.path[:1] not in apart]
                    block = _addition(found, origin, plan.project.appearance.units)
                    made[key] = blocks.setdefault(block, {}) if found else {}
                place = owner[1] if origin.cell else origin.field + f" (line {origin.line})" * bool(origin.line)
                made[key].setdefault(place, owner[1])
    return [replace(block, places=places) for block, places in blocks.items()]


def _by_owner(plan: Plan, table: ResultTable) -> dict[Owner, list[tuple[Want, ...]]]:
    """Each path starts at its owner. Members of one group share their tuples."""
    project = plan.project
    kinds = project.registry.member_types.values()
    shared = {name for kind in kinds for name in specs(kind.inputs)}
    of_material = {name for kind in kinds if kind.material and kind.default for name in specs(kind.inputs)}
    lacking: dict[Owner, list[tuple[Want, ...]]] = {}
    for result, found, subjects in _wanted(plan, table, shared):
        entry = whole_of(project, plan.entry(result.member))
        own, mine = keys_of(project, entry), []
        homeless = set() if entry.material or entry.type.material else of_material - specs(entry.type.inputs).keys()
        for want in preferred(found, shared):
            if want.name in homeless:
                mine.append(Want("material", None, ("material",), _ONCE, certain=False))
            if not want.path or want.path[: len(own)] == own:
                mine.append(_below(want, own))
            else:
                lacking.setdefault((want.path[0], want.path[1]), []).append((_below(want, want.path[:2]),))
        ours = tuple(mine)
        for index in subjects if ours else ():
            one = whole_of(project, plan.targets[index].entry)
            lacking.setdefault(("materials" if one.type.material else "members", one.name), []).append(ours)
    return lacking


def _places(project: Project, owner: Owner, found: Sequence[Want]) -> Iterator[tuple[Origin, Keys, tuple[Keys, ...]]]:
    """The owner's place, and that of each standard's key which it has already, since no key may stand twice. With each
    come the key, and the keys that have a place apart."""
    section, name = owner
    entry = {"materials": project.materials, "members": project.members}.get(section, {}).get(name)
    if entry is None:
        yield replace(project.selections[name].written.locate(()), field=f"{section}.{name}"), (), ()
        return
    origin = entry.written.locate(())
    heads = () if origin.cell else dict.fromkeys(want.path[:1] for want in found if len(want.path) > 1)
    inner = {head: entry.written.locate(head) for head in heads}
    inner = {head: at for head, at in inner.items() if at.field == f"{origin.field}.{head[0]}"}
    yield origin, (), tuple(inner)
    yield from ((at, head, ()) for head, at in inner.items())


def _wanted(plan: Plan, table: ResultTable, shared: Container[str]) -> Iterator[tuple[Result, list[Want], list[int]]]:
    """A check is probed again if it reads what others want of its material, since that may change its course."""
    unchecked, first, second = list(_unchecked(plan, table)), _Probes(plan), _Probes(plan)
    found = [placed(plan, result, first.of(result, ())) for result, _ in unchecked]
    pending: dict[Keys, dict[str, Spec]] = {}
    for want in (want for some in found for want in preferred(some, shared)):
        if want.certain and want.spec:
            pending.setdefault(want.path[:-1], {})[want.name] = want.spec
    for (result, subjects), some in zip(unchecked, found, strict=True):
        told = {want.name for want in some}
        read = {spec.name for spec in plan.project.registry.checks[result.check].reachable()} - told
        of_material = pending.get(("materials", plan.entry(result.member).material), {})
        if coming := tuple(spec for name, spec in of_material.items() if name in read):
            more = (need for need in second.of(result, coming) if need.name not in (*told, *of_material))
            some += placed(plan, result, [need._replace(only=need.only or "in some cases") for need in more])
        yield result, some, subjects


@dataclass
class _Probes:
    """One serves all members that have the same check, message, keys and choices."""

    plan: Plan
    known: dict[Hashable, tuple[Need, ...]] = field(default_factory=dict)

    def of(self, result: Result, coming: tuple[Spec, ...]) -> tuple[Need, ...]:
        known, entry = self.known, self.plan.entry(result.member)
        target = next(one for one in self.plan.targets_of(entry) if one.condition == result.condition)
        told = result.standard, result.check, result.message, entry.type, coming
        keys = frozenset((key, v if isinstance(v, str | int) else None) for key, v in target.facts().items())
        if (alike := (told, keys, target.loads())) not in known:
            spared = len(known) > 2 * _MOST_PROBES and told in known
            known[alike] = known[told] if spared else needs(self.plan, result, coming)
            known.setdefault(told, known[alike])
        return known[alike]


def _unchecked(plan: Plan, table: ResultTable) -> Iterator[tuple[Result, list[int]]]:
    """One result for each check, group of members and message, with the targets that share it."""
    for batch in sorted((batch for batch in table.batches if batch.outcome.check), key=lambda batch: batch.order):
        outcome = batch.outcome
        unchecked = outcome.status == Status.NOT_CHECKED.rank
        for code in (code for code in np.unique(outcome.reason[unchecked]) if outcome.reasons[code][1]):
            rows = np.flatnonzero(unchecked & (outcome.reason == code))
            member, condition = table.subjects[batch.subjects[rows[0]]]
            result = outcome.result(rows[0], standard=batch.standard, member=member, condition=condition)
            yield result, np.unique(batch.subjects[rows]).tolist()


def _below(want: Want, keys: Keys) -> Want:
    """With its path from `keys` on. What replaces it elsewhere keeps its whole path."""
    path = want.path[len(keys) :] if want.path[: len(keys)] == keys else want.path
    return replace(want, path=path, instead=tuple(_below(other, keys) for other in want.instead))


def _merged(found: Iterable[Want]) -> list[Want]:
    """Those that are certain come first. One that follows from others that are certain is left out."""
    merged: dict[Hashable, Want] = {}
    for want in sorted(found, key=lambda want: (not want.certain, want.why.startswith(DIRECT), bool(want.instead))):
        first = merged.setdefault((want.name, want.path), want)
        if first.spec and want.spec and want.certain and 0 < len(want.spec.choices) < len(first.spec.choices):
            merged[want.name, want.path] = replace(first, spec=want.spec)
    certain = {want.name for want in merged.values() if want.certain and not want.instead}
    return [want for want in merged.values() if not (want.instead and all(o.name in certain for o in want.instead))]


def _addition(found: Sequence[Want], origin: Origin, units: System) -> Addition:
    file = Origin(origin.file, sheet=origin.sheet).place
    if origin.cell:
        where = f"In {file}, as columns, for"
        lines = [_line(want, f"{_column(want)}: {blank(want.spec, units)}", units) for want in found]
    else:
        where, lines = f"In {file}, under" if file else "Under", list(_nested(found, 0, units))
    titles = (titled(want.spec) if want.spec else want.name for want in found if want.certain)
    return Addition(where, tuple(lines), tuple(dict.fromkeys(titles)), bool(origin.cell))


def _column(want: Want) -> str:
    return ".".join(want.path) or f"ACTION.{want.name}"


def _nested(found: Sequence[Want], depth: int, units: System) -> Iterator[str]:
    indent, inner = "  " * depth, dict[str, list[Want]]()
    for want in found:
        if not want.path:
            yield f"# under an action in loads, or a case in design_loads: {_told(want, units)}"
        elif want.path[depth:] == ("material",) and want.certain:
            yield f"material: <value>  # its name under materials, where it has {_told(want, units)}"
        elif len(want.path) > depth + 1:
            inner.setdefault(want.path[depth], []).append(want)
        else:
            yield indent + _line(want, f"{want.path[-1]}: {blank(want.spec, units)}", units)
    for key, below in inner.items():
        yield f"{indent}{'# ' * (not any(want.certain for want in below))}{key}:"
        yield from _nested(below, depth + 1, units)


def _line(want: Want, typed: str, units: System) -> str:
    """One that is not certain is a comment."""
    remarks = [explained(want.spec) if want.spec else "", want.why, _alternative(want, units)]
    return f"{'# ' * (not want.certain)}{typed}  # {'; '.join(filter(None, remarks))}"


def _alternative(want: Want, units: System) -> str:
    others = [f"{'.'.join(o.path) or o.name}: {blank(o.spec, units)}" for o in want.instead if o.certain]
    return f"or, in its place, {' and '.join(others)}" if others else ""


def _told(want: Want, units: System) -> str:
    return _line(replace(want, certain=True), f"{want.name}: {blank(want.spec, units)}", units)


def arguments(found: Iterable[Want], units: System, depth: int = 0) -> Iterator[str]:
    """What to add to a command line."""
    for want in found:
        yield "  " * depth + _line(replace(want, instead=()), f"{want.name}={blank(want.spec, units)}", units)
        if want.instead:
            yield f"{'  ' * depth}  or, in its place:"
            yield from arguments(want.instead, units, depth + 2)
