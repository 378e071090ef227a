"""Gives each wall to the project, with what follows from the plan and with its loads."""

from typing import Any

from codecheck import Calculation, Inputs, Term, Value
from codecheck_plugins.building import shown
from codecheck_plugins.building.lateral.analysis import Lateral
from codecheck_plugins.building.members.arrangements import Tally, arrangements
from codecheck_plugins.building.members.in_plane import in_plane_loads, lopsided, storey_forces
from codecheck_plugins.building.members.parts import Parts
from codecheck_plugins.building.members.uneven import EVEN
from codecheck_plugins.building.model import Model, StoreyWall
from codecheck_plugins.building.openings import face_area, on_piers, stiffening
from codecheck_plugins.masonry.carried import Weighed, face_weight
from codecheck_plugins.masonry.loads import VARYING
from codecheck_plugins.masonry.members import Wall

# The stated loads that are among those which the building gives.
_TAKEN = ("axial_force", "eccentricity", "floor_load", "moment_top")
_USED = (
    "height",
    "cavity_width",
    "outer_leaf_thickness",
    "floor_bearing",
    "in_plane_ends",
    "top_edge",
    "earth_coefficient",
)
_ON_FACE = {"lateral_pressure", "parapet_pressure", "moment_mid", *VARYING}


def _derived(wall: StoreyWall, parts: Parts, faced: bool) -> tuple[dict[str, Any], Any]:
    found = {name: one for name, one in wall.derived.items() if getattr(wall.wall, name) is None}
    if wall.wall.in_plane_ends is None:
        found["in_plane_ends"] = "cantilever", "no floor is counted on to clamp it"
    if wall.wall.openings and faced and (share := parts.least_share()) < 1 - EVEN:
        found["least_load_share"] = Value(share), "of the permanent load"

    def work(calc: Calculation, _: Inputs) -> None:
        said = []
        for name, (value, why) in found.items():
            title = str(Wall.model_fields[name].description).partition(",")[0]
            if isinstance(value, Value):
                shown.computed(calc, "a_f" if name == "floor_bearing" else "k_N", value, title, why)
            else:
                said.append(f"{title}: {value}, as {why}.")
        side = "left" if wall.face > 0 else "right"
        said = [f"Of {wall.name} as a whole."] * bool(wall.wall.openings) + said
        said.append(f"Its positive face is on the {side}, looking from its start to its end.")
        said += ["As its top is free, a positive eccentricity or moment is away from that face."] * (not wall.held)
        calc.note(" ".join(said))

    return {name: value for name, (value, _) in found.items()}, wall.draft.calculate("Derived from the plan", work)


def settle(model: Model, lateral: Lateral, wall: StoreyWall, reduce: bool) -> None:
    stated, pressures = wall.draft.loads, lateral.pressures.get(wall, {})
    faced = {*pressures, *(action for action, loads in stated.items() if loads.keys() & _ON_FACE)}
    profiles = [on_piers(wall, load) for load in wall.carried]
    ways = arrangements(model, wall, faced, lopsided(lateral, wall, profiles), reduce)
    lifted = any((load.profile.total[:-1] < -1e-3).any() for load in wall.loads("ordinary"))
    parts, loads = Parts(model, lateral, wall, ways, profiles, bool(faced) or lifted), dict[str, dict[str, Term]]()

    def work(calc: Calculation, given: Weighed) -> None:
        totals = [load.profile.total for load in wall.carried]
        loads.update(Tally(model, wall, totals).loads(calc, ways))
        if wall.weight:
            A = shown.computed(
                calc, "A_w", shown.area(face_area(wall) + stiffening(wall)), "Area of its masonry", "less openings"
            )
            calc.step(
                "G_w",
                face_weight(given) * A,
                "Own weight, which also goes to what is under it",
                unit="kN",
                ref="statics",
            )
        for way in (way for way in ways if way.action.name in pressures):
            value, title = shown.pressure(pressures[way.action.name]), "Wind on its face"
            loads[way.name]["lateral_pressure"] = shown.computed(
                calc, f"w_{way.name}", value, title, "it is an outer wall"
            )
        if wall in lateral.in_plane:
            storey_forces(calc, lateral, wall)
        for name, its in in_plane_loads(calc, lateral, wall, ways, profiles).items():
            loads[name] |= its

    result = wall.draft.calculate("Loads from the building", work)
    given = {
        way.name: {
            name: load
            for name, load in stated.get(way.action.name, {}).items()
            if name not in _TAKEN and way.name != way.action.name
        }
        | {name: Value(load.magnitude, load.kind) for name, load in loads.get(way.name, {}).items()}
        for way in ways
    }
    left_out = [
        f"loads.{action}.{name}"
        for action, its in stated.items()
        for name in _TAKEN
        if name in its and name not in given[action]
    ]
    model.supply.settle(
        wall.draft,
        _derived(wall, parts, bool(faced)),
        ({"loads": {name: its for name, its in given.items() if its}}, result),
        without=(*left_out, "floor_eccentricity", *["wall_modulus"] * (wall.wall.floor_span is None)),
        used=_USED,
        family=wall.mark,
        parts=parts,
    )
