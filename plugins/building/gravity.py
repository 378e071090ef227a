"""Takes the vertical loads down, storey by storey and action by action."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from codecheck import Origin
from codecheck_plugins.building.beams import bearer_at, seated, take_down_beams
from codecheck_plugins.building.floors.loading import Deck, placed
from codecheck_plugins.building.geometry import Line, along, dot, gaps, written
from codecheck_plugins.building.keys import Keys
from codecheck_plugins.building.layout import contacts
from codecheck_plugins.building.model import (
    PATTERNS,
    Applied,
    Carried,
    Contact,
    Model,
    Role,
    Storey,
    StoreyWall,
    Vector,
    size,
)
from codecheck_plugins.building.openings import at_foot, face_area, on_piers, stiffening
from codecheck_plugins.building.profile import Profile
from codecheck_plugins.building.reading import levels, loads_of
from codecheck_plugins.building.seating import seat_beams, seat_floors
from codecheck_plugins.masonry.carried import is_per_length

# A line load on a floor is taken as points, this far apart at most.
_STEP = 100.0


def sense(line: Line, contact: Contact) -> int:
    """1 if the bearer runs the same way as the line."""
    return 1 if along(line.direction, contact.below.line.direction).real > 0 else -1


def shared_out(line: Line, under: Sequence[Contact], profile: Profile) -> Iterator[tuple[Contact, Profile]]:
    """A load along a line, as it lies on each bearer. What is over a small gap goes to the nearer one."""
    bounds = [-math.inf, *((a.stop + b.start) / 2 for a, b in pairwise(under)), math.inf]
    for contact, (low, high) in zip(under, pairwise(bounds), strict=True):
        moved = profile.between(low, high).moved(contact.below.line.local(line.start).real, sense(line, contact))
        yield contact, placed(contact.below, moved)


def given_moments(model: Model, wall: StoreyWall, name: str) -> Vector:
    """On the whole length, with the member's own signs."""
    return model.vector(
        {
            action: size(moment) * (wall.line.length if is_per_length(moment) else 1)
            for action, loads in wall.draft.loads.items()
            if (moment := loads.get(name)) is not None
        }
    )


def _along(line: Line, rates: Vector, start: float = 0, stop: float | None = None) -> Profile:
    """Its last column is the length."""
    each = np.append(rates[:-1], 1)
    return Profile.linear(start, line.length if stop is None else stop, each, each)


def _nowhere(title: str, origin: Origin, storey: Storey, point: complex) -> Exception:
    nothing = f"there is no floor, loadbearing wall or beam at {written(point)}"
    return origin.error(f"{title} stands over nothing: over {storey.name}, {nothing}. Move it, or put one there.")


def _lay(title: str, line: Line, rates: Vector, origin: Origin, storey: Storey, deck: Deck) -> None:
    """On the walls and beams that it lies along, and elsewhere on the floor."""
    under = contacts(line, storey)
    loose = gaps(((one.start, one.stop) for one in under), line.length)
    loose = [(start, stop) for start, stop in loose if stop - start > storey.slack or not under]
    for start, stop in loose:
        count = math.ceil((stop - start) / _STEP - 1e-6)
        points = [line.at(start + (stop - start) * (step + 0.5) / count) for step in range(count)]
        if (lost := deck.carry(title, points, rates * (stop - start) / count)) is not None:
            raise _nowhere(title, origin, storey, lost)
    for start, stop in gaps(loose, line.length):
        here = [one for one in under if start <= one.start < stop]
        for contact, profile in shared_out(line, here, _along(line, rates, start, stop)):
            contact.below.carried.append(Carried(title, profile, contact.offset, 0, "ordinary", "length", rates))


def _line_loads(keys: Keys, model: Model, level: int, deck: Deck) -> None:
    storey = model.storeys[level]
    for beam in storey.beams:
        if (rates := loads_of(model, beam.keys.loads, "beams", beam.name)).any():
            beam.carried.append(Carried("Along the beam", _along(beam.line, rates), extent="length", rates=rates))
            model.applied.append(Applied("Line loads", level, beam.line.shape, rates * beam.line.length))
    for index, load in enumerate(keys.line_loads):
        origin, title = model.supply.origin("line_loads", index), load.name or f"Line load {index + 1}"
        if level in levels(model, load.over, origin):
            line, rates = Line(*load.ends), loads_of(model, load.loads, "line_loads", index)
            model.applied.append(Applied("Line loads", level, line.shape, rates * line.length))
            _lay(title, line, rates, origin, storey, deck)
    for wall in (wall for above in model.storeys[level + 1 :][:1] for wall in above.walls if not wall.contacts):
        rates = (wall.foot.total + model.dead(wall.outer_leaf)) / wall.line.length
        _lay(f"Foot of {wall.name}", wall.line, rates, wall.origin, storey, deck)


def _point_loads(keys: Keys, model: Model, level: int, deck: Deck) -> None:
    storey = model.storeys[level]
    for index, load in enumerate(keys.point_loads):
        origin, title = model.supply.origin("point_loads", index), load.name or f"Point load {index + 1}"
        if level not in levels(model, load.over, origin):
            continue
        forces = loads_of(model, load.loads, "point_loads", index)
        model.applied.append(Applied("Point loads", level, dot(load.at), forces))
        if (bearer := bearer_at(load.at, storey)) is None:
            if deck.carry(title, [load.at], forces) is not None:
                raise _nowhere(title, origin, storey, load.at)
            continue
        if isinstance(bearer, StoreyWall) and load.bearing_length is None:
            raise origin.error(f"this stands on {bearer.name}: give its bearing_length, along that wall.")
        here = bearer.line.local(load.at)
        seat = seated(bearer, here.real, size(load.bearing_length, 1), size(load.bearing_width, bearer.thickness))
        profile = Profile.even(seat.at - seat.length / 2, seat.at + seat.length / 2, forces)
        bearer.carried.append(Carried(title, profile, here.imag, seat=seat))


def _on_the_wall(model: Model, wall: StoreyWall, storey: Storey) -> None:
    """What is stated on the wall itself, and the masonry above its clear height."""
    described, line = wall.wall, wall.line

    def add(kind: str, title: str, rates: Vector, eccentricity: float = 0, role: Role = "ordinary") -> None:
        if rates.any():
            carried = Carried(title, _along(line, rates), wall.compressed * eccentricity, 0, role, "length", rates)
            wall.carried.append(carried)
            model.applied.append(Applied(kind, wall.level, line.shape, rates * line.length))

    for action, loads in wall.draft.loads.items():
        if "floor_load" in loads and described.floor_eccentricity is None:
            raise wall.draft.origin("loads", action, "floor_load").error("give the wall a floor_eccentricity for this.")
        for name, offset in (("axial_force", loads.get("eccentricity")), ("floor_load", described.floor_eccentricity)):
            if name in loads:
                rate = size(loads[name]) / (1 if is_per_length(loads[name]) else line.length)
                add("Line loads", "Given on the wall", model.vector({action: rate}), size(offset))
        for name, span in (
            ("floor_pressure", described.floor_span),
            ("other_floor_pressure", described.other_floor_span),
        ):
            rate = size(loads.get(name)) * size(span) / 2
            add("Line loads", "Floor of its frame", model.vector({action: rate}), role="framed")
    parapet = size(described.parapet_height) * size(described.parapet_thickness, wall.thickness) / wall.thickness
    add("Masonry", "Parapet", model.dead(wall.weight * parapet), role="counted")
    add(
        "Masonry", "Other masonry", model.dead(wall.weight * size(described.carried_area) / line.length), role="counted"
    )
    if described.top_edge != "free" or any(load.floor or load.seat for load in wall.carried):
        add("Masonry", "Masonry above its clear height", model.dead(wall.weight * (storey.height - wall.height)))


def _weigh(model: Model, wall: StoreyWall, storey: Storey) -> None:
    """Half of a wall moves with the floor that holds its top, and the rest with the one under it."""
    described, leaf = wall.wall, 0.0
    if described.outer_leaf_thickness is not None:
        above = size(described.parapet_height) + (described.top_edge != "free") * (storey.height - wall.height)
        weight = size(wall.keys.outer_leaf_weight, wall.weight * size(described.outer_leaf_thickness) / wall.thickness)
        leaf = weight * (face_area(wall) + above * wall.line.length)
    wall.outer_leaf += leaf
    for level in (wall.level - 1, wall.level if wall.held else wall.level - 1):
        own = wall.weight * (face_area(wall) + stiffening(wall))
        model.applied.append(Applied("Masonry", level, wall.line.shape, model.dead(own / 2)))
        model.applied.append(Applied("Outer leaves", level, wall.line.shape, model.dead(leaf / 2)))


def _hand_down(model: Model, wall: StoreyWall) -> None:
    for contact, profile in shared_out(wall.line, wall.contacts, wall.foot) if wall.contacts else ():
        contact.below.carried.append(Carried(f"Foot of {wall.name}", profile, contact.offset, levels=wall.levels()))
    for role in ("most", "least") if wall.contacts else ():
        spans = [on_piers(wall, load) for load in wall.loads(role)]
        for contact, profile in shared_out(wall.line, wall.contacts, Profile.sum(spans)) if spans else ():
            contact.below.carried.append(
                Carried(f"Foot of {wall.name}{PATTERNS[role]}", profile, contact.offset, 0, role)
            )
    leaf = Profile.even(0, wall.line.length, model.dead(wall.outer_leaf))
    for contact, profile in shared_out(wall.line, wall.contacts, leaf) if wall.contacts and wall.outer_leaf else ():
        below, t_o = contact.below, size(wall.wall.outer_leaf_thickness)
        if isinstance(below, StoreyWall) and below.wall.outer_leaf_thickness is not None:
            below.outer_leaf += profile.total.sum()
            continue
        offset = contact.offset + sense(wall.line, contact) * wall.face * (wall.reach - t_o / 2)
        if isinstance(below, StoreyWall) and abs(offset) > below.thickness / 2:
            mend = "Give that an outer leaf too, or make it wide enough for both leaves and the cavity_width"
            raise wall.origin.error(f"the outer leaf of {wall.name} stands over nothing, beside {below.name}. {mend}.")
        below.carried.append(Carried(f"Outer leaf of {wall.name}", profile, offset, outer_leaf=True))


def take_down(keys: Keys, model: Model) -> None:
    for level, storey in reversed(list(enumerate(model.storeys))):
        deck = Deck(model, storey)
        _line_loads(keys, model, level, deck)
        _point_loads(keys, model, level, deck)
        take_down_beams(storey)
        for wall in storey.walls:
            seat_floors(model, wall)
            seat_beams(wall)
            _on_the_wall(model, wall, storey)
            _weigh(model, wall, storey)
            wall.foot = at_foot(model, wall)
            _hand_down(model, wall)
