"""Ordinary walls whose verdict turns on a load, a section, an axis or a default that is easy to miss."""

import numpy as np
import pytest

import codecheck
from codecheck import calc
from plugins.ec6 import longhand

ACTIONS = {"G": "permanent", "Q": {"type": "imposed", "category": "office"}, "W": "wind"}
UK = {"ec6": {"annex": "UK-2013", "unit_category": "I", "execution_class": 2}}
ASD = {"msjc": {"method": "allowable", "mortar_cement": "portland_lime"}}
SD = {"msjc": {"method": "strength", "mortar_cement": "portland_lime"}}
AS = {"as3700": {"mortar_class": "M3"}}
BRICK = {"unit_material": "clay", "unit_form": "solid", "normalised_unit_strength": "20 MPa"}
BRICK |= {"mortar_strength": "6 MPa", "water_absorption": "9 %", "unit_weight": "20 kN/m3"}
BLOCK = {"unit_material": "concrete", "unit_form": "solid", "unit_strength": "7.3 MPa", "unit_height": "215 mm"}
BLOCK |= {"unit_width": "100 mm", "mortar_strength": "4 MPa", "unit_weight": "18 kN/m3"}
BLOCK |= {"ec6": {"unit_kind": "block", "longitudinal_joint": False}}
CMU = {"unit_material": "concrete", "unit_form": "hollow", "specified_unit_strength": "2000 psi", "mortar_type": "S"}
HOLLOW = CMU | {"face_shell_thickness": "1.25 in", "solid_fraction": 0.45, "unit_weight": "60 pcf"}
GROUTED = CMU | {"grouted": True, "unit_weight": "130 pcf"}
METRIC = CMU | {"specified_unit_strength": "15 MPa", "face_shell_thickness": "32 mm", "unit_weight": "11 kN/m3"}
CORED = {"unit_material": "clay", "unit_form": "cored", "characteristic_unit_strength": "15 MPa"}
CORED |= {"unit_height": "76 mm", "joint_thickness": "10 mm", "unit_weight": "19 kN/m3"}
SIDES = {"left_edge": "simple", "right_edge": "simple"}
XI = np.linspace(0, 1, 2001)
# A foot of 8 in blocks on their face shells, in in² and in³.
AREA, MODULUS = 30, 2 * (7.625**3 - 5.125**3) / 7.625


def run(standards, material, sizes, loads, actions=ACTIONS, **more):
    wall = dict(zip(("thickness", "length", "height"), sizes.split(", "), strict=False))
    members = {"A": wall | {"material": "m", "loads": loads} | more}
    project = {"format": 1, "standards": standards, "actions": actions, "materials": {"m": material}}
    return codecheck.run(project | {"members": members})


def governing(*wall, **more):
    return next(result for result in run(*wall, **more).summary() if result.member == "A")


def used(*wall, **more):
    result = governing(*wall, **more)
    assert result.status == ("pass" if result.utilisation <= 1 else "fail")
    return result.utilisation


def near(value):
    return pytest.approx(value, abs=0.006)


def test_in_plane_and_face_loads_add_where_they_meet():
    z = 12 * XI
    face, in_plane = 0.6 * 26 * z * (12 - z) / 2 * 12 / MODULUS, 0.6 * 4300 * z * 12 / (12 * AREA * 144 / 6)
    tension = face + in_plane - 0.6 * (300 + 60 * 7.625 / 12 * z) / AREA
    assert tension[1000] / 33 == near(1.59)
    loads = {"G": {"axial_force": "300 plf"}, "W": {"shear_force": "4.3 kips", "lateral_pressure": "26 psf"}}
    assert used(ASD, HOLLOW, "7.625 in, 12 ft, 12 ft", loads) == pytest.approx(tension.max() / 33, rel=1e-4)


@pytest.mark.parametrize("more", [{}, {"lateral_moment_coefficient": 0}])
def test_a_floors_moment_adds_to_the_winds_in_flexure(more):
    moment = 1.35 * 12 * 0.045 * (1 - XI) + 1.5 * 0.45 * 2.7**2 / 2 * XI * (1 - XI)
    with_no_cap = (0.2233 / 2.7 + 1.35 * (12 + 18 * 0.14 * 2.7 * XI) / 140) * 140**2 / 6e3
    loads = {"G": {"floor_load": "12 kN/m"}, "W": {"lateral_pressure": "0.45 kPa"}}
    block = BLOCK | {"normalised_unit_strength": "10.07 MPa"}
    found = used(UK, block, "140 mm, 4 m, 2.7 m", loads, floor_eccentricity="45 mm", **more)
    assert 1.41 < (moment / with_no_cap).max() <= found < 1.55
    f_d, e_mk = 0.75 * (1.38 * 7.3) ** 0.7 * 4**0.3 / 2.7, 12 * 45 / 2 / (12 + 18 * 0.14 * 1.35) + 2700 / 450
    capped = (0.2233 / 2.7 + 0.15 * longhand.phi_m(2700 / 140, e_mk / 140) * f_d) * 140**2 / 6e3
    assert found == pytest.approx((moment / np.minimum(with_no_cap, capped)).max(), rel=1e-3)


def test_the_toe_of_an_australian_shear_wall_is_verified():
    loads = {"G": {"axial_force": "120 kN"}, "W": {"shear_force": "27 kN"}}
    result = governing(AS, CORED, "110 mm, 1.2 m, 2.4 m", loads, as3700={"base_interface": "masonry"})
    F, F_o = 0.9 * (120 + 19 * 0.11 * 1.2 * 2.4), 0.75 * 1.4 * 15**0.5 * 0.997 * 132
    assert (result.check, result.status) == ("as3700.in_plane_bending", "fail")
    assert result.utilisation == near(27 * 2.4 / (F * 0.6 * (1 - F / (0.9 * F_o))))


def test_the_peak_moment_is_found_off_mid_height():
    loads = {"G": {"axial_force": "3000 plf", "eccentricity": "3.5 in"}, "W": {"lateral_pressure": "47 psf"}}
    assert used(SD, HOLLOW, "7.625 in, 10 ft, 10 ft", loads) == near(61.5 / 50.4)


@pytest.mark.parametrize("sizes", ["440 mm, 215 mm, 4.5 m", "215 mm, 440 mm, 4.5 m"])
def test_a_pier_buckles_about_its_weak_axis(sizes):
    assert used(UK, BRICK, sizes, {"G": {"axial_force": "130 kN"}}) == near(1.25)


def test_a_seismic_pier_takes_its_shear_span_from_the_given_moment():
    material = {"unit_weight": "18 kN/m3", "mean_masonry_strength": "6 MPa"}
    own = {"ec8_3": {"knowledge_level": "KL2", "partial_factor": 1.5, "initial_shear_strength": "0.25 MPa"}}
    loads = {"G": {"axial_force": "210 kN"}, "E": {"shear_force": "45 kN", "in_plane_moment": "270 kN·m"}}
    wall = own, material, "380 mm, 1.6 m, 2.4 m", loads, {"G": "permanent", "E": "seismic"}
    assert used(*wall, in_plane_ends="cantilever") == near(1.66)


@pytest.mark.parametrize("name", ["lateral_moment", "moment_mid"])
def test_a_lateral_moment_counts_by_either_name(name):
    wall = {"unit_material": "concrete", "masonry_strength": "10 MPa", "mortar_type": "S", "unit_form": "hollow"}
    wall |= {"face_shell_thickness": "32 mm", "thickness": "190 mm", "length": "1 m", "height": "3 m"}
    result = calc("csa_s304.compression", **wall, axial_force="20 kN", **{name: "50 kN·m"})
    assert result.utilisation == pytest.approx(21.9, abs=0.05)


@pytest.mark.parametrize("stated", [{}, {"longitudinal_joint": True}])
def test_a_thick_brick_wall_has_a_joint_parallel_to_its_face(stated):
    assert used(UK, BRICK, "327 mm, 3 m, 3 m", {"G": {"axial_force": "450 kN/m"}}, ec6=stated) == near(1.08)


@pytest.mark.parametrize(("width", "without", "jointed"), [({}, 250, 251), ({"unit_width": "100 mm"}, 150, 151)])
def test_the_thickness_from_which_that_joint_is_assumed(width, without, jointed):
    units = {"annex": "recommended", "unit_material": "clay", "unit_group": 1, "normalised_unit_strength": "20 MPa"}
    found = (
        calc("ec6.strength", **units, **width, mortar_strength="4 MPa", thickness=f"{t} mm") for t in (without, jointed)
    )
    f_k = 0.55 * 20**0.7 * 4**0.3
    assert [result.outputs["strength"].to("MPa") for result in found] == pytest.approx([f_k, 0.8 * f_k])


def test_hollow_blocks_are_shell_bedded_under_eurocode_6_too():
    material = {"unit_material": "concrete", "unit_form": "hollow", "unit_strength": "10.4 MPa"}
    material |= {"unit_height": "190 mm", "unit_width": "190 mm", "face_shell_thickness": "32 mm"}
    material |= {"mortar_strength": "6 MPa", "unit_weight": "14 kN/m3", "ec6": {"unit_group": 2}}
    loads = {"G": {"axial_force": "40 kN/m"}, "Q": {"axial_force": "10 kN/m"}, "W": {"shear_force": "30 kN"}}
    assert used(UK, material, "190 mm, 4 m, 3 m", loads, floor="concrete") == near(1.10)


def test_calc_takes_the_moment_of_a_shear_as_a_project_does():
    wall = {"masonry_strength": "7.5 MPa", "grouted": True, "thickness": "190 mm", "length": "3 m", "height": "3 m"}
    assert calc("csa_s304.shear", **wall, axial_force="600 kN", shear_force="240 kN").utilisation == near(1.14)


def test_a_unit_under_three_quarters_solid_is_hollow():
    wall = {"method": "strength", "unit_material": "clay", "masonry_strength": "2000 psi", "unit_form": "cored"}
    wall |= {"thickness": "7.625 in", "length": "1 ft", "height": "8 ft", "axial_force": "1 kip"}

    def area(share):
        steps = calc("msjc.compression", **wall, solid_fraction=share, face_shell_thickness="1.25 in").steps
        return next(step.value.to("in²") for step in steps if step.symbol == "A_n")

    assert (area(0.55), area(0.8)) == pytest.approx((AREA, 7.625 * 12))


@pytest.mark.parametrize("standard", [{"csa_s304": {}}, SD])
def test_a_net_area_beyond_the_plan_area_is_refused(standard):
    own = {next(iter(standard)): {"net_area": "0.48 m2"}}
    result = governing(standard, METRIC, "190 mm, 0.6 m, 3 m", {"G": {"axial_force": "200 kN/m"}}, **own)
    assert (result.status, "net area" in result.message) == ("out_of_scope", True)


def test_a_bearing_spreads_as_a_frustum():
    seat = {"type": "bearing", "bearing_length": "16 in", "bearing_width": "4 in", "edge_distance": "4 ft"}
    loads = {"G": {"axial_force": "75 kips", "eccentricity": "0 in"}}
    assert used(ASD, CMU | {"grouted": True}, "7.625 in, 20 ft", loads, **seat) == near(75 / 64.6)


def test_the_dutch_eccentricity_caps_the_precompression():
    """Open Calculations Studio gives 1.053."""
    wall = {"annex": "NL", "unit_category": "I", "unit_material": "clay", "unit_group": 1, "mortar_strength": "7.5 MPa"}
    wall |= {"normalised_unit_strength": "15 MPa", "flexural_strength_parallel": "0.25 MPa", "thickness": "100 mm"}
    result = calc("ec6.bending", **wall, length="1 m", height="2.6 m", axial_force="15 kN", lateral_pressure="0.58 kPa")
    assert result.utilisation == pytest.approx(1.053, abs=0.0006)


@pytest.mark.parametrize("kind", ["earth", "permanent"])
@pytest.mark.parametrize(
    ("wall", "weight", "pressure", "case", "expected"),
    [
        ((SD, GROUTED, "11.625 in, 10 ft, 8 ft"), "1000 plf", "215 psf", "0.9 G + 1.6 H", 1.15),
        ((AS, CORED, "350 mm, 4 m, 2.4 m"), "100 kN/m", "5.8 kPa", "0.9 G + 1.5 H", 1.10),
    ],
)
def test_earth_takes_its_own_factor(kind, wall, weight, pressure, case, expected):
    loads = {"G": {"axial_force": weight}, "H": {"lateral_pressure": pressure}}
    found = run(*wall, loads, {"G": "permanent", "H": kind})
    assert (found.summary()[-1].case, found.summary()[-1].utilisation) == (case, near(expected))
    assert any("Is it earth?" in notice for notice in found.notices) == (kind == "permanent")


@pytest.mark.parametrize("standards", [UK, SD, AS, {"csa_s304": {}}])
def test_earth_and_the_weight_above_are_factored_apart(standards):
    material = BRICK | CORED | {"mortar_type": "S"} | {next(iter(standards)): {"masonry_strength": "12 MPa"}}
    wall, weight, earth = (standards, material, "327 mm, 6 m, 2.5 m"), {"axial_force": "90 kN/m"}, "5.5 kPa"
    apart = used(*wall, {"G": weight, "H": {"lateral_pressure": earth}}, {"G": "permanent", "H": "earth"})
    assert used(*wall, {"G": weight | {"lateral_pressure": earth}}) == pytest.approx(apart)


@pytest.mark.parametrize("standards", [UK, SD, AS, {"csa_s304": {}}])
@pytest.mark.parametrize(
    ("edges", "moments"),
    [
        ({}, {"moment_mid": "3.2 kNm/m"}),
        ({"top_edge": "free"}, {"moment_mid": "4.2 kNm/m"}),
        ({"top_edge": "free"}, {"moment_mid": "4.2 kNm/m", "moment_bottom": "10.8 kNm/m"}),
    ],
)
def test_earth_that_is_entered_as_its_moments_is_factored_apart_too(standards, edges, moments):
    """4.4 kPa on 2 m gives 2.2 kNm/m at mid-height, beside that of the 2 kNm/m at the top."""
    material = BRICK | CORED | {"mortar_type": "S", next(iter(standards)): {"masonry_strength": "12 MPa"}}
    wall, weight = (standards, material, "327 mm, 6 m, 2 m"), {"axial_force": "150 kN/m", "moment_top": "2 kNm/m"}
    apart = {"G": weight, "H": {"lateral_pressure": "4.4 kPa"}}, {"G": "permanent", "H": "earth"}
    assert used(*wall, {"G": weight | moments}, **edges) == pytest.approx(used(*wall, *apart, **edges))


def test_a_permanent_shear_that_brings_no_weight_is_earth():
    loads = {"G": {"axial_force": "40 kN/m"}, "H": {"shear_force": "30 kN"}}
    found = run(SD, GROUTED, "190 mm, 4 m, 3 m", loads, {"G": "permanent", "H": "permanent"})
    assert "0.9 G + 1.6 H" in {result.case for result in found.results}


def test_earth_is_named_where_its_factor_differs_from_the_rest_of_its_action():
    found = run(UK, BRICK, "327 mm, 6 m, 2.5 m", {"G": {"axial_force": "90 kN/m", "lateral_pressure": "5 kPa"}})
    assert {r.case for r in found.results if r.case} == {"1 G", "1.35 G", "1 G + 1.35 G_earth", "1.35 G + 1 G_earth"}


@pytest.mark.parametrize(
    ("check", "load", "pressure"), [("bending", "1500 kN/m", "0.3 kPa"), ("compression", "22 kN/m", "2.5 kPa")]
)
def test_narrowed_checks_drop_no_half_of_a_route(check, load, pressure):
    wall = AS, CORED, "190 mm, 3 m, 2.7 m", {"G": {"axial_force": load}, "W": {"lateral_pressure": pressure}}
    assert used(*wall, checks=[f"as3700.{check}"]) == used(*wall) > 1


def test_storage_raises_the_companion_factor():
    actions = {"G": "permanent", "Q": {"type": "imposed", "category": "storage"}, "S": "snow"}
    loads = {"G": {"axial_force": "60 kN/m"}, "Q": {"axial_force": "65 kN/m"}, "S": {"axial_force": "65 kN/m"}}
    assert used(["csa_s304"], METRIC, "190 mm, 1 m, 3 m", loads, actions) == near(1.16)


def test_a_partition_is_pushed_with_reduced_dead_load():
    z = 15 * XI
    tension = 5 * z * (15 - z) / 2 * 12 / MODULUS - 0.6 * 36 * z / AREA
    assert tension[1000] / 12 == near(1.29)
    material = HOLLOW | {"mortar_type": "N", "unit_weight": "56.66 pcf"}
    wall = {"msjc": {"method": "allowable"}}, material, "7.625 in, 10 ft, 15 ft", {"Q": {"lateral_pressure": "5 psf"}}
    assert used(*wall) == pytest.approx(tension.max() / 12, rel=1e-3)


@pytest.mark.parametrize(("load", "expected"), [(85, 130.0 / 133.8), (89, 135.4 / 133.8)])
def test_held_sides_hide_no_jump(load, expected):
    assert used(AS, CORED, "110 mm, 1.5 m, 3.6 m", {"G": {"axial_force": f"{load} kN"}}, **SIDES) == near(expected)


@pytest.mark.parametrize("coping", [0, 0.4])
def test_a_coping_does_not_fail_a_garden_wall(coping):
    loads = {"G": {"axial_force": f"{coping} kN/m"}, "W": {"lateral_pressure": "0.8 kPa"}}
    resistance = (0.4 / 2.7 + (coping + 20 * 0.215 * 1.2) / 215) * 215**2 / 6e3
    assert used(UK, BRICK, "215 mm, 5 m, 1.2 m", loads, top_edge="free") == near(1.5 * 0.8 * 1.2**2 / 2 / resistance)


@pytest.mark.parametrize("roof", [{}, {"G": {"axial_force": "1 kN/m"}}])
@pytest.mark.parametrize(
    ("standards", "expected"), [(ASD, 0.42), ({"csa_s304": {"horizontal_flexural_strength": "0.8 MPa"}}, 0.92)]
)
def test_a_roof_does_not_stop_a_wall_spanning_sideways(roof, standards, expected):
    loads = roof | {"W": {"lateral_pressure": "1.2 kPa"}}
    assert used(standards, METRIC, "190 mm, 3 m, 5 m", loads, **SIDES) == near(expected)


def test_held_sides_do_not_fail_a_long_wall():
    wall = UK, BLOCK, "215 mm, 8 m, 3 m", {"G": {"axial_force": "70 kN/m"}, "W": {"lateral_pressure": "1.3 kPa"}}
    assert used(*wall, floor="concrete", **SIDES) <= used(*wall, floor="concrete") <= 0.87


@pytest.mark.parametrize("wind", [{"lateral_pressure": "25 psf"}, {"moment_mid": "4500 lbf*ft"}])
def test_wind_is_no_eccentricity_for_buckling(wind):
    assert used(ASD, GROUTED, "7.625 in, 10 ft, 12 ft", {"G": {"axial_force": "300 plf"}, "W": wind}) == near(0.35)


def test_a_parapets_wind_moment_is_no_eccentricity_either():
    z = 12 * XI
    moment = 0.6 * (25 * z * (12 - z) / 2 - 200 * (1 - XI)) * 12
    tension = abs(moment) / (2 * 7.625**2) - 0.6 * (500 + 130 * 7.625 / 12 * z) / (12 * 7.625)
    loads = {"G": {"axial_force": "500 plf"}, "W": {"lateral_pressure": "25 psf", "moment_top": "-2000 lbf*ft"}}
    assert used(ASD, GROUTED, "7.625 in, 10 ft, 12 ft", loads) == pytest.approx(tension.max() / 65, rel=1e-4)


def test_a_garden_wall_with_a_fixed_foot_between_returns():
    mu = (0.4 / 2.7 + 20 * 0.9 / 1000) / (1.1 / 2.7)
    expected = longhand.alpha("FXSS", mu, 0.45) * 1.5 * 0.8 * 16 / (1.1 / 2.7 * 215**2 / 6e3)
    edges = SIDES | {"top_edge": "free", "bottom_edge": "fixed"}
    wall = UK, BRICK, "215 mm, 4 m, 1.8 m", {"W": {"lateral_pressure": "0.8 kPa"}}
    assert used(*wall, **edges, checks=["ec6.bending"]) == near(expected)


def test_a_panel_with_two_adjacent_edges_fixed():
    wall = {"annex": "recommended", "partial_factor": 1.7, "thickness": "108 mm", "length": "3.45 m", "height": "2.6 m"}
    wall |= {"flexural_strength_parallel": "0.24 MPa", "flexural_strength_perpendicular": "0.58 MPa"}
    wall |= {"top_edge": "fixed", "bottom_edge": "simple", "left_edge": "fixed", "right_edge": "simple"}
    moment = 1.04 * longhand.alpha("XSXS", 0.24 / 0.58, 2.6 / 3.45) * 0.47 * 3.45**2
    result = calc("ec6.bending", **wall, lateral_pressure="0.47 kPa")
    assert result.utilisation == pytest.approx(moment / (0.58 / 1.7 * 108**2 / 6e3))


def test_the_leaves_of_a_cavity_panel_add_their_capacities():
    """The yield lines give 0.78, and the allowance for four held edges adds 4 %."""
    wall = {"annex": "UK-2007", "unit_category": "I", "execution_class": 2, "unit_material": "concrete"}
    wall |= {"unit_group": 1, "normalised_unit_strength": "10 MPa", "mortar_strength": "4 MPa", "unit_kind": "block"}
    wall |= {"unit_strength": "7.3 MPa", "thickness": "100 mm", "length": "4.5 m", "height": "2.6 m"} | SIDES
    wall |= {"outer_leaf_thickness": "102.5 mm", "outer_flexural_strength_parallel": "0.4 MPa", "floor": "concrete"}
    wall |= {"outer_flexural_strength_perpendicular": "1.1 MPa", "axial_force": "15 kN/m"}
    result = calc("ec6.bending", **wall, axial_force_mid="17.73 kN/m", lateral_pressure="1.35 kPa")
    assert result.utilisation == pytest.approx(1.04 * 0.78, abs=0.01)


def test_reliability_leaves_a_load_that_is_not_random_at_its_combination_value():
    """The pier rocks under G + 0.3 Q = 118 kN. With all of Q to help, β would be 3.41."""
    wall = {"material": "m", "self_weight": False, "thickness": "380 mm", "length": "1.2 m", "height": "2.6 m"}
    wall["loads"] = {"G": {"axial_force": "100 kN"}, "Q": {"axial_force": "60 kN"}, "E": {"shear_force": "30 kN"}}
    study = {"type": "reliability", "member": "A", "check": "ec8_3.pier"}
    study["variables"] = {"loads.E.shear_force": {"distribution": "lognormal", "cov": 0.2}}
    project = {"format": 1, "actions": {"G": "permanent", "Q": ACTIONS["Q"], "E": "seismic"}, "studies": [study]}
    project["standards"] = {"ec8_3": {"knowledge_level": "KL3", "partial_factor": 1.5}}
    project["materials"] = {"m": {"mean_masonry_strength": "6 MPa", "ec8_3": {"initial_shear_strength": "0.2 MPa"}}}
    (section,) = codecheck.run(project | {"members": {"A": wall | {"in_plane_ends": "fixed"}}}).sections
    assert section.data["estimates"]["form"]["reliability_index"] == near(2.17)
