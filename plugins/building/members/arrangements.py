"""The ways in which each action may stand on a wall, and the loads that they give."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from codecheck import Action, Calculation, Listing, Term
from codecheck_plugins.building import shown
from codecheck_plugins.building.gravity import given_moments
from codecheck_plugins.building.model import PATTERNS, Model, StoreyWall, Vector
from codecheck_plugins.building.openings import on_piers

_REDUCIBLE = ("domestic", "office", "assembly", "shopping")
PSI_0 = 0.7
_SIDES = {1: "left", -1: "right"}


class Arrangement(NamedTuple):
    """`weights` has a factor for each load that the wall carries. `storeys` are those that it is reduced for, and
    `in_plane` is the sign of the storey forces."""

    name: str
    action: Action
    column: int
    weights: Any
    rows: str = "its rows"
    storeys: int = 0
    in_plane: int = 1

    @property
    def reduction(self) -> float:
        return (2 + (self.storeys - 2) * PSI_0) / self.storeys if self.storeys else 1


def _imposed(model: Model, wall: StoreyWall, whole: Arrangement, reduce: bool) -> Iterator[Arrangement]:
    """The floor on one side alone bends the wall most, and it may come with or without the load from above."""
    action, arrangement = whole.action, model.supply.arrangement
    acts = np.array([abs(load.profile.total[whole.column]) > 1e-6 for load in wall.carried], bool)
    sides, roles = (np.array([getattr(load, name) for load in wall.carried]) for name in ("side", "role"))
    simple, most, least = (acts & np.array([role == one for role in roles], bool) for one in PATTERNS)
    counts = simple | (acts & (whole.weights > 0))
    bends = simple | (counts & np.array([load.eccentricity != 0 for load in wall.carried], bool))
    rest, full = counts & (sides == 0), [whole]
    for side, word in _SIDES.items():
        if not (bends & (sides == side)).any():
            continue
        own = counts & (sides == side)
        if (simple | (counts & (sides == -side))).any():
            name = arrangement(action.name, word, f"not on the floor to the {_SIDES[-side]} of the wall")
            full.append(whole._replace(name=name, weights=1.0 * (own | rest), rows=f"its rows but the {_SIDES[-side]}"))
        if rest.any():
            name = arrangement(action.name, f"{word} only", f"only on the floor to the {word} of the wall")
            yield whole._replace(name=name, weights=1.0 * own, rows=f"its rows from the {word}")
    if most.any():
        name = arrangement(action.name, "most", "on those spans of a continuous floor that load the wall")
        full.append(whole._replace(name=name, weights=whole.weights + most, rows="its rows, with its worst spans"))
    if least.any():
        name = arrangement(action.name, "least", "only on those spans of a continuous floor that lift the wall")
        yield whole._replace(name=name, weights=1.0 * least, rows="its rows on the spans that lift it")
    yield from full[1:]
    storeys = int(np.broadcast_to(wall.levels(), len(model.actions) + 1)[whole.column]).bit_count()
    for one in full if reduce and storeys > 2 and action.category in _REDUCIBLE else ():
        label = f"{one.name.removeprefix(action.name).strip('()')}, reduced".removeprefix(", ")
        note = f"{one.name} reduced for several storeys, in its place where it leads under Eurocode 6"
        yield one._replace(name=arrangement(action.name, label, note, reduces=one.name), storeys=storeys)


def _both_ways(
    model: Model, wall: StoreyWall, whole: Arrangement, faced: bool, lopsided: bool
) -> Iterator[Arrangement]:
    """Its vertical load, its load on the face and its forces in plane may each have either sign."""
    name, arrangement, ways = whole.name, model.supply.arrangement, [whole]
    vertical = any(load.profile.total[whole.column] for load in wall.carried)
    faced = faced or any(load.profile.total[whole.column] for load in wall.turned)
    if faced and vertical:
        opposed = arrangement(name, "opposed", "with its vertical load reversed against the rest")
        ways.append(whole._replace(name=opposed, weights=-whole.weights, rows="its rows, reversed"))
    yield from ways[1:]
    for way, label in zip(ways, ("mirrored", "opposed, mirrored"), strict=False) if lopsided else ():
        if faced or vertical:
            note = f"{way.name} with its forces in plane reversed against the rest"
            yield way._replace(name=arrangement(name, label, note), in_plane=-1)


def arrangements(
    model: Model, wall: StoreyWall, faced: set[str], lopsided: set[str], reduce: bool
) -> list[Arrangement]:
    """`faced` are the actions that load its face, and `lopsided` those whose sense in its plane matters."""
    found = []
    weights = np.array([load.role in ("ordinary", "overturning") for load in wall.carried], float)
    for column, action in enumerate(model.actions):
        found.append(whole := Arrangement(action.name, action, column, weights))
        if action.type == "imposed":
            found += _imposed(model, wall, whole, reduce)
        elif action.reversible:
            found += _both_ways(model, wall, whole, action.name in faced, action.name in lopsided)
    return found


class Tally:
    """What a wall carries on some of its length. `totals` has a vector for each of its loads, and `share` is the part
    of its length for which they stand. The sums are multiplied by `scale`. Free-standing walls on it count for a
    `stretch` of its piers, or else by the share."""

    def __init__(
        self,
        model: Model,
        wall: StoreyWall,
        totals: Sequence[Vector],
        share: float = 1,
        scale: float = 1,
        stretch: tuple[float, float] | None = None,
    ) -> None:
        self.model, self.wall, self.scale = model, wall, float(scale)
        self.totals = np.reshape(totals, (len(wall.carried), len(model.actions) + 1))
        self.levers = np.array([wall.compressed * load.eccentricity for load in wall.carried])
        self.moments = [("Given on the wall", share * given_moments(model, wall, "moment_top"))]
        for one in wall.turned:
            moments = on_piers(wall, one).between(*stretch).total if stretch else share * one.profile.total
            self.moments.append((one.title, wall.compressed * moments))

    def axial(self, way: Arrangement) -> float:
        return self.scale * float(way.weights @ self.totals[:, way.column])

    def moment(self, way: Arrangement) -> float:
        each = [
            *(way.weights * self.levers * self.totals[:, way.column]),
            *(its[way.column] for _, its in self.moments),
        ]
        return self.scale * float(sum(each)) if abs(sum(each)) > max(1e-7 * np.abs(each).sum(), 1e-3) else 0

    def listing(self, note: str = "") -> Listing:
        rows: list[Sequence[Any]] = []
        for column, action in enumerate(self.model.actions):
            for load, total, e in zip(self.wall.carried, self.totals, self.levers, strict=True):
                unused = load.role in ("counted", "framed") or (load.role in PATTERNS and action.type != "imposed")
                if abs(F := total[column]) > 1e-3 and not unused:
                    units = (shown.area, shown.pressure) if load.extent == "area" else (shown.span, shown.line_load)
                    product = (units[0](total[-1]), units[1](load.rates[column])) if load.extent else (None, None)
                    e = round(e, 6)
                    rows.append(
                        (action.name, load.title, *product, shown.force(F), shown.length(e), shown.moment(F * e))
                    )
            rows += [
                (action.name, title, None, None, None, None, shown.moment(moments[column]))
                for title, moments in self.moments
                if moments[column]
            ]
        columns = ("Action", "From", "Area or length", "Intensity", "Force", "Eccentricity", "Moment")
        if any(load.role in PATTERNS for load in self.wall.carried):
            note += " A row for some of a floor's spans counts only in the arrangement that it is for."
        return Listing("", columns, rows, note.strip())

    def loads(self, calc: Calculation, ways: Sequence[Arrangement], note: str = "") -> dict[str, dict[str, Term]]:
        """Prints its rows and their sums."""
        if (listing := self.listing(note)).rows:
            calc.show(lambda: listing)
        found: dict[str, dict[str, Term]] = {}
        for way in ways:
            N, M, name, method = self.axial(way), self.moment(way), way.name, f"the sum of {way.rows}"
            method += f", times {self.scale:.4g}" * (self.scale != 1)
            own = found[name] = {}
            if way.storeys:
                full = self.model.supply.actions[name].reduces
                title, ref = f"Reduction for {way.storeys} storeys", "EN 1991-1-1, 6.3.1.2"
                n = calc.computed("n", way.storeys, f"Storeys whose {way.action.name} it carries", method="counted")
                alpha = calc.step("α_n", (2 + (n - 2) * PSI_0) / n, title, ref=ref, basis="unconfirmed")
                own |= found[full]
                if "axial_force" in own:
                    own["axial_force"] = calc.step(f"N_{name}", alpha * own["axial_force"], "Reduced load", ref=ref)
                continue
            if abs(N) > 1e-3 or way.action.self_weight:
                own["axial_force"] = shown.computed(calc, f"N_{name}", shown.force(N), f"Load on top, {name}", method)
            if M:
                own["moment_top"] = shown.computed(calc, f"M_t,{name}", shown.moment(M), "Its moment", method)
        return found
