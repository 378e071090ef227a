import pytest
from hypothesis import given
from hypothesis import strategies as st

import codecheck
from codecheck import calc

MORTARS = [
    {"mortar_kind": "general"},
    {"mortar_kind": "thin_layer"},
    {"mortar_kind": "lightweight", "mortar_density": "800 kg/m3"},
    {"mortar_kind": "lightweight", "mortar_density": "801 kg/m3"},
]
_ = None
TABLE_3_3 = {
    ("clay", 1): (0.55, 0.75, 0.30, 0.40),
    ("clay", 2): (0.45, 0.70, 0.25, 0.30),
    ("clay", 3): (0.35, 0.50, 0.20, 0.25),
    ("clay", 4): (0.35, 0.35, 0.20, 0.25),
    ("calcium_silicate", 1): (0.55, 0.80, _, _),
    ("calcium_silicate", 2): (0.45, 0.65, _, _),
    ("concrete", 1): (0.55, 0.80, 0.45, 0.45),
    ("concrete", 2): (0.45, 0.65, 0.45, 0.45),
    ("concrete", 3): (0.40, 0.50, _, _),
    ("concrete", 4): (0.35, _, _, _),
    ("aerated_concrete", 1): (0.55, 0.80, 0.45, 0.45),
    ("manufactured_stone", 1): (0.45, 0.75, _, _),
    ("natural_stone", 1): (0.45, _, _, _),
}
TABLE_NA_4 = TABLE_3_3 | {
    ("clay", 1): (0.50, 0.75, 0.30, 0.40),
    ("clay", 2): (0.40, 0.70, 0.25, 0.30),
    ("calcium_silicate", 1): (0.50, 0.80, _, _),
    ("calcium_silicate", 2): (0.40, 0.70, _, _),
    ("concrete", 2): (0.52, 0.76, 0.45, 0.45),
    **{(material, group): (_, _, _, _) for material in ("clay", "concrete") for group in (3, 4)},
}


def strength(annex="recommended", material="clay", group=1, f_b=10, f_m=10, **more):
    units = {"unit_material": material, "unit_group": group, "normalised_unit_strength": f"{f_b} MPa"}
    return calc("ec6.strength", annex=annex, mortar_strength=f"{f_m} MPa", **units, **more)


def f_k(*args, **more):
    return strength(*args, **more).outputs["strength"].magnitude


@pytest.mark.parametrize(("annex", "table"), [("recommended", TABLE_3_3), ("UK-2007", TABLE_NA_4)])
def test_every_cell_of_the_k_table(annex, table):
    for (material, group), row in table.items():
        for mortar, k in zip(MORTARS, row, strict=True):
            if k is None:
                assert strength(annex, material, group, **mortar).status == "out_of_scope"
                continue
            thin = 10**0.7 if material == "clay" and group in (2, 3) else 10**0.85
            assert f_k(annex, material, group, **mortar) == pytest.approx(k * (thin if mortar is MORTARS[1] else 10))


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"f_b": 76, "f_m": 21}, 0.55 * 75**0.7 * 20**0.3),
        ({"f_b": 4, "f_m": 9}, 0.55 * 4**0.7 * 8**0.3),
        ({"f_b": 51, "mortar_kind": "thin_layer"}, 0.75 * 50**0.85),
        ({"f_b": 4, "f_m": 11, "mortar_kind": "lightweight"}, 0.3 * 4**0.7 * 10**0.3),
        ({"annex": "UK-2013", "f_b": 120, "f_m": 13}, 0.5 * 110**0.7 * 12**0.3),
        ({"annex": "UK-2013", "material": "concrete", "laid_flat": True}, 5),
        ({"annex": "UK-2013", "material": "concrete", "solid_fraction": 0.8}, 6),
        ({"material": "concrete", "solid_fraction": 0.8}, 5.5),
        ({"annex": "NL", "group": 2}, 0.5 * 10**0.9),
        ({"annex": "NL", "group": 2, "mortar_kind": "thin_layer"}, 0.7 * 10**0.7),
        ({"strength_constant": 0.6}, 6),
    ],
)
def test_limits_and_reductions(inputs, expected):
    assert f_k(**inputs) == pytest.approx(expected)


SHELL = {"bedding": "face_shell", "unit_width": "200 mm"}


@pytest.mark.parametrize(
    ("inputs", "status"),
    [
        ({"bond": "stack"}, "out_of_scope"),
        ({"solid_fraction": 0.74}, "out_of_scope"),
        ({"group": 2, "solid_fraction": 0.44}, "out_of_scope"),
        ({"group": 2, "solid_fraction": 0.45}, "info"),
        ({"longitudinal_joint": True, "mortar_kind": "thin_layer"}, "out_of_scope"),
        (SHELL, "not_checked"),
        (SHELL | {"face_shell_thickness": "39 mm"}, "out_of_scope"),
        (SHELL | {"face_shell_thickness": "40 mm"}, "info"),
        ({"annex": "UK-2007", "material": "concrete", "unit_form": "hollow"}, "not_checked"),
        ({"annex": "NL", "mortar_kind": "lightweight"}, "not_checked"),
        ({"group": None, "unit_form": "hollow"}, "not_checked"),
        ({"group": None, "unit_form": "solid"}, "info"),
    ],
)
def test_nothing_that_weakens_masonry_is_ignored(inputs, status):
    assert strength(**inputs).status == status


@pytest.mark.parametrize(("height", "width"), [(39, 100), (65, 49), (45, 120), (50, 160)])
def test_units_outside_the_shape_factor_table_are_refused(height, width):
    sizes = {"unit_height": f"{height} mm", "unit_width": f"{width} mm"}
    assert calc("ec6.unit_strength", unit_strength="10 MPa", **sizes).status == "out_of_scope"


@given(st.sampled_from(["recommended", "UK-2013", "NL"]), st.floats(1, 150), st.floats(0.5, 40), st.floats(1, 2))
def test_stronger_components_never_weaken_masonry(annex, f_b, f_m, more):
    assert min(f_k(annex, f_b=f_b * more, f_m=f_m), f_k(annex, f_b=f_b, f_m=f_m * more)) >= f_k(annex, f_b=f_b, f_m=f_m)


BLOCK = {"annex": "UK-2007", "unit_material": "aerated_concrete", "mortar_strength": "4 MPa"}
BRICK = {"annex": "UK-2007", "unit_material": "clay", "mortar_strength": "12 MPa"}
AAC = {"annex": "recommended", "unit_material": "aerated_concrete", "mortar_strength": "5 MPa"}


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        (BRICK | {"water_absorption": "6.9 %"}, (0.7, 2.0)),
        (BRICK | {"water_absorption": "7 %"}, (0.5, 1.5)),
        (BRICK | {"water_absorption": "12 %"}, (0.5, 1.5)),
        (BRICK | {"water_absorption": "12.1 %"}, (0.4, 1.1)),
        (BRICK | {"water_absorption": "9 %", "mortar_strength": "3.9 MPa"}, (0.35, 1.0)),
        (BLOCK | {"unit_strength": "2.9 MPa", "thickness": "75 mm"}, (0.25, 0.4)),
        (BLOCK | {"unit_strength": "5.45 MPa", "thickness": "175 mm"}, (0.2, (0.45 + 0.6 + 0.25 + 0.35) / 4)),
        (BLOCK | {"unit_strength": "10.3 MPa", "thickness": "300 mm"}, (0.15, 0.35)),
        (BLOCK | {"unit_strength": "10.4 MPa"}, (0.25, 0.75)),
        (BLOCK | {"unit_strength": "17.5 MPa", "mortar_strength": "2 MPa"}, (0.2, 0.7)),
        (BLOCK | {"unit_strength": "2.8 MPa", "thickness": "100 mm"}, None),
        (BRICK, None),
        (AAC | {"unit_density": "399 kg/m3"}, (0.1, 0.2)),
        (AAC | {"unit_density": "400 kg/m3"}, (0.1, 0.4)),
        (AAC | {"mortar_strength": "4.9 MPa"}, (0.05, 0.2)),
        (AAC | {"mortar_kind": "lightweight"}, (0.1, 0.15)),
        (AAC | {"mortar_kind": "lightweight", "mortar_strength": "4.9 MPa"}, None),
        (AAC | {"annex": "NL"}, None),
    ],
)
def test_flexural_strengths(inputs, expected):
    result = calc("ec6.flexural_strength", **inputs)
    if expected is None:
        assert result.status == "not_checked"
    else:
        assert [value.magnitude for value in result.outputs.values()] == pytest.approx(expected)


@pytest.mark.parametrize(("thickness", "shape_factor"), [(100, 1.38), (104, 1.38), (150, 1.28), (75, 1.38)])
def test_a_wall_that_is_one_unit_thick_has_units_of_its_own_width(thickness, shape_factor):
    """EN 772-1 at 215 mm high: 1.35 to 1.45 at 100 mm wide, and 1.25 to 1.35 at 150 mm."""
    block = {"unit_material": "concrete", "unit_form": "solid", "unit_strength": "10 MPa", "mortar_strength": "4 MPa"}
    block |= {"unit_height": "215 mm", "unit_width": "100 mm", "unit_weight": "20 kN/m3"}
    wall = {"material": "block", "thickness": f"{thickness} mm", "length": "3 m", "height": "2 m"}
    standards = {"ec6": {"annex": "UK-2013", "unit_category": "I", "execution_class": 2}}
    members = {"W": wall | {"design_loads": {"ULS": {"axial_force": "50 kN"}}}}
    run = codecheck.run({"format": 1, "standards": standards, "materials": {"block": block}, "members": members})
    steps = {step.symbol: step.value for step in run.trace(run.summary()[-1]).steps}
    assert steps["f_k"].to("MPa") == pytest.approx(0.75 * (10 * shape_factor) ** 0.7 * 4**0.3)
    assert bool(run.warnings()) == (thickness in (75, 150))
