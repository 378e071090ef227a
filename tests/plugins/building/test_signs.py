"""The signs that a building gives its walls, against statics done by hand."""

import pytest
from planned import ACTIONS, at, box, facts, floor, line, project

import codecheck

TOP = {"actions": ACTIONS | {"H": "earth"}}
EARTH = {"H": {"lateral_pressure": "4 kPa"}}
WAYS = pytest.mark.parametrize("swapped", [False, True])


def drawn(x0, y0, x1, y1, swapped, **keys):
    return line(x1, y1, x0, y0, **keys) if swapped else line(x0, y0, x1, y1, **keys)


def point(x, y, over="1"):
    return {"over": over, "at": at(x, y), "bearing_length": "900 mm", "loads": {"G": "10 kN"}}


@WAYS
@pytest.mark.parametrize(("away", "expected"), [(0.1, 2.7 + 1.35), (-0.1, 2.7 - 1)])
def test_a_load_away_from_the_earth_adds_to_a_cantilevers_moment(swapped, away, expected):
    """4 kPa on 1 m by 1 m gives 2 kN·m, times 1.35. 10 kN at 100 mm gives 1 kN·m, times 1.35 or 1. The earth is on the
    left."""
    wall = drawn(0, 0, 1, 0, swapped, thickness="440 mm", height="1 m", top_edge="free", loads=EARTH)
    source = project(1, TOP, walls={"A": wall}, point_loads=[point(0.5, away if swapped else -away)])
    source["building"]["storeys"] = {"1": {"height": "1 m"}}
    run = codecheck.run(source, members="A/1", checks="ec6.compression")
    steps = (step for result in run.results if result.member == "A/1" for step in run.trace(result).steps)
    assert max(step.value.value for step in steps if step.symbol == "M_bot") == pytest.approx(expected)


@WAYS
@pytest.mark.parametrize(("edge", "sign"), [("simple", -1), ("free", 1)])
@pytest.mark.parametrize(
    ("keys", "moment"),
    [
        ({"floors": [floor(0, 0, 6, 8, loads={"G": "5 kPa"})]}, 120 * 0.25 / 6),
        ({"point_loads": [point(0.1, 4)]}, 1),
        ({"line_loads": [line(0.05, 0, 0.05, 8, over="1", loads={"G": "10 kN/m"})]}, 4),
        ({"beams": {"B": line(0, 4, 6, 4, over="1", width="200 mm", loads={"G": "10 kN/m"})}}, 30 * 0.25 / 6),
        ({"above": line(0.05, 0, 0.05, 8, storeys="2", thickness="100 mm")}, 18 * 0.1 * 3 * 8 * 0.05),
    ],
    ids=["floor", "point", "line", "beam", "wall"],
)
def test_a_load_towards_the_inside_opposes_pressure_on_a_span_and_adds_on_a_cantilever(
    swapped, edge, sign, keys, moment
):
    walls = box(W=drawn(0, 0, 0, 8, swapped, top_edge=edge))
    walls = {name: wall | {"storeys": "1"} for name, wall in walls.items()}
    keys = {"floors": [floor(0, 0, 6, 8, loads={"Q": "1 kPa"})]} | keys
    walls |= {"U": keys.pop("above")} if "above" in keys else {}
    source = project(1 + ("U" in walls), walls=walls, **keys)
    assert facts(source, "W/1")["loads.G.moment_top"] == pytest.approx(sign * moment)


def screened(*screens, swapped=False, **keys):
    """Free-standing walls, 2 m high, on the west wall."""
    walls = {name: one | {"storeys": "1"} for name, one in box(W=drawn(0, 0, 0, 8, swapped)).items()}
    walls |= {f"T{n}": one | {"storeys": "2", "height": "2 m", "top_edge": "free"} for n, one in enumerate(screens)}
    return project(2, TOP, walls=walls, floors=[floor(0, 0, 6, 8, loads={"Q": "1 kPa"})], **keys)


@pytest.mark.parametrize("below", [False, True])
@WAYS
@pytest.mark.parametrize(
    ("loads", "moment"),
    [
        ({"lateral_pressure": "1 kPa"}, 16),
        ({"water_height": "1 m"}, 8 * 9.81 / 6),
        ({"line_load": "1 kN/m", "line_load_height": "1.5 m"}, 12),
        ({"moment_top": "3 kNm"}, 3),
        ({"axial_force": "20 kN", "eccentricity": "50 mm"}, 1),
        ({"moment_top": "1 kNm", "moment_mid": "2 kNm"}, 5),
        ({"moment_bottom": "1 kNm/m", "lateral_pressure": "1 kPa"}, 24),
    ],
)
def test_every_positive_load_turns_a_free_wall_away_from_its_positive_face(below, swapped, loads, moment):
    """That is its left face. Turned inwards, it bends the wall under it as the floor does."""
    source = screened(drawn(0, 0, 0, 8, swapped, loads={"H": loads}), swapped=below)
    assert facts(source, "W/1")["loads.H.moment_top"] == pytest.approx(moment if swapped else -moment)


@WAYS
def test_a_load_on_a_free_wall_bends_the_wall_under_it_to_its_own_side(swapped):
    source = screened(drawn(0, 0, 0, 8, swapped), point_loads=[point(0.1, 4, "2")])
    source["building"]["storeys"]["2"] = {"height": "2 m"}
    assert facts(source, "W/1")["loads.G.moment_top"] == pytest.approx(-1)


@WAYS
def test_the_wind_blows_one_way_on_free_walls_however_they_are_drawn(swapped):
    screens = line(0, 0, 0, 4), line(0, 8, 0, 4)
    source = screened(*screens, swapped=swapped, wind={"action": "W", "pressure": "1 kPa"})
    assert facts(source, "W/1")["loads.W.moment_top"] == pytest.approx(-16)


def test_a_free_wall_hands_down_the_moment_of_one_that_stands_on_it():
    walls = {name: one | {"storeys": "1"} for name, one in box().items()}
    walls["T"] = line(0, 0, 0, 8, storeys=["2", "3"], by_storey={"3": {"loads": {"H": {"moment_top": "3 kNm"}}}})
    source = project(3, TOP, walls=walls, floors=[floor(0, 0, 6, 8)])
    assert [facts(source, name)["loads.H.moment_top"] for name in ("T/2", "W/1")] == pytest.approx([3, -3])


@WAYS
@pytest.mark.parametrize(("x", "sign"), [(5, 1), (1, -1)])
def test_a_load_near_the_toe_adds_to_the_overturning_of_earth(swapped, x, sign):
    """The earth on the west wall pushes the floor east, with 4 x 8 x 3/2 = 48 kN."""
    walls = box(W={"loads": EARTH}, S=drawn(0, 0, 6, 0, swapped))
    source = project(1, TOP, walls=walls, floors=[floor(0, 0, 6, 8)], point_loads=[point(x, 0)])
    found = facts(source, "S/1")
    assert found["loads.H.in_plane_moment"] * found["loads.G.in_plane_moment"] == pytest.approx(sign * 72 * 20)
