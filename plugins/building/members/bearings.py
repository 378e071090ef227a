"""Where a wall may be crushed locally: under lintels, beams and point loads, and under any other peak of its load."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from codecheck import Action, Calculation, Part, Term
from codecheck_plugins.building import shown
from codecheck_plugins.building.members.arrangements import Tally
from codecheck_plugins.building.members.uneven import Window
from codecheck_plugins.building.model import Carried, Model, Role, Seat, StoreyWall, Vector
from codecheck_plugins.building.openings import stretch
from codecheck_plugins.building.profile import Profile
from codecheck_plugins.masonry.cuts import NARROWEST, box
from codecheck_plugins.masonry.parts.lintels import OF_A_SEAT
from codecheck_plugins.masonry.parts.shared import of_the_whole
from codecheck_plugins.masonry.piers import bays

# A wall's own check allows for a peak of up to this times its load, since no code takes more than 0.9 of its section.
_PEAK = 1.1
_ACTING: tuple[Role, ...] = ("ordinary", "framed", "overturning")


class Bearing(NamedTuple):
    """`moment` is about the wall's centre, and `own` are the loads that are wholly in `force`."""

    title: str
    seat: Seat
    force: Vector
    moment: Vector
    own: Sequence[Carried] = ()


def _patterned(model: Model, load: Carried, total: Vector) -> Vector:
    """An imposed load takes the worst spans of a continuous floor."""
    imposed = model.vector({action.name: action.type == "imposed" for action in model.actions})
    return total * (1 if load.role in _ACTING else imposed * (load.role in ("simple", "most")))


def _greatest(rows: Any) -> Vector:
    """In size, in each column."""
    return np.take_along_axis(np.asarray(rows), np.abs(rows).argmax(axis=0)[None], axis=0)[0]


def _rate(model: Model, profiles: Sequence[tuple[Carried, Profile]], low: float, high: float) -> Vector:
    found = (profile.between(low, high).total for load, profile in profiles if load.role in _ACTING)
    return sum(found, model.vector()) / (high - low)


def _loads(calc: Calculation, model: Model, force: Vector, beside: Vector, method: str) -> dict[str, dict[str, Term]]:
    found: dict[str, dict[str, Term]] = {}
    for action, N, q in zip(model.actions, force, beside, strict=False):
        name = action.name
        own = found[name] = {}
        if abs(N) > 1e-3 or action.self_weight:
            own["axial_force"] = shown.computed(calc, f"N_{name}", shown.force(N), f"Its load, {name}", method)
        if abs(q) > 1e-6:
            title, near = f"Other load along the wall, {name}", "beside it, on half the wall's height"
            own["wall_load"] = shown.computed(calc, f"q_{name}", shown.line_load(q), title, near)
    return found


def lintel_loads(model: Model, wall: StoreyWall, number: int, calc: Calculation) -> dict[str, dict[str, Term]]:
    """Each end takes the greater reaction, since only the worse may be checked."""
    openings = wall.wall.openings or ()
    bay = next(bay for bay in bays(openings) if any(one is openings[number] for one in bay.openings))
    (low, high), reach = stretch(bay), wall.height / 2
    over = [load.profile.between(low, high) for load in wall.carried]
    ends = np.zeros((2, len(model.actions) + 1))
    for load, profile in zip(wall.carried, over, strict=True):
        ends += _patterned(model, load, np.array(profile.reactions(low, high)))
    jambs = [(max(a, low - reach), b) for a, b in map(stretch, wall.piers) if abs(b - low) < 1]
    jambs += [(a, min(b, high + reach)) for a, b in map(stretch, wall.piers) if abs(a - high) < 1]
    beside = _greatest([_rate(model, [(load, load.profile) for load in wall.carried], *jamb) for jamb in jambs])
    if (listing := Tally(model, wall, [one.total for one in over], 0).listing("What stands over the opening.")).rows:
        calc.show(lambda: listing)
    if len(bay.openings) > 1 or len(jambs) < 2:
        return _loads(calc, model, ends.sum(axis=0), beside, "all that is over the opening")
    return _loads(calc, model, _greatest(ends), beside, "the greater reaction of the lintel")


def _lever(wall: StoreyWall, load: Carried) -> float:
    """Of a beam across the wall: that of its triangle, up to t/4, and no less than that of the middle of its seat."""
    if not (load.side and load.seat):
        return load.eccentricity
    t = wall.thickness
    return load.side * min(abs(load.eccentricity), max(t / 4, (t - load.seat.width) / 2))


def _seats(model: Model, wall: StoreyWall) -> Iterator[Bearing]:
    """Each seat with all that bears on its own width, and then with what shares its length from the other side."""
    loads = [(load, load.seat) for load in wall.carried if load.seat and load.role != "least"]
    for seat, side in dict.fromkeys((seat, load.side) for load, seat in loads):
        sharing = [(load, its) for load, its in loads if seat.overlaps(its)]
        near = [(load, its) for load, its in sharing if load.side * side >= 0]
        for chosen in (near, sharing) if len(near) < len(sharing) and side > 0 else (near,):
            ends = seat.at - seat.length / 2, seat.at + seat.length / 2
            forces = [_patterned(model, load, load.profile.between(*ends).total) for load, _ in chosen]
            moment = sum(_lever(wall, load) * force for (load, _), force in zip(chosen, forces, strict=True))
            width = (
                seat.width if chosen is near else min(seat.width + max(its.width for _, its in chosen), wall.thickness)
            )
            title = " and ".join(dict.fromkeys(load.title for load, _ in chosen if load.role == "ordinary"))
            if np.any(force := sum(forces)[:-1]):  # type: ignore[index]
                yield Bearing(
                    title, seat._replace(width=width), np.append(force, 0), moment, [load for load, _ in chosen]
                )


def _peaks(
    model: Model, wall: StoreyWall, profiles: Sequence[Profile], windows: Sequence[Sequence[Window]]
) -> Iterator[Bearing]:
    """Of each pier, the stretch with the most load, as under a short pier above, if the pier is checked for less."""
    down = model.vector({a.name: a.type in ("permanent", "imposed", "snow") for a in model.actions})
    ordinary = np.array([load.role == "ordinary" for load in wall.carried], float)
    loads = [load for load in wall.loads("ordinary") if not load.seat]
    for (low, high), its in zip(map(stretch, wall.piers), windows, strict=True) if loads else ():
        on_it = Profile.sum(load.profile for load in loads).between(low, high)
        mean = np.array([profile.between(low, high).total for profile in profiles]) / (high - low)
        checked = max(ordinary @ rates @ down for rates in (mean, *(window.rates for window in its)))
        marks = np.unique(np.concatenate([[low, high], on_it.start, on_it.stop]).round(3))
        starts = np.unique(np.clip([*marks, *(marks - wall.thickness)], low, max(high - wall.thickness, low)))
        rates = (on_it.up_to(starts + wall.thickness) - on_it.up_to(starts)) @ down / wall.thickness
        if rates.max() <= _PEAK * checked + 0.02 * wall.weight * wall.height + 1e-9:
            continue
        best = starts[np.lexsort((np.minimum(starts - low, high - wall.thickness - starts) * -1, rates.round(4)))[-1]]
        steps = np.diff(on_it.up_to(marks) @ down) / np.diff(marks)
        lower = steps < 0.95 * rates.max()
        start = max([low, *marks[1:][lower & (marks[1:] <= best + 1e-3)]])
        stop = min([high, *marks[:-1][lower & (marks[:-1] >= best + wall.thickness - 1e-3)]])
        if (on_it.between(start, stop).total @ down) / (stop - start) < 0.98 * rates.max():
            start, stop = best, min(best + wall.thickness, high)
        forces = [load.profile.between(start, stop).total for load in loads]
        moment = sum(load.eccentricity * force for load, force in zip(loads, forces, strict=True))
        most = max(zip(loads, forces, strict=True), key=lambda pair: pair[1] @ down)[0]
        seat = Seat((start + stop) / 2, stop - start, wall.thickness)
        yield Bearing(f"the peak of its load, most of it from {most.title}", seat, sum(forces), moment, loads)


def _part(model: Model, wall: StoreyWall, profiles: Sequence[Profile], bearing: Bearing, name: str) -> Part | None:
    """One that is over an opening bears on the masonry above that."""
    seat, found = bearing.seat, dict[str, dict[str, Term]]()
    places = [(*stretch(pier), wall.height) for pier in wall.piers]
    for bay in bays(wall.wall.openings or ()):
        places.append((*stretch(bay), wall.height - max(box(one)[3] for one in bay.openings)))
    low, high, height = next(place for place in places if place[0] - 1e-6 <= seat.at <= place[1] + 1e-6)
    start, stop = max(low, seat.at - seat.length / 2), min(high, seat.at + seat.length / 2)

    def beside() -> Vector:
        """On its seat or around it, whichever has more. Its own loads count only for what lies off the seat."""
        each = zip(
            wall.carried, profiles if height == wall.height else (one.profile for one in wall.carried), strict=True
        )
        own = {id(load) for load in bearing.own}
        others, rest = list[Any](), list[Any]()
        for load, profile in each:
            (rest if id(load) in own else others).append((load, profile))
        reach = max(low, start - wall.height / 4), min(high, stop + wall.height / 4)
        off = _rate(model, rest, *reach) - _rate(model, [(load, load.profile) for load, _ in rest], start, stop) * (
            stop - start
        ) / (reach[1] - reach[0])
        rates = [_rate(model, others, start, stop), _rate(model, others, *reach) + off]
        return _greatest(rates) + sum((one.rates for one in wall.loads("counted")), model.vector())

    def inputs(calc: Calculation) -> dict[str, Any]:
        sizes = {
            "length": ("l", high - low, "Length of the masonry under it"),
            "load_height": ("h_c", height, "Its height"),
            "bearing_length": ("l_b", max(stop - start, NARROWEST), "Length of the bearing"),
            "bearing_width": ("b_b", seat.width, "Its width"),
            "edge_distance": ("a_1", max(min(start - low, high - stop), 0), "To the nearer end"),
        }
        plan = "from the plan"
        given = {key: shown.computed(calc, s, shown.length(n), title, plan) for key, (s, n, title) in sizes.items()}
        found.update(_loads(calc, model, bearing.force, beside(), "all that stands on that length"))
        for action, N, M in zip(model.actions, bearing.force, bearing.moment, strict=False):
            if abs(N) > 1e-3 and abs(M / N) > 1e-6:
                e, title = shown.length(wall.compressed * M / N), "Its eccentricity"
                found[action.name]["eccentricity"] = shown.computed(calc, f"e_{action.name}", e, title, plan)
        return OF_A_SEAT | {"left_edge": "free", "right_edge": "free"} | given

    def loads(_: Any, on: Any, action: Action | None) -> Mapping[str, Term]:
        return found.get(action.name, {}) if action else {}

    if height < NARROWEST:
        return None
    return Part(name, f"Under {bearing.title}", inputs, loads, type="bearing", refuses=of_the_whole(wall.wall))


def bearings(
    model: Model, wall: StoreyWall, profiles: Sequence[Profile], windows: Sequence[Sequence[Window]]
) -> Iterator[Part]:
    found = (*_seats(model, wall), *_peaks(model, wall, profiles, windows))
    parts = (_part(model, wall, profiles, one, f"bearing {count}") for count, one in enumerate(found, 1))
    return filter(None, parts)
