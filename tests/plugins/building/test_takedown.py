"""Vertical loads, by hand. A blank wall weighs 13.5 kN/m in each storey."""

import pytest
from planned import ACTIONS, BRICK, OPTIONS, at, box, data, facts, floor, line, loads, opening, project, utilisations

import codecheck

BOTH = ["1", "2"]
SPINE = box(8, 5, M=line(3, 0, 3, 5))


def on_top(source, action="Q"):
    return {name.removesuffix("/1"): its[action]["axial_force"] for name, its in loads(source).items()}


def test_floors_and_walls_reach_the_wall_below():
    source = project(2, floors=[floor(0, 0, 6, 8, BOTH)])
    found = loads(source)["W/1"]
    assert found["G"] == pytest.approx(
        {"axial_force": 2 * 120 + 108, "axial_force_bottom": 2 * 228, "shear_force": 0, "in_plane_moment": 0}
    )
    assert (found["Q"]["axial_force"], loads(source)["S/1"]["Q"]["axial_force"]) == pytest.approx((96, 0))
    assert abs(facts(source, "W/1")["loads.G.moment_top"]) == pytest.approx(120 * 0.25 / 6)


def test_a_wall_is_checked_as_an_ordinary_member_with_those_loads():
    member = {"material": "brick", "thickness": "250 mm", "length": "8 m", "height": "3 m", "floor": "concrete"}
    member |= {"left_edge": "simple", "right_edge": "simple", "floor_eccentricity": f"{250 / 6} mm"}
    member["loads"] = {
        "G": {"axial_force": "28.5 kN/m", "floor_load": "15 kN/m"},
        "Q": {"axial_force": "6 kN/m", "floor_load": "6 kN/m"},
    }
    found = utilisations(project(2, {"members": {"X": member}}, floors=[floor(0, 0, 6, 8, BOTH, type="concrete")]))
    assert found["W/1", "ec6.compression"] == ("pass", pytest.approx(found["X", "ec6.compression"][1]))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, (15, 40, 25)),
        # M = (27 + 125)/(8 x 8) = 2.375 per unit load, so the ends take 1.5 - M/3 and 2.5 - M/5.
        ({"continuous": True}, (7.0833, 52.6667, 20.25)),
    ],
)
def test_a_floor_over_an_inner_wall(keys, expected):
    found = on_top(project(walls=SPINE, floors=[floor(0, 0, 8, 5, **keys)]))
    assert (found["W"], found["M"], found["E"]) == pytest.approx(expected, abs=1e-3)


def test_imposed_load_on_one_side():
    found = facts(project(2, walls=SPINE, floors=[floor(0, 0, 8, 5, BOTH)]), "M/1")
    expected = {"Q": (80, -10), "Q(left)": (55, 15), "Q(right)": (65, -25), "Q(left only)": (15, 15)}
    for name, (force, bending) in expected.items():
        assert (found[f"loads.{name}.axial_force"], found[f"loads.{name}.moment_top"]) == pytest.approx(
            (force, bending * 0.25 / 3)
        )


def test_a_continuous_floor_may_be_loaded_on_its_end_span_alone():
    found = facts(project(walls=SPINE, floors=[floor(0, 0, 8, 5, continuous=True)]), "W/1")
    assert found["loads.Q(right).axial_force"] == pytest.approx(15)


def test_the_arrangements_never_act_together():
    run = codecheck.run(project(2, walls=SPINE, floors=[floor(0, 0, 8, 5, BOTH)]), members="M/1")
    assert {result.case.count("Q") for result in run.results if result.member == "M/1"} == {0, 1}


@pytest.mark.parametrize("inset", [0.125, -0.125])
@pytest.mark.parametrize("span", ["x", "two_way"])
def test_a_floor_may_be_drawn_to_either_face(inset, span):
    source = project(floors=[floor(inset, inset, 6 - inset, 8 - inset, span=span)])
    assert sum(on_top(source).values()) == pytest.approx(2 * (6 - 2 * inset) * (8 - 2 * inset))
    assert (facts(source, "W/1")["floor_bearing"], facts(source, "W/1")["top_edge"]) == (250, "simple")


def test_a_beam_brings_its_floor_to_bearings():
    beams = {"B": line(2, 0, 2, 8, over="1", width="200 mm", loads={"G": "1 kN/m"})}
    source = project(floors=[floor(0, 0, 6, 8)], beams=beams)
    assert on_top(source) == pytest.approx({"W": 16, "E": 32, "S": 24, "N": 24})
    seat = facts(source, "S/1/bearing 1")
    keys = ("loads.G.axial_force", "loads.G.eccentricity", "bearing_length", "edge_distance")
    assert [seat[key] for key in keys] == pytest.approx([64, -250 / 6, 200, 1900])
    assert facts(source, "S/1/length 1")["loads.G.axial_force"] == pytest.approx(64 / 1.5 * 6)


def test_a_trimmer_rests_on_other_beams():
    beams = {name: line(0, y, 6, y, over="1", width="100 mm") for name, y in (("A", 2), ("B", 4))}
    beams["T"] = line(4, 2, 4, 4, over="1", width="100 mm")
    found = on_top(project(floors=[floor(0, 0, 6, 8, voids=[line(4, 2, 6, 4)])], beams=beams))
    assert (found["W"], found["E"]) == pytest.approx((36 + 8 + 8 / 3, 36 + 16 / 3))


def test_a_wall_may_stand_on_a_beam():
    walls = box(M=line(2, 0, 2, 8, storeys=["2"]))
    beams = {"B": line(2, 0, 2, 8, over="1", width="250 mm")}
    found = loads(project(2, walls=walls, floors=[floor(0, 0, 6, 8, BOTH, loads={})], beams=beams))
    assert found["S/1"]["G"]["axial_force"] == pytest.approx(81 + 54)


def test_a_partition_may_stand_on_the_floor():
    walls = box(P=line(2, 2, 2, 6, storeys=["2"], loadbearing=False))
    found = loads(project(2, walls=walls, floors=[floor(0, 0, 6, 8, BOTH, loads={})]))
    assert [found[name]["G"]["axial_force"] for name in ("W/1", "E/1")] == pytest.approx([108 + 36, 108 + 18])


def test_loads_that_stand_on_a_floor_go_by_the_lever_rule():
    point, partition = {"over": "1", "at": at(1.5, 4), "loads": {"Q": "20 kN"}}, line(4, 1, 4, 3, over="1")
    others = {"point_loads": [point], "line_loads": [partition | {"loads": {"Q": "3 kN/m"}}]}
    found = on_top(project(floors=[floor(0, 0, 6, 8, loads={})], **others))
    assert (found["W"], found["E"]) == pytest.approx((15 + 2, 5 + 4))


def test_a_load_over_an_opening_goes_through_its_lintel():
    walls = box(S={"openings": [opening(2, 0, 2, 2.1)]})
    point = {"over": "1", "at": at(2.5, 0), "loads": {"Q": "40 kN"}, "bearing_length": "200 mm"}
    source = project(walls=walls, floors=[floor(0, 0, 6, 8, loads={})], point_loads=[point])
    assert [pier["Q"]["axial_force"] for pier in data(source)["piers"]["S/1"]] == pytest.approx([30, 10])
    assert facts(source, "S/1/lintel 1 left")["loads.Q.axial_force"] == pytest.approx(30)


@pytest.mark.parametrize("standard", OPTIONS)
def test_a_wall_that_is_loaded_on_part_of_its_length_is_checked_there(standard):
    """The same total passes when it is spread along the wall."""
    strength = {standard: {"masonry_strength": "11 MPa"}}
    top = {"standards": {standard: OPTIONS[standard]}, "materials": {"brick": BRICK | strength | {"mortar_type": "S"}}}

    def status(length):
        heavy = [line(0, 0, 0, length, over="1", loads={"G": f"{2400 / length} kN/m"})]
        return codecheck.run(project(1, top, floors=[floor(0, 0, 6, 8)], line_loads=heavy), members="W/1").status

    assert (status(8), status(1.5)) == ("pass", "fail")


def test_the_unloaded_length_of_a_wall_has_no_precompression():
    heavy = [line(0, 0, 0, 3, over="1", loads={"G": "100 kN/m"})]
    wind = {"action": "W", "pressure": "1 kPa"}
    source = project(floors=[floor(0, 0, 6, 8, span="y")], line_loads=heavy, wind=wind)
    assert [facts(source, f"W/1/length {n}")["loads.G.axial_force"] for n in (1, 2)] == pytest.approx([800, 0])


def test_a_panel_counts_on_its_most_lightly_loaded_pier():
    walls = box(S={"openings": [opening(2.5, 0.9, 1, 1.2)]})
    loaded = [line(0, 0, 3, 0, over="1", loads={"G": "30 kN/m"}), line(3, 0, 6, 0, over="1", loads={"G": "10 kN/m"})]
    source = project(
        walls=walls, floors=[floor(0, 0, 6, 8)], line_loads=loaded, wind={"action": "W", "pressure": "1 kPa"}
    )
    run = codecheck.run(source, members="S/1", checks="ec6.bending")
    steps = {step.symbol: step.value for step in run.trace(run.governing()[0]).steps}
    assert facts(source, "S/1")["least_load_share"] == pytest.approx(share := (25 + 15 * 0.25 + 5 * 0.75) / 60)
    assert steps["σ_d,1"].to("kPa") == pytest.approx(
        (share * steps["N_top"].value * 3 / 2.5 + steps["N_w,z"].value) / 1.5
    )


def test_a_wall_above_that_is_off_centre_bends_the_wall_below():
    walls = box(W={"thickness": "400 mm", "by_storey": {"2": line(-0.075, 0, -0.075, 8, thickness="250 mm")}})
    found = facts(project(2, walls=walls, floors=[floor(-0.075, 0, 6, 8, BOTH, span="y")]), "W/1")
    assert found["loads.G.moment_top"] == pytest.approx(108 * 0.075)


def test_all_the_masonry_is_weighed():
    keys = {"height": "2.8 m", "parapet_height": "1 m", "outer_leaf_thickness": "125 mm"}
    source = project(walls=box(S=keys | {"loads": {"G": {"axial_force": "2 kN/m"}}}), floors=[floor(0, 0, 6, 8)])
    assert loads(source)["S/1"]["G"]["axial_force_bottom"] == pytest.approx(6 * (4 * 4.5 + 2))
    assert facts(source, "S/1")["loads.G.axial_force"] == pytest.approx(6 * (0.2 * 4.5 + 2))
    total = 240 + 22 * 13.5 + 120 + 6 * 4 * 2.25
    assert data(source)["equilibrium"]["vertical"]["G"] == pytest.approx({"applied": total, "reactions": total})


def test_the_weight_of_a_named_unit_is_carried_down():
    materials = {"brick": {"unit": "UK 100 mm solid block", "unit_form": "solid", "unit_density": "2000 kg/m3"}}
    source = project(2, {"materials": materials}, defaults={"material": "brick", "thickness": "100 mm"})
    assert loads(source)["S/1"]["G"]["axial_force"] == pytest.approx(18 * 0.1 * 19.62)


def test_the_storey_reduction_never_goes_with_psi():
    floors = [floor(0, 0, 6, 8, ["1", "2", "3", "4"], loads={"G": "5 kPa", "Q": "2 kPa", "S": "1 kPa"})]
    source = project(4, {"actions": ACTIONS | {"S": "snow"}}, floors=floors, storey_reduction=True)
    assert facts(source, "W/1")["loads.Q(reduced).axial_force"] == pytest.approx(0.85 * 192)
    cases = {result.case for result in codecheck.run(source, members="W/1").results}
    assert {"1.35 G + 0.75 S + 1.5 Q(reduced)", "1.35 G + 1.05 Q + 1.5 S"} <= cases
    assert not [case for case in cases if "1.05 Q(reduced)" in case or "1.5 Q " in f"{case} "]


def test_edges_follow_from_the_plan_and_can_be_overridden():
    walls = box(S={"openings": [opening(0.3, 0, 1, 2.1)]}, E={"left_edge": "fixed"}, G=line(0, 8, -4, 8))
    source = project(1, {"members": {"N/1": {"top_edge": "fixed"}}}, walls=walls, floors=[floor(0, 0, 6, 8)])
    edges = {name: [facts(source, f"{name}/1")[f"{e}_edge"] for e in ("top", "left", "right")] for name in "WEGN"}
    assert edges == {
        "W": ["simple", "free", "simple"],
        "E": ["simple", "fixed", "simple"],
        "G": ["free", "simple", "free"],
        "N": ["fixed", "simple", "simple"],
    }
    origins = {given.name: given.origin for given in codecheck.run(source).describe("E/1").inputs}
    assert ("Derived" in origins["right_edge"], "Derived" in origins["left_edge"]) == (True, False)


@pytest.mark.parametrize("standard", OPTIONS)
def test_a_wall_on_a_top_that_nothing_holds_does_not_pass(standard):
    top = {
        "standards": {standard: OPTIONS[standard]},
        "materials": {"brick": BRICK | {standard: {"masonry_strength": "6 MPa"}, "mortar_type": "S"}},
    }
    assert codecheck.run(project(2, top, floors=[floor(0, 0, 6, 8, "2")]), members="W/2").status in (
        "out_of_scope",
        "fail",
    )


def test_a_table_holds_walls(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "walls.csv").write_text(
        "wall,storeys,from_x [m],from_y [m],to_x [m],to_y [m],thickness [mm],G.axial_force [kN/m]\n"
        "W,1,0,0,0,8,400,\nW,2,0,0,0,8,,5\nE,,6,0,6,8,,\n"
    )
    walls = {"W": line(0, 0, 0, 8, by_storey={"1": {"thickness": "400 mm"}}), "E": line(6, 0, 6, 8)}
    walls["W"]["by_storey"]["2"] = {"loads": {"G": {"axial_force": "5 kN/m"}}}
    floors = [floor(0, 0, 6, 8, BOTH)]
    found = loads(project(2, walls={}, tables=["walls.csv"], floors=floors))
    assert found == loads(project(2, walls=walls, floors=floors))
    assert found["W/1"]["G"]["axial_force_bottom"] == pytest.approx(240 + 40 + 108 + 172.8)


def test_loads_that_share_a_seat_are_added():
    beams = {"A": line(0, 2, 3, 2, loads={"G": "10 kN/m"}), "B": line(3, 2, 8, 2, loads={"G": "10 kN/m"})}
    beams = {name: beam | {"over": "1", "width": "200 mm"} for name, beam in beams.items()}
    source = project(walls=SPINE, beams=beams)
    seats = [facts(source, f"M/1/bearing {number}") for number in (1, 2, 3)]
    assert [(seat["loads.G.axial_force"], seat["bearing_width"]) for seat in seats] == [(25, 125), (15, 125), (40, 250)]
    assert [seat["loads.G.eccentricity"] for seat in seats] == pytest.approx([62.5, -62.5, 62.5 / 4])  # a free top
    points = [{"over": "1", "at": at(0, 4), "loads": {one: "60 kN"}, "bearing_length": "0.2 m"} for one in "GQ"]
    seat = facts(project(point_loads=points), "W/1/bearing 1")
    assert (seat["loads.G.axial_force"], seat["loads.Q.axial_force"]) == pytest.approx((60, 60))


def test_a_short_pier_above_is_checked_as_a_bearing_and_for_its_moment():
    pier = line(0, 6.8, 0, 7.2, storeys="2", loads={"G": {"axial_force": "200 kN"}})
    source = project(2, walls=box(W={"storeys": "1"}, P=pier), floors=[floor(0, 0, 6, 8, BOTH, span="y")])
    seat = facts(source, "W/1/bearing 1")
    assert [seat[key] for key in ("loads.G.axial_force", "bearing_length")] == pytest.approx([205.4, 400])
    assert facts(source, "W/1")["loads.G.in_plane_moment"] == pytest.approx(205.4 * 3)


def test_a_continuous_floor_lifts_a_wall_from_its_far_span():
    """Spans of 3 m and 5 m: the second alone gives M = 125/64, and the first 27/64."""
    source = project(walls=SPINE, floors=[floor(0, 0, 8, 5, continuous=True)])
    assert facts(source, "W/1")["loads.Q(least).axial_force"] == pytest.approx(-10 * 125 / 64 / 3)
    assert facts(source, "E/1")["loads.Q(most).axial_force"] == pytest.approx(10 * (2.5 - 125 / 64 / 5))


def test_a_wall_off_the_centre_of_a_beam_bends_its_supports():
    walls = box(W={"storeys": "2"}, A=line(0.1, 0, 0.1, 2, storeys="1"), B=line(0.1, 6, 0.1, 8, storeys="1"))
    beams = {"L": line(0.1, 2, 0.1, 6, over="1", width="250 mm")}
    source = project(2, walls=walls, beams=beams, floors=[floor(0, 0, 6, 8, BOTH, span="y", loads={})])
    assert abs(facts(source, "A/1")["loads.G.moment_top"]) == pytest.approx(4 * 13.5 * 0.1)


def test_a_lintel_with_one_pier_puts_all_its_load_on_it():
    source = project(walls=box(W={"openings": [opening(0, 0, 1.6, 2.1)]}), floors=[floor(0, 0, 6, 8)])
    assert facts(source, "W/1/lintel 1 right")["loads.G.axial_force"] == pytest.approx(15 * 1.6)


def test_a_free_top_carries_its_floor_unless_the_wall_is_low():
    def carried(**keys):
        return on_top(project(walls=box(8, 5, M=line(3, 0, 3, 5, **keys)), floors=[floor(0, 0, 8, 5)]))["M"]

    assert (carried(top_edge="free"), carried(top_edge="free", height="1 m")) == pytest.approx((40, 0))


def test_a_re_entrant_corner_is_halved():
    corners = [(0, 0), (8, 0), (8, 4), (4, 4), (4, 8), (0, 8)]
    walls = {f"L{n}": line(*a, *b) for n, (a, b) in enumerate(zip(corners, corners[1:] + corners[:1], strict=True))}
    slab = {"over": "1", "outline": [at(*corner) for corner in corners], "span": "two_way", "loads": {"Q": "1 kPa"}}
    assert list(on_top(project(walls=walls, floors=[slab])).values()) == pytest.approx([12, 4, 8, 8, 4, 12], rel=2e-3)


def test_a_point_on_a_two_way_floor_is_shared_by_two_strips():
    """At the middle of 6 m by 8 m, their stiffnesses are as 8³ to 6³."""
    point = {"over": "1", "at": at(3.001, 4), "loads": {"Q": "72.8 kN"}}
    found = on_top(project(floors=[floor(0, 0, 6, 8, span="two_way", loads={})], point_loads=[point]))
    assert found == pytest.approx({"W": 25.6, "E": 25.6, "S": 10.8, "N": 10.8}, rel=1e-3)


def test_the_storey_reduction_with_no_other_variable_action():
    source = project(3, floors=[floor(0, 0, 6, 8, ["1", "2", "3"])], storey_reduction=True)
    run = codecheck.run(source, members="W/1")
    assert (run.status, run.left_out, run.summary()[-1].case) == ("pass", (), "1.35 G + 1.5 Q(reduced)")
