"""The manual's figures are current, and the product takes each sign and dimension as they draw it."""

import re
import runpy

import pytest
from scratch import ROOT

import codecheck

DOCS = ROOT / "docs"
BRICK = {
    "unit_material": "clay",
    "unit_form": "solid",
    "normalised_unit_strength": "20 MPa",
    "mortar_strength": "6 MPa",
    "water_absorption": "6 %",
    "unit_weight": "20 kN/m3",
}
PROJECT = {"format": 1, "standards": {"ec6": {"annex": "UK-2013"}}, "materials": {"brick": BRICK}}
WALL = {"material": "brick", "thickness": "240 mm", "length": "4 m", "height": "2 m"}


def run(loads, **wall):
    return codecheck.run(PROJECT | {"members": {"W": WALL | wall | {"design_loads": {"case": loads}}}})


def numbers(run, check="ec6.compression", member="W"):
    """Inputs and steps by symbol, in mm, kN and kN·m."""
    result = run.trace(next(r for r in run.governing() if (r.member, r.check) == (member, check))).to_dict()
    return {line["symbol"]: line["value"] for line in (*result["inputs"], *result["steps"])}


def test_the_figures_are_current_and_shown():
    fresh = runpy.run_path(str(DOCS / "generate.py"))["figures"]()
    saved = {f"figures/{path.name}": path.read_text(encoding="utf-8") for path in (DOCS / "figures").iterdir()}
    assert fresh == saved, "run: python docs/generate.py"
    pages = "".join(page.read_text(encoding="utf-8") for page in DOCS.glob("*.md"))
    assert set(re.findall(r"\]\((figures/.*?)\)", pages)) == set(fresh)


def test_a_load_that_presses_down_is_positive():
    assert (run({"axial_force": "100 kN"}).status, run({"axial_force": "-100 kN"}).status) == ("pass", "fail")


@pytest.mark.parametrize("sign", [1, -1])
def test_pressure_adds_to_a_positive_eccentricity_in_a_span_and_in_a_cantilever(sign):
    """A span is compressed on its loaded face and a cantilever on its far one, so that is the side of the load."""
    loads = {"axial_force": "100 kN", "eccentricity": f"{20 * sign} mm", "lateral_pressure": "0.5 kPa"}
    assert numbers(run(loads))["M_mid"] == pytest.approx(sign * 2 / 2 + 0.5 * 4 * 2**2 / 8)
    assert numbers(run(loads, top_edge="free"))["M_bot"] == pytest.approx(sign * 2 + 0.5 * 4 * 2**2 / 2)


@pytest.mark.parametrize(("bottom", "middle"), [(2, 2), (-2, 0)])
def test_equal_end_moments_are_single_curvature(bottom, middle):
    loads = {"axial_force": "100 kN", "moment_top": "2 kNm", "moment_bottom": f"{bottom} kNm"}
    assert numbers(run(loads))["M_mid"] == pytest.approx(middle)


def test_the_moment_in_plane_grows_downwards_by_the_shear():
    def sheared(sign, **loads):
        return run({"axial_force": "200 kN"} | {name: value.format(sign) for name, value in loads.items()})

    found = numbers(sheared("", shear_force="10 kN", in_plane_moment="50 kNm"), "ec6.in_plane_bending")
    assert found["M_ip,top"] == pytest.approx(50 - 10 * 2)
    ends = {"in_plane_moment": "{}50 kNm", "in_plane_moment_top": "{}30 kNm"}
    assert numbers(sheared("", **ends), "ec6.shear")["V_Ed"] == pytest.approx(10)
    right, left = ([r.utilisation for r in sheared(sign, **ends).results if r.case] for sign in ("", "-"))
    assert right == pytest.approx(left)


@pytest.mark.parametrize("more", [{}, {"floor_bearing": "170 mm"}])
def test_both_eccentricities_have_one_sense_and_a_members_floor_bearing_moves_no_load(more):
    loads = {"axial_force": "100 kN", "eccentricity": "20 mm", "floor_load": "10 kN"}
    assert numbers(run(loads, floor_eccentricity="50 mm", **more))["M_top"] == pytest.approx(2 + 0.5)


@pytest.mark.parametrize("wall", ["A", "B"])
def test_a_buildings_floor_acts_a_third_of_its_bearing_from_the_inner_face(wall):
    floor = {"over": "g", "from": ["0 m", "0 m"], "to": ["4 m", "4 m"], "span": "x", "bearing": "150 mm"}
    building = {
        "storeys": {"g": {"height": "2 m"}},
        "defaults": {"material": "brick", "thickness": "240 mm"},
        "walls": {name: {"from": [x, "0 m"], "to": [x, "4 m"]} for name, x in (("A", "0 m"), ("B", "4 m"))},
        "floors": [floor | {"loads": {"G": "5 kPa"}}],
    }
    found = numbers(codecheck.run(PROJECT | {"actions": {"G": "permanent"}, "building": building}), member=f"{wall}/g")
    assert 1000 * found["M_top"] / found["N_top"] == pytest.approx(-(240 / 2 - 150 / 3))


def test_a_bearing_is_placed_by_its_edge_and_spreads_to_half_of_its_height():
    seat = {"bearing_length": "200 mm", "bearing_width": "100 mm", "edge_distance": "150 mm", "load_height": "1.6 m"}
    found = numbers(run({"axial_force": "20 kN"}, type="bearing", **seat), "ec6.below_bearing")
    (length,) = [value for name, value in found.items() if name.startswith("l_e")]
    assert length == pytest.approx(150 + 200 + 1600 / 2 / 3**0.5)  # Eurocode 6 spreads it at 60°


def test_an_opening_is_measured_from_the_left_edge_and_the_foot():
    opening = {"left": "1 m", "sill": "0.5 m", "width": "1.2 m", "height": "1.1 m"}
    done = run({"axial_force": "100 kN", "lateral_pressure": "0.5 kPa"}, openings=[opening], left_edge="fixed")
    assert {"W/pier 1", "W/pier 2", "W/lintel 1 left"} <= {result.member for result in done.results}

    def inputs(part, check="ec6.compression"):
        result = next(r for r in done.governing() if (r.member, r.check) == (f"W/{part}", check))
        return {line["name"]: line["value"] for line in done.trace(result).to_dict()["inputs"]}

    assert inputs("pier 1")["left_edge"] == "fixed"
    assert inputs("pier 1")["length"]["value"] == pytest.approx(1000)
    assert inputs("pier 2")["length"]["value"] == pytest.approx(1800)
    assert inputs("lintel 1 left", "ec6.bearing")["load_height"]["value"] == pytest.approx(500 + 1100)
