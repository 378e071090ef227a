"""Reference cases. The independent ones find the compressed length by bisection, where the check has a closed form."""

from collections.abc import Mapping
from typing import Any

from codecheck import Expect, ReferenceCase

PAPER = "Elghazouli, Bompa, Mourad and Elyamani (2021), Table 8"
SEPARATE = "A separate calculation in plain Python"
UNFACTORED = {"confidence_factor": 1, "partial_factor": 1}
TESTED = UNFACTORED | {"thickness": "110 mm", "length": "1910 mm", "height": "1275 mm", "shear_span": "1310 mm"}
WA_D = TESTED | {"axial_force": "227.3 kN", "masonry_strength": "4.34 MPa", "initial_shear_strength": "0.165 MPa"}
BRICKS = {
    "edition": "2018-draft",
    "masonry_pattern": "regular",
    "unit_strength": "15.5 MPa",
    "unit_height": "66 mm",
    "unit_length": "229 mm",
    "friction_coefficient": 0.62,
}
SQUAT = {
    "thickness": "300 mm",
    "length": "3 m",
    "height": "2.4 m",
    "in_plane_ends": "fixed",
    "axial_force": "150 kN",
    "mean_masonry_strength": "8 MPa",
    "initial_shear_strength": "0.1 MPa",
}
STONE = {"edition": "2018-draft", "masonry_pattern": "irregular", "diagonal_tensile_strength": "0.3 MPa"}
SHED = {
    "pushover": [["displacement [mm]", "base_shear [kN]"], [0, 0], [3, 300], [30, 300]],
    "storey_masses": "60 t",
    "ground_type": "B",
    "spectrum_type": 1,
    "importance_class": "III",
    "ground_acceleration_dl": "0.1 g",
    "ground_acceleration": "0.15 g",
    "ground_acceleration_nc": "0.25 g",
}


def _independent(title: str, inputs: Mapping[str, Any], check: str = "pier", **expected: str) -> ReferenceCase:
    return ReferenceCase(f"ec8_3.{check}", title, SEPARATE, "independent", inputs, expected)


def _wall(name: str, load: str, strength: str, flexure: str) -> ReferenceCase:
    inputs = WA_D | {"axial_force": load, "masonry_strength": strength}
    note = "The shear span of 1310 mm is inferred. The masonry strength is Eq. 7b's, before Table 7 rounds it."
    return ReferenceCase(
        "ec8_3.pier", f"Wall {name}", PAPER, "published", inputs, {"flexural_resistance": flexure}, note
    )


_UNPRINTED = "The paper does not print the compressed length that it measured; this value takes it from equilibrium."

CASES = [
    _wall("WA-D", "227.3 kN", "4.338 MPa", "118.2 kN"),
    _wall("WA-W", "225.1 kN", "3.5881 MPa", "107.8 kN"),
    _wall("WB-D", "219.9 kN", "5.539 MPa", "125.5 kN"),
    _wall("WB-W", "220.7 kN", "4.412 MPa", "116.8 kN"),
    _independent(
        "2005: the limit on the shear stress governs",
        WA_D | {"drift": "0.3 %", "drift_nc": "0.6 %", "shear_force": "-40 kN"},
        sliding_resistance="57.86 kN",
        drift_limit_sd="0.4000 %",
        drift_limit_nc="0.5333 %",
        utilisation="1.125",
        status="fail",
    ),
    _independent(
        "2005: a slender secondary wall rocks",
        {
            "seismic_role": "secondary",
            "knowledge_level": "KL2",
            "thickness": "300 mm",
            "length": "600 mm",
            "height": "3 m",
            "in_plane_ends": "cantilever",
            "axial_force": "40 kN",
            "masonry_strength": "6 MPa",
            "initial_shear_strength": "0.2 MPa",
            "displacement": "30 mm",
            "displacement_nc": "60 mm",
        },
        flexural_resistance="3.796 kN",
        sliding_resistance="3.826 kN",
        drift_limit_sd="6.000 %",
        utilisation="0.2500",
    ),
    _independent(
        "2005: cohesion and friction govern, with the demand from a pushover curve",
        SQUAT
        | SHED
        | {"knowledge_level": "KL1", "partial_factor": 1.5, "elastic_modulus": "2000 MPa", "displacement_share": 0.5},
        flexural_resistance="181.44 kN",
        sliding_resistance="93.44 kN",
        elastic_stiffness="206.04 kN/mm",
        shear_demand_dl="109.11 kN",
        drift_demand_sd="0.0745 %",
        drift_demand_nc="0.2179 %",
        status="fail",
    ),
    _independent(
        "2005: the top of a fixed pier, with less load, is weaker than its base",
        UNFACTORED
        | {"thickness": "400 mm", "length": "1200 mm", "height": "2500 mm", "in_plane_ends": "fixed"}
        | {"axial_force": "60 kN", "axial_force_bottom": "84 kN", "masonry_strength": "40 MPa"}
        | {"initial_shear_strength": "0.3 MPa"},
        flexural_resistance="28.70 kN",
        sliding_resistance="28.24 kN",
    ),
    ReferenceCase(
        "ec8_3.pier",
        "Draft: wall WA-D as regular masonry",
        SEPARATE,
        "independent",
        WA_D | BRICKS,
        {
            "sliding_resistance": Expect("108.78 kN", printed="97.2 kN", why=_UNPRINTED),
            "diagonal_resistance": Expect("115.44 kN", printed="113.2 kN", why=_UNPRINTED),
            "drift_limit_sd": "0.8000 %",
            "residual_resistance": "90.92 kN",
        },
    ),
    _independent(
        "Draft: the same with assumed wet-to-dry ratios",
        WA_D | BRICKS | {"wet_ratios": "elghazouli"},
        flexural_resistance="106.33 kN",
        sliding_resistance="102.94 kN",
        diagonal_resistance="107.50 kN",
    ),
    _independent(
        "Draft: the same as irregular masonry",
        WA_D | STONE | {"unit_strength": "15.5 MPa", "diagonal_tensile_strength": "0.17 MPa"},
        lateral_resistance="96.92 kN",
        drift_limit_sd="0.5000 %",
        residual_resistance="29.08 kN",
    ),
    _independent(
        "Draft: weak units limit sliding",
        SQUAT
        | UNFACTORED
        | STONE
        | {"axial_force": "600 kN", "mean_masonry_strength": "3 MPa", "unit_strength": "4 MPa"},
        flexural_resistance="558.3 kN",
        lateral_resistance="234.0 kN",
        diagonal_resistance="484.7 kN",
        drift_limit_sd="0.5000 %",
        residual_resistance="120.0 kN",
    ),
    _independent(
        "Draft: a cantilever rocks",
        UNFACTORED
        | {"edition": "2018-draft", "masonry_pattern": "regular", "unit_strength": "15 MPa", "unit_height": "65 mm"}
        | {"overlap_length": "60 mm", "masonry_strength": "5 MPa", "initial_shear_strength": "0.2 MPa"}
        | {"thickness": "300 mm", "length": "1 m", "height": "2.8 m", "in_plane_ends": "cantilever"}
        | {"axial_force": "100 kN", "elastic_modulus": "3000 MPa", "shear_modulus": "1000 MPa"},
        lateral_resistance="16.49 kN",
        sliding_resistance="17.16 kN",
        diagonal_resistance="24.24 kN",
        drift_limit_sd="0.9333 %",
        residual_resistance="14.84 kN",
        elastic_stiffness="9.194 kN/mm",
    ),
    _independent(
        "2005: one storey given with its shape",
        SQUAT | SHED | UNFACTORED | {"mode_shape": "1", "elastic_modulus": "2000 MPa"},
        drift_demand_sd="0.1490 %",
    ),
    _independent(
        "Falling branch, at 10 % damping",
        {"ground_acceleration": "0.2 g", "ground_type": "C", "spectrum_type": 1, "damping": "10 %", "period": "1 s"},
        "spectrum",
        spectral_acceleration="2.762 m/s²",
    ),
    _independent(
        "A stiff single storey, elastic and then yielding",
        SHED,
        "target_displacement",
        period="0.1539 s",
        target_displacement_dl="2.118 mm",
        target_displacement="3.576 mm",
        target_displacement_nc="10.458 mm",
        displacement_capacity_dl="3.000 mm",
        displacement_capacity_sd="22.50 mm",
        displacement_capacity_nc="30.00 mm",
        utilisation="0.706",
    ),
    ReferenceCase(
        "ec8_3.target_displacement",
        "Four-storey frame",
        "The data of Fajfar (2000), A nonlinear analysis method for performance-based seismic design, as recalled",
        "independent",
        {
            "pushover": [["displacement [mm]", "base_shear [kN]"], [0, 0], [81.5, 1108.9], [400, 1108.9]],
            "storey_masses": "87 t; 86 t; 86 t; 83 t",
            "mode_shape": "0.28; 0.52; 0.76; 1.00",
            "ground_acceleration": "0.6 g",
            "ground_type": "C",
            "spectrum_type": 1,
            "overrides": {"S": "1"},
        },
        {
            "m*": "217.4 t",
            "transformation_factor": "1.336",
            "period": "0.794 s",
            "q_u,SD": "2.91",
            "target_displacement": "237 mm",
        },
        "The paper was not consulted, so this shows only that the method agrees with a separate calculation.",
    ),
]
