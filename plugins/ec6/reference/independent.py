"""Cases for the branches that no worked example takes."""

from typing import Any

from codecheck import ReferenceCase


def _case(check: str, title: str, expected: dict[str, str], **inputs: Any) -> ReferenceCase:
    source = "A separate calculation in plain Python"
    return ReferenceCase(f"ec6.{check}", title, source, "independent", {"annex": "recommended"} | inputs, expected)


def _masonry(material: str, group: int, f_b: float, **more: Any) -> dict[str, Any]:
    return {"unit_material": material, "unit_group": group, "normalised_unit_strength": f"{f_b} MPa", **more}


def _wall(t: int, l: int, **more: Any) -> dict[str, Any]:
    return {"thickness": f"{t} mm", "length": f"{l} mm", **more}


_BEARING = _wall(140, 3000, height="2.7 m", bearing_length="200 mm", edge_distance="600 mm", axial_force="60 kN")
_SHEAR_WALL = _wall(200, 4000, axial_force="180 kN", partial_factor=2)
_OVERTURNED = _SHEAR_WALL | {"height": "2.7 m", "axial_force_bottom": "220 kN", "in_plane_moment": "200 kN·m"}

CASES = [
    ReferenceCase(
        "ec6.unit_strength",
        "Large oven-dry units",
        "0.8 × 1.15 × 30",
        "independent",
        {"unit_strength": "30 MPa", "unit_height": "300 mm", "unit_width": "300 mm", "conditioning": "oven_dry"},
        {"f_b": "27.6 MPa"},
    ),
    _case(
        "strength",
        "Both limits, and a joint parallel to the face",
        {"strength": "22.198 MPa"},
        **_masonry("clay", 1, 90, mortar_strength="25 MPa", longitudinal_joint=True),
    ),
    _case(
        "strength",
        "Wall that is more than one brick thick",
        {"strength": "5.430 MPa"},
        **_masonry("clay", 1, 20, mortar_strength="4 MPa"),
        **_wall(327, 3000),
    ),
    _case(
        "strength",
        "Lightweight mortar",
        {"strength": "4.000 MPa"},
        **_masonry("clay", 1, 10, mortar_kind="lightweight", mortar_density="1000 kg/m³", mortar_strength="12 MPa"),
    ),
    _case(
        "strength",
        "Group 2 clay in thin-layer mortar",
        {"strength": "3.986 MPa"},
        **_masonry("clay", 2, 12, mortar_kind="thin_layer"),
    ),
    _case(
        "strength",
        "Shell-bedded blocks with formed voids",
        {"strength": "2.507 MPa"},
        **_masonry("concrete", 1, 10, annex="UK-2007", mortar_strength="4 MPa", solid_fraction=0.8),
        bedding="face_shell",
        face_shell_thickness="35 mm",
        unit_width="100 mm",
    ),
    _case(
        "modulus",
        "Dutch clay masonry",
        {"elastic_modulus": "4200 MPa", "shear_modulus": "1680 MPa", "long_term_modulus": "2471 MPa"},
        annex="NL",
        masonry_strength="6 MPa",
        unit_material="clay",
    ),
    _case(
        "slenderness",
        "Piers, and one vertical edge held",
        {"effective_height": "1643.1 mm", "effective_thickness": "130.0 mm"},
        **_wall(100, 1400, height="2.7 m", floor="concrete", floor_bearing="100 mm", left_edge="fixed"),
        pier_spacing="1760 mm",
        pier_width="220 mm",
        pier_thickness="200 mm",
    ),
    _case(
        "compression",
        "Small pier",
        {"N_Rd,top": "199.78 kN", "N_Rd,mid": "190.43 kN", "N_Rd,bot": "228.44 kN", "resistance": "190.43 kN"},
        **_wall(215, 440, height="2.8 m", masonry_strength="6 MPa", partial_factor=2.2),
        axial_force="120 kN",
        axial_force_bottom="124 kN",
        moment_top="2 kN·m",
        moment_mid="-1 kN·m",
        moment_bottom="0.5 kN·m",
    ),
    _case(
        "compression",
        "Slender wall that creeps",
        {"resistance": "384.04 kN"},
        **_wall(140, 2000, effective_height="2.7 m", masonry_strength="5 MPa", partial_factor=2, unit_material="clay"),
        axial_force="200 kN",
        moment_top="2 kN·m",
        moment_mid="1 kN·m",
    ),
    _case(
        "compression",
        "Lightly loaded wall on stress blocks",
        {"M_mid,C": "0.350 kN·m", "N_Rd,mid": "159.49 kN", "resistance": "30.00 kN"},
        **_wall(150, 1000, effective_height="2250 mm", masonry_strength="4 MPa", partial_factor=2, stress_block=True),
        axial_force="20 kN",
        moment_top="-1.5 kN·m",
        moment_mid="0.1 kN·m",
        moment_bottom="-1.5 kN·m",
    ),
    _case(
        "bearing",
        "Group 2 units",
        {"resistance": "50.0 kN"},
        **_BEARING,
        bearing_width="100 mm",
        unit_group=2,
        masonry_strength="5 MPa",
        partial_factor=2,
    ),
    _case(
        "below_bearing",
        "Eccentric beam on a loaded wall",
        {"l_efm": "1579.4 mm", "N_mid": "91.59 kN", "resistance": "229.21 kN"},
        **_BEARING,
        annex="UK-2007",
        masonry_strength="5 MPa",
        unit_category="I",
        moment_top="1.2 kN·m",
        wall_load="20 kN/m",
    ),
    _case(
        "below_bearing",
        "Wall that creeps",
        {"resistance": "346.46 kN"},
        **_BEARING,
        **_masonry("calcium_silicate", 1, 10, mortar_strength="10 MPa"),
        partial_factor=2.2,
    ),
    _case(
        "in_plane_bending",
        "Tall wall that creeps",
        {"resistance": "428.03 kN"},
        **_SHEAR_WALL | {"partial_factor": 2.75},
        **_masonry("clay", 1, 10, mortar_strength="10 MPa"),
        height="3.3 m",
        moment_mid="1.8 kN·m",
        in_plane_moment="200 kN·m",
        stress_block=True,
    ),
    _case(
        "below_bearing",
        "Dutch wall between concrete floors",
        {"resistance": "327.91 kN"},
        **_BEARING,
        annex="NL",
        masonry_strength="5 MPa",
        partial_factor=1.7,
        floor="concrete",
    ),
    _case(
        "shear",
        "Unfilled perpends, where the top governs",
        {"V_Rd": "76.73 kN", "resistance": "76.00 kN"},
        **_OVERTURNED,
        unit_material="clay",
        mortar_strength="5 MPa",
        normalised_unit_strength="10 MPa",
        shear_force="50 kN",
    ),
    _case(
        "shear",
        "Wall between floors that stop it turning",
        {"l_c": "3750 mm", "resistance": "111.00 kN"},
        **_SHEAR_WALL,
        initial_shear_strength="0.2 MPa",
        normalised_unit_strength="10 MPa",
        perpends="filled",
        height="2.7 m",
        in_plane_ends="fixed",
        shear_force="100 kN",
    ),
    _case(
        "shear",
        "Shell bedding",
        {"resistance": "64.00 kN"},
        **_SHEAR_WALL,
        initial_shear_strength="0.2 MPa",
        normalised_unit_strength="10 MPa",
        bedding="face_shell",
        face_shell_thickness="35 mm",
        shear_force="50 kN",
    ),
    _case(
        "in_plane_bending",
        "Cantilever shear wall",
        {"N_Rd,bot": "785.45 kN", "N_Rd,mid": "831.48 kN", "resistance": "785.45 kN"},
        **_OVERTURNED,
        masonry_strength="4 MPa",
        shear_force="50 kN",
    ),
    _case(
        "in_plane_bending",
        "Dutch wall under a constant moment",
        {"resistance": "629.20 kN"},
        **_OVERTURNED | {"axial_force": "220 kN"},
        annex="NL",
        masonry_strength="4 MPa",
    ),
    _case(
        "bending",
        "Precompressed panel, case F",
        {"σ_d": "0.1666 MPa", "μ": "0.640", "α_2": "0.03029", "utilisation": "0.543"},
        **_wall(140, 4000, height="2.7 m", left_edge="fixed", right_edge="simple", lateral_pressure="-1 kPa"),
        annex="UK-2007",
        masonry_strength="4 MPa",
        unit_category="I",
        flexural_strength_parallel="0.25 MPa",
        flexural_strength_perpendicular="0.9 MPa",
        axial_force="30 kN/m",
        moment_top="1.2 kN·m",
    ),
    _case(
        "bending",
        "Free-standing wall",
        {"utilisation": "0.616"},
        **_wall(215, 3000, height="1.5 m", top_edge="free", lateral_pressure="0.6 kPa"),
        annex="UK-2007",
        masonry_strength="6 MPa",
        partial_factor=2.7,
        unit_material="clay",
        water_absorption="15 %",
        mortar_strength="4 MPa",
        axial_force_mid="10 kN",
        axial_force_bottom="20 kN",
    ),
    _case(
        "bending",
        "Basement wall under earth pressure",
        {"resistance": "4.961 kN·m", "utilisation": "0.2903"},
        **_wall(215, 1000, height="2.4 m", lateral_pressure="2 kPa", permanent_pressure=True),
        masonry_strength="6 MPa",
        partial_factor=2,
        axial_force="60 kN",
    ),
]
