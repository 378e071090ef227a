"""Makes the model of a building from its keys."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

import shapely

from codecheck import Calculation, Origin, Stated, Supply, Term, quantity, suggest
from codecheck_plugins.building import shown
from codecheck_plugins.building.geometry import NEAR, Line, polygon
from codecheck_plugins.building.keys import TWO_WAY, Columns, Coordinates, Keys, Patch, Standing, WallKeys
from codecheck_plugins.building.model import LOW, Beam, Floor, Model, Storey, StoreyWall, Vector, size
from codecheck_plugins.masonry.carried import Weighed, face_weight
from codecheck_plugins.masonry.members import Wall

# The greatest load that is plausible, by the name of its kind.
_MOST = {"pressure": "200 kPa", "force per length": "5000 kN/m", "force": "50000 kN"}
_MOST_STOREYS = 60
_IN_PLAN = "the building carries only what it can place: give a storey force under forces"
_REFUSED_LOADS = {
    "axial_force_bottom": "the building works this out: give the load on top, as axial_force",
    **dict.fromkeys(("shear_force", "shear_force_top", "in_plane_moment", "in_plane_moment_top"), _IN_PLAN),
}
_REFUSED = {
    "length": "the length of a wall of the building follows from its ends, from and to",
    "loaded_width": "what a wall of the building carries follows from the plan",
    "shear_span": "the moments in a wall of the building follow from the forces above it",
    "least_load_share": "what a wall of the building carries follows from the plan",
}
_SHARED = (
    *("thickness", "length", "height", "self_weight", "unit_weight", "weight_per_area", "carried_area"),
    *("outer_leaf_thickness", "floor_eccentricity", "shear_span", "loaded_width", "unit", "fill_height"),
    *("earth_coefficient", "top_edge", "cavity_width", "parapet_thickness", "floor_span", "other_floor_span"),
)


def levels(model: Model, names: Sequence[str], origin: Origin) -> list[int]:
    known = [storey.name for storey in model.storeys]
    for name in names:
        if name not in known:
            raise origin.error(f"'{name}' is not one of the building's storeys. {suggest(name, known)}".strip())
        if names.count(name) > 1:
            raise origin.error(f"'{name}' is listed twice: keep one.")
    return [known.index(name) for name in names]


def column_of(model: Model, action: str, origin: Origin) -> int:
    if action not in model.columns:
        hint = suggest(action, model.columns) or "Declare it under actions."
        raise origin.error(f"'{action}' is not one of the project's actions. {hint}")
    return model.columns[action]


def loads_of(model: Model, loads: Mapping[str, Term], *keys: str | int) -> Vector:
    for name, load in loads.items():
        origin = model.supply.origin(*keys, "loads", name)
        action, most = model.actions[column_of(model, name, origin)], _MOST[load.kind.name]
        if abs(size(load)) > size(quantity(float(most.split()[0]), most.split()[1])):
            raise origin.error(f"this is not plausible: it must be at most {most}. Check the number and its unit.")
        if size(load) < 0 and action.type in ("permanent", "imposed", "snow"):
            raise origin.error(f"a {action.type} load presses down, and that is positive: check its sign.")
    return model.vector({name: size(load) for name, load in loads.items()})


def _tabled(keys: Keys, supply: Supply) -> Iterator[tuple[str, Stated]]:
    for index, table in enumerate(keys.tables):
        written = supply.stated({"file": table} if isinstance(table, str) else table, "tables", index)
        for name, row in supply.rows(written, "wall", Columns):
            if (at := row.read(Coordinates)) is None:
                continue
            for key in (key for key, value in at if value is None):
                raise row.origin(key).error(f"{name} has no {key}: give from_x, from_y, to_x and to_y in each row.")
            ends = {"from": [at.from_x, at.from_y], "to": [at.to_x, at.to_y]}
            yield name, row.without(Coordinates.model_fields).adding(ends)


def _stated_walls(keys: Keys, model: Model) -> Iterator[tuple[str, int, Stated]]:
    """Each wall in each of its storeys. Its own keys outrank its storey's, and those the building's."""
    supply, seen = model.supply, dict[tuple[str, int], Stated]()
    shared = supply.stated(keys.defaults, "defaults")
    defaults = [shared | supply.stated(one.defaults, "storeys", name, "defaults") for name, one in keys.storeys.items()]
    written = ((mark, supply.stated(body, "walls", mark)) for mark, body in keys.walls.items())
    for mark, own in (*written, *_tabled(keys, supply)):
        if "/" in mark:
            raise own.origin().error("a wall's name cannot have a '/', which parts it from its storey's: rename it.")
        if (standing := (shared | own).read(Standing)) is None:
            continue
        names = standing.storeys or tuple(keys.storeys)
        changes = own.under("by_storey")
        for name in changes.values.keys() - set(names):
            raise changes.origin(name).error(f"{mark} is not in a storey '{name}'. {suggest(name, names)}".strip())
        for level, name in zip(levels(model, names, own.origin("storeys")), names, strict=True):
            if (earlier := seen.setdefault((mark, level), own)) is not own:
                raise own.origin().error(f"{mark} is already in '{name}', at {earlier.origin().where}: keep one.")
            yield mark, level, (defaults[level] | own).without(("storeys", "by_storey")) | changes.under(name)


def _weigh(calc: Calculation, given: Weighed) -> None:
    calc.output("weight", face_weight(given) if given.self_weight else quantity(0, "kPa"))


def _require_takeable(wall: StoreyWall, storey: Storey) -> None:
    draft = wall.draft
    for name, why in _REFUSED.items():
        if name != "length" and getattr(wall.wall, name) is not None:
            raise draft.origin(name).error(f"{why}: remove this.")
    if abs(size(wall.wall.length) - wall.line.length) > NEAR:
        raise draft.origin("length").error(f"{_REFUSED['length']}: remove this, and move those.")
    for action, name in ((action, name) for action, loads in draft.loads.items() for name in loads):
        if name in _REFUSED_LOADS:
            raise draft.origin("loads", action, name).error(f"{_REFUSED_LOADS[name]}.")
    for origin in draft.differing(_SHARED):
        mend = "Give it one value, on the wall or its material, and not under a standard's key or a condition"
        raise origin.error(f"the loads in the building follow from this once, for all standards. {mend}.")
    if wall.height > storey.height + NEAR:
        mend = "give the rest as parapet_height, or as a wall of another storey"
        raise draft.origin("height").error(f"{wall.name} is higher than its storey: {mend}.")
    if wall.low and wall.wall.top_edge != "free":
        mend = "If it stops short of the floor, give it top_edge: free"
        raise draft.origin("height").error(f"{wall.name} is under 70 % of the height of its storey. {mend}.")


def _wall(model: Model, mark: str, level: int, stated: Stated) -> StoreyWall | None:
    storey = model.storeys[level]
    if (keys := stated.read(WallKeys)) is None:
        return None
    line, name, rest = Line(*keys.ends), f"{mark}/{storey.name}", stated.without(WallKeys.model_fields)
    sizes = {"length": line.length, "height": storey.height}
    sized = rest.adding({key: shown.length(number) for key, number in sizes.items()})
    if (draft := model.supply.draft(name, sized)) is None:
        return None
    wall = draft.inputs
    if type(wall) is not Wall:
        raise draft.origin("type").error("a building has only walls: give a bearing under beams or point_loads.")
    leaf = 0 if wall.outer_leaf_thickness is None else size(wall.outer_leaf_thickness) + size(wall.cavity_width, 100)
    t = size(wall.thickness)
    h = size(wall.height)
    made = StoreyWall(
        name, level, line, t, t / 2 + leaf, stated.origin(), mark, draft, keys, h, h < LOW * storey.height
    )
    _require_takeable(made, storey)
    if (weighed := draft.calculate("Weight", _weigh)).status.exit_code:
        where = f"the material {draft.material}" if draft.material else "a material, and name it with material:"
        mend = f" Add unit_weight: <number> kN/m³ to {where}." * ("unit_weight" in weighed.missing)
        raise made.origin.error(f"the weight of {name} is not known. {weighed.message}{mend}")
    made.weight = weighed.outputs["weight"].magnitude
    return made


def _area(patch: Patch, origin: Origin) -> shapely.Polygon:
    shape: shapely.Polygon = polygon(patch.corners)
    if not shape.is_valid or shape.area < 1e4:
        mend = "Give opposite corners, or list the corners of an outline in order around it"
        raise origin.error(f"this has no area, or its outline crosses itself. {mend}.")
    return shape


def _add_floors(keys: Keys, model: Model) -> None:
    for index, floor in enumerate(keys.floors):
        origin = model.supply.origin("floors", index)
        outline = shape = _area(floor, origin)
        for number, void in enumerate(floor.voids):
            here = model.supply.origin("floors", index, "voids", number)
            if (hole := _area(void, here)).intersection(shape).area < 1e4 or hole.buffer(NEAR).contains(shape):
                raise here.error("this void is outside its floor, or is all of it: check its corners.")
            shape = shape.difference(hole)  # type: ignore[assignment]
        if floor.continuous and floor.span == TWO_WAY:
            raise origin.error("only a floor that spans one way can be continuous: remove that.")
        pressures, title = loads_of(model, floor.loads, "floors", index), floor.name or f"Floor {index + 1}"
        for level in levels(model, floor.over, model.supply.origin("floors", index, "over")):
            model.storeys[level].floors.append(Floor(title, level, floor, outline, shape, pressures, origin))


def read(keys: Keys, supply: Supply) -> Model | None:
    """None if a wall has problems, which the engine then lists."""
    if not supply.actions:
        raise supply.origin().error(
            "a building needs actions for its loads: add, for example, actions: {G: permanent}."
        )
    if len(keys.storeys) > _MOST_STOREYS:
        raise supply.origin("storeys").error(f"a building may have at most {_MOST_STOREYS} storeys.")
    heights = [size(storey.height) for storey in keys.storeys.values()]
    storeys = [Storey(*one) for one in zip(keys.storeys, heights, accumulate(heights), strict=True)]
    model = Model(supply, list(supply.actions.values()), storeys)
    walls = [_wall(model, *found) for found in _stated_walls(keys, model)]
    if supply.refused:
        return None
    for wall in filter(None, walls):
        storeys[wall.level].walls.append(wall)
    for storey in (storey for storey in storeys if not storey.walls):
        raise supply.origin("storeys", storey.name).error("this storey has no walls: add some, or remove it.")
    _add_floors(keys, model)
    for name, beam in keys.beams.items():
        origin, width = supply.origin("beams", name), size(beam.width)
        for level in levels(model, beam.over, supply.origin("beams", name, "over")):
            storeys[level].beams.append(Beam(name, level, Line(*beam.ends), width, width / 2, origin, beam))
    return model
