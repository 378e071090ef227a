"""Reference cases. The readings are Table 1 of Witzany, Čejka, Sýkora and Holický, from Humpolec."""

from codecheck import Expect, ReferenceCase

_PAPER = "Witzany, Čejka, Sýkora and Holický"
_PYTHON = "A separate calculation in plain Python and SciPy"
_READINGS = {
    "Press [MPa]": "13.9 15.9 8.9 29.0 6.7 4.1 9.8 14.2 18.6 9.4 6.9 4.0 18.7 11.9 16.2 19.1 17.6 16.7",
    "Schmidt [MPa]": "16.5 16.4 19.2 16.8 12.3 0.6 18.9 16.3 13.9 13.4 18.9 18.0 18.3 17.1 19.7 14.0 17.6 12.5",
    "Drill [MPa]": "24.3 28.0 34.4 21.6 15.2 1.0 23.7 23.7 28.0 X 12.0 11.8 26.1 24.8 23.5 33.7 29.6 26.9",
    "Mortar [MPa]": "1.09 1.75 0.92 0.73 0.97 X 0.73 0.91 0.89 0.79 0.96 X 1.09 0.73 1.01 0.75 0.80 0.93",
}
PROBES = {
    "probes": [list(_READINGS), *map(list, zip(*(column.split() for column in _READINGS.values()), strict=True))],
    "unit_column": "Press",
    "mortar_column": "Mortar",
    "indirect_columns": ["Schmidt", "Drill"],
}
_SOUND = {"strength_constant": 0.5, "bond_factor": 1, "moisture_content": "2.51 %", "crack_factor": 1}
_MEANS = {"unit_strength": "12.5 MPa", "mortar_strength": "0.89 MPa", "strength_constant": 0.5}
_TABLE_2 = _MEANS | {"unit_cov": 0.41, "mortar_cov": 0.14}
_TESTS = {"test_results": ["5.2 MPa", "6.1 MPa", "4.8 MPa", "5.9 MPa", "6.6 MPa"]}
_LAST_DIGIT = "The paper's limits of the standard deviation are 0.01 MPa lower than its readings give."

CASES = [
    ReferenceCase(
        "iso13822.probes",
        "Humpolec: statistics and predictions",
        f"{_PAPER}, Sections 2.1 to 2.4 and Table 2",
        "published",
        PROBES | {"indirect_reading": "20 MPa"},
        {
            "n_b": "17",
            "unit_strength": "12.5 MPa",
            "unit_cov": Expect("0.415", printed="0.41", why="The paper cuts the last digit off."),
            "mortar_strength": "0.89 MPa",
            "mortar_cov": "0.14",
            "m_b,low": "11.0 MPa",
            "m_b,high": "14.0 MPa",
            "s_b,low": Expect("4.37 MPa", printed="4.36 MPa", why=_LAST_DIGIT),
            "s_b,high": Expect("6.62 MPa", printed="6.61 MPa", why=_LAST_DIGIT),
            "y_1,low": "7 MPa",
            "y_1,high": "23 MPa",
            "y_2,low": "7 MPa",
            "y_2,high": Expect("15.7 MPa", printed="15.5 MPa", why="The regression without probe 4 gives 15.7 MPa."),
        },
    ),
    ReferenceCase(
        "iso13822.strength",
        "Humpolec, from the readings",
        f"{_PAPER}, Eqs. 5 and 6",
        "published",
        PROBES | _SOUND,
        {"characteristic_strength": "2.5 MPa", "partial_factor": "2.0", "design_strength": "1.25 MPa"},
    ),
    ReferenceCase(
        "iso13822.strength",
        "Damp, cracked brickwork",
        _PYTHON,
        "independent",
        {"unit_strength": "18 MPa", "mortar_strength": "2 MPa", "strength_constant": 0.45}
        | {"unit_conversion_factor": 0.85, "mortar_conversion_factor": 0.9}
        | {"bond_factor": 1.1, "moisture_content": "12 %", "crack_factor": 1.2},
        {"characteristic_strength": "3.070 MPa", "partial_factor": "2.970", "design_strength": "1.034 MPa"},
    ),
    ReferenceCase(
        "iso13822.strength",
        "Saturated ashlar, with its own basic factor",
        _PYTHON,
        "independent",
        {"unit_strength": "40 MPa", "mortar_strength": "1.5 MPa", "strength_constant": 0.45, "base_factor": 2.5}
        | {"unit_material": "natural_stone", "bond_factor": 0.85, "moisture_content": "22 %", "crack_factor": 1.4},
        {"characteristic_strength": "5.477 MPa", "partial_factor": "3.719", "design_strength": "1.473 MPa"},
    ),
    ReferenceCase(
        "iso13822.lower_strength",
        "Humpolec, from the lower limits",
        f"{_PAPER}, Section 3.2 and Table 3",
        "published",
        PROBES | _SOUND,
        {
            "characteristic_strength": "2.3 MPa",
            "design_strength": Expect("1.14 MPa", printed="1.15 MPa", why="The paper halves the rounded 2.3 MPa."),
            "f_k,all": Expect("2.66 MPa", printed="2.6 MPa", why="The paper cuts the last digit off."),
        },
    ),
    ReferenceCase(
        "iso13822.probabilistic",
        "Humpolec, for an index of 3.1",
        f"{_PAPER}, Section 3.3 and Table 3",
        "published",
        _TABLE_2 | {"target_reliability": 3.1},
        {
            "mean_strength": "3.05 MPa",
            "cov": "0.37",
            "p_d": "0.0066",
            "characteristic_strength": "1.6 MPa",
            "design_strength": "1.2 MPa",
            "partial_factor": Expect("1.34", printed="1.4", why="1.601 MPa over 1.192 MPa is 1.34."),
        },
    ),
    ReferenceCase(
        "iso13822.probabilistic",
        "Humpolec, for an index of 3.8",
        f"{_PAPER}, Table 3",
        "published",
        _TABLE_2 | {"target_reliability": 3.8},
        {"design_strength": "1.0 MPa", "partial_factor": "1.6"},
    ),
    ReferenceCase(
        "iso13822.probabilistic",
        "Humpolec, from the unrounded readings",
        _PYTHON,
        "independent",
        PROBES | _SOUND | {"target_reliability": 3.1},
        {"mean_strength": "3.046 MPa", "characteristic_strength": "1.592 MPa", "design_strength": "1.183 MPa"},
    ),
    ReferenceCase(
        "iso13822.probabilistic",
        "Every parameter changed",
        _PYTHON,
        "independent",
        {"unit_strength": "20 MPa", "unit_cov": 0.25, "mortar_strength": "2.5 MPa", "mortar_cov": 0.3}
        | {"strength_constant": 0.55, "model_bias": 1.1, "model_cov": 0.15, "target_reliability": 4.3}
        | {"unit_conversion_factor": 0.85, "unit_conversion_cov": 0.1}
        | {"mortar_conversion_factor": 0.9, "mortar_conversion_cov": 0.25},
        {"mean_strength": "4.572 MPa", "cov": "0.2513", "f_k": "2.952 MPa", "design_strength": "1.893 MPa"},
    ),
    *(
        ReferenceCase(
            "iso13822.fractiles",
            title,
            _PYTHON,
            "independent",
            inputs,
            {"characteristic_value": f"{characteristic} MPa", "design_value": f"{design} MPa"},
        )
        for title, inputs, characteristic, design in (
            ("Five tests, lognormal", _TESTS | {"specimen": "masonry"}, "4.221", "2.086"),
            ("Five tests, normal", _TESTS | {"distribution": "normal"}, "4.045", "0.076"),
            ("Five tests, known scatter", _TESTS | {"known_cov": 0.15, "conversion_factor": 0.9}, "4.345", "3.094"),
            ("The bricks of Humpolec", PROBES | {"test_column": "Press"}, "4.451", "1.522"),
        )
    ),
]
