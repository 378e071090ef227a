"""All the horizontal forces on a building, and the greatest that each wall takes under each action."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from codecheck import Result
from codecheck_plugins.building.gravity import given_moments, sense, shared_out
from codecheck_plugins.building.keys import Keys
from codecheck_plugins.building.lateral.diaphragms import Case, Levels
from codecheck_plugins.building.lateral.earthquake import earthquake_forces, masses
from codecheck_plugins.building.lateral.forces import add_face_loads, axes, given_forces, on_the_face, wind_forces
from codecheck_plugins.building.lateral.sharing import Sharing
from codecheck_plugins.building.lateral.stiffness import stiffnesses
from codecheck_plugins.building.model import Carried, Model, StoreyWall, Vector, size
from codecheck_plugins.building.profile import Profile
from codecheck_plugins.building.reading import column_of

OTHER_AXIS = 0.3


class InPlane(NamedTuple):
    """The shear, and the moments at the top of the clear height and at the foot."""

    shear: float
    top: float
    bottom: float


@dataclass
class Lateral:
    levels: Levels
    cases: list[Case] = field(default_factory=list)
    sharing: Sharing | None = None
    earthquake: Result | None = None
    in_plane: dict[StoreyWall, dict[str, InPlane]] = field(default_factory=dict)
    pressures: dict[StoreyWall, dict[str, float]] = field(default_factory=dict)

    def _ways(self, values: Any, action: str) -> list[float]:
        """The size along each axis, with its accidental torque."""
        ways: list[float] = []
        for case, value in zip(self.cases, values, strict=True):
            if case.action == action and case.alternative:
                ways.append(abs(value) + (ways.pop() if case.accidental else 0))
        return ways

    def axes(self, wall: StoreyWall, action: str) -> list[float]:
        """The shears in a wall that are not zero."""
        assert self.sharing is not None
        return [shear for shear in self._ways(self.sharing.forces[wall].shear, action) if shear > 1e-3]

    def greatest(self, values: Any, action: str) -> float:
        """Each accidental torque takes its worse sign. An action that acts both ways gives a size."""
        own = [(case, value) for case, value in zip(self.cases, values, strict=True) if case.action == action]
        fixed = sum(value for case, value in own if not (case.alternative or case.accidental))
        found = abs(fixed) + sum(abs(value) for case, value in own if case.accidental and not case.alternative)
        ways = self._ways(values, action)
        kind = self.levels.model.actions[self.levels.model.columns[action]]
        found += max(ways, default=0) + (OTHER_AXIS * min(ways) if ways and kind.type == "seismic" else 0)
        return float(found if kind.reversible or fixed >= 0 else -found)


def _require_kinds(keys: Keys, model: Model) -> None:
    for key, given, kind in (("wind", keys.wind, "wind"), ("earthquake", keys.earthquake, "seismic")):
        if given:
            origin = model.supply.origin(key, "action")
            action = model.actions[column_of(model, given.action, origin)]
            if action.type != kind or not action.reversible:
                raise origin.error(f"name an action that is declared as {kind}, and that acts both ways.")


def _at_foot(model: Model, wall: StoreyWall) -> Vector:
    """The moments to the left at the foot of a wall with a free top, but for the building's wind on it."""
    left = [load.eccentricity * load.profile.total for load in wall.loads("ordinary")]
    left += [load.profile.total for load in wall.turned]
    top, mid, bottom = (given_moments(model, wall, f"moment_{place}") for place in ("top", "mid", "bottom"))
    foot = top + wall.compressed * sum(left, model.vector())
    for action, loads in wall.draft.loads.items():
        at = model.columns[action]
        if "moment_bottom" in loads:
            foot[at] = bottom[at]
        elif "moment_mid" in loads:
            foot[at] = 4 * mid[at] - 3 * foot[at]
        foot[at] += on_the_face(wall, loads, presses_parapet=False).moment
    return wall.compressed * foot


def _stand_free(model: Model, lateral: Lateral) -> None:
    """A wall with a free top puts the moment at its foot on the walls under it. The building's wind blows on it as on
    the positive face of each of those, whichever way it is drawn."""
    for wall in (wall for wall in reversed(model.walls) if wall.contacts and not wall.held):
        length, moments = wall.line.length, _at_foot(model, wall)
        wind = model.vector(lateral.pressures.get(wall)) * length * wall.height**2 / 2
        for contact in wall.contacts:
            if not isinstance(below := contact.below, StoreyWall):
                continue
            if (left := sense(wall.line, contact) * moments - below.face * wind)[:-1].any():
                shares = shared_out(wall.line, wall.contacts, Profile.even(0, length, left))
                profile = next(its for one, its in shares if one is contact)
                below.turned.append(Carried(f"Foot of {wall.name}, which stands free", profile))


def _press(model: Model, wall: StoreyWall, moments: Vector, axial: Vector) -> None:
    """Puts the stress of a wall's overturning on those under it. What acts both ways lifts the end that is first along
    the wall below."""
    length, both = wall.line.length, np.array([*(action.reversible for action in model.actions), False])
    for contact in wall.contacts:
        edge = 6 * moments / length**2 * np.where(both, sense(wall.line, contact), 1)
        stress = Profile.linear(0, length, axial / length - edge, axial / length + edge)
        profile = next(its for one, its in shared_out(wall.line, wall.contacts, stress) if one is contact)
        assert isinstance(contact.below, StoreyWall)
        contact.below.toes.append(Carried(f"Overturning of {wall.name}", profile, role="overturning"))


def _envelope(model: Model, lateral: Lateral, actions: Sequence[str]) -> None:
    assert lateral.sharing is not None
    for wall, forces in lateral.sharing.forces.items():
        shear = forces.shear
        foot = forces.at_foot(model.storeys[wall.level].height)
        top = foot - forces.raised - shear * wall.height
        axial, moments = model.vector(), model.vector()
        for name in actions:
            found = InPlane(*(lateral.greatest(one, name) for one in (shear, top, foot)))
            if abs(found.shear) > 1e-3 or abs(found.bottom) > 1:
                lateral.in_plane.setdefault(wall, {})[name] = found._replace(top=found.top * (abs(found.top) > 1))
            axial[model.columns[name]] = lateral.greatest(forces.axial, name)
            moments[model.columns[name]] = found.bottom
        axial *= [*(-1 if action.reversible else 1 for action in model.actions), 0]
        if np.abs(moments).max() > 1:
            _press(model, wall, moments, axial)
        if np.abs(axial).max() > 1e-3:
            profile = Profile.even(0, wall.line.length, axial)
            wall.carried.append(Carried("Overturning of the wall above", profile, role="overturning"))


def analyse(keys: Keys, model: Model) -> Lateral:
    _require_kinds(keys, model)
    for wall in model.walls if keys.wind or keys.earthquake else ():
        if wall.held and not (storey := model.storeys[wall.level]).floors:
            raise model.supply.origin("storeys", storey.name).error(
                f"the top of {wall.name} is held, and there is no floor over this storey to take the horizontal forces "
                "to the shear walls: add one. For a ring beam, it may have no loads and diaphragm: flexible."
            )
    floors, quake = Levels(model), keys.earthquake
    lateral = Lateral(floors)
    found = masses(floors, quake.occupancy if quake else "correlated", all_held=quake is not None)
    cases = lateral.cases = list(given_forces(keys, floors))
    add_face_loads(cases, floors)
    if keys.wind:
        cases += wind_forces(keys.wind, floors)
        pressure = size(keys.wind.face_pressure, size(keys.wind.pressure))
        for wall in (wall for wall in model.walls if wall.exposed):
            if "lateral_pressure" not in wall.draft.loads.get(keys.wind.action, {}):
                lateral.pressures[wall] = {keys.wind.action: pressure}
    _stand_free(model, lateral)
    if not (quake or any(case.pushes for case in cases)):
        return lateral
    stiffness = stiffnesses(model)
    if quake:
        lateral.earthquake, more = earthquake_forces(quake, floors, found, stiffness, (quake.along or axes(model))[0])
        cases += more
    lateral.sharing = Sharing(floors, cases, stiffness)
    _envelope(model, lateral, list(dict.fromkeys(case.action for case in cases)))
    return lateral
