"""Compressive strength of units (EN 772-1, Annex A) and of masonry (3.6.1)."""

from typing import Any, Literal

from codecheck import (
    Calculation,
    Inputs,
    Length,
    Ratio,
    Scale,
    Stress,
    Table,
    Term,
    check,
    declare,
    derivation,
    minimum,
    quantity,
    where,
)
from codecheck_plugins.ec6.annex import National, national
from codecheck_plugins.ec6.choices import UnitGroup
from codecheck_plugins.ec6.estimates import estimated_group, estimated_mortar_strength, estimated_unit_strength
from codecheck_plugins.ec6.source import EC6
from codecheck_plugins.masonry import questions, ranges
from codecheck_plugins.masonry.construction import InWall, built_width, declare_bedding, is_jointed
from codecheck_plugins.masonry.lime import Mortar, warn_of_young_lime
from codecheck_plugins.masonry.material import Bedding, Bond, Density, MortarKind, UnitForm, UnitMaterial
from codecheck_plugins.masonry.misnomers import MORTARS

SHAPE_FACTOR = Table(
    "EN 772-1, Annex A",
    rows=Scale((40, 50, 65, 100, 150, 200, 250), "mm", above="hold"),
    columns=Scale((50, 100, 150, 200, 250), "mm", above="hold"),
    values=(
        (0.80, 0.70, None, None, None),
        (0.85, 0.75, 0.70, None, None),
        (0.95, 0.85, 0.75, 0.70, 0.65),
        (1.15, 1.00, 0.90, 0.80, 0.75),
        (1.30, 1.20, 1.10, 1.00, 0.95),
        (1.45, 1.35, 1.25, 1.15, 1.10),
        (1.55, 1.45, 1.35, 1.25, 1.15),
    ),
)
CONDITIONING = {"air_dry": 1.0, "oven_dry": 0.8, "six_percent": 1.0, "immersed": 1.2}


class TestedUnits(InWall):
    unit_strength: Stress = declare(
        "f_u",
        "Tested strength of the units",
        nature="mean, gross area",
        within=ranges.UNIT_STRENGTH,
        derive=estimated_unit_strength,
    )
    unit_height: Length = declare("h_u", "Height of a unit", within=ranges.UNIT_SIZE)
    unit_width: Length = declare("w_u", "Width of a unit", within=ranges.UNIT_SIZE)
    conditioning: Literal["air_dry", "oven_dry", "six_percent", "immersed"] = declare(
        "", "Conditioning of the units for the test", default="air_dry"
    )


@check(
    "ec6.unit_strength",
    "Normalised strength of the units",
    source=EC6,
    outputs={"normalised_unit_strength": "normalised, gross area"},
    applies_to=("masonry",),
    automatic=False,
)
def unit_strength(calc: Calculation, given: TestedUnits) -> None:
    """Converts the mean tested strength to that of an air-dry unit 100 mm high and 100 mm wide.

    Give the height and width as tested, with the load normal to the bed face.
    """
    ref, state, h_u, w_u = SHAPE_FACTOR.ref, given.conditioning, given.unit_height, given.unit_width
    w_u = built_width(calc, given, w_u)
    k_c = calc.constant(
        "k_c",
        CONDITIONING[state],
        f"Conditioning factor ({state.replace('_', ' ')})",
        ref=ref,
        basis="secondary" if state == "air_dry" else "unconfirmed",
    )
    with calc.when((h_u > quantity(250, "mm")) | (w_u > quantity(250, "mm"))):
        calc.note("The shape factor at 250 mm also serves larger units.", ref=ref, basis="unconfirmed")
    delta = calc.lookup("δ", SHAPE_FACTOR, h_u, w_u, description="Shape factor")
    f_b = k_c * delta * given.unit_strength
    calc.step("f_b", f_b, "Normalised strength of the units", ref=ref, output="normalised_unit_strength")


class Form(Inputs):
    unit_form: UnitForm | None = declare("", "Form of the units", default=None)


class Grouped(Form):
    estimate_strengths: bool | None = declare("", "Strengths that a code lacks are estimated", default=None)
    unit_material: UnitMaterial | None = declare("", "Material of the units", default=None)
    solid_fraction: Ratio | None = declare("ρ", "Net area of a unit over its gross area", within=(0.1, 1), default=None)


@derivation()
def group_of_solid_units(calc: Calculation, given: Grouped) -> int | None:
    """The group of a unit with holes depends on their direction and its webs, so the maker declares it."""
    if given.unit_form in ("hollow", "cored") and given.estimate_strengths:
        material, solid = given.need("unit_material", "solid_fraction", why="to estimate unit_group")
        return estimated_group(calc, material, solid)
    if given.unit_form != "solid":
        return None
    calc.note("Solid units are in Group 1.", ref="3.1.1")
    return 1


def declare_group() -> Any:
    return declare("", "Group of the units", derive=group_of_solid_units)


def declare_horizontal_strength() -> Any:
    return declare(
        "f_k,h",
        "Compressive strength along the courses",
        nature="characteristic",
        within=ranges.MASONRY_STRENGTH,
        default=None,
    )


def declare_unit_strength(**options: Any) -> Any:
    return declare(
        "f_b",
        "Normalised strength of the units",
        nature="normalised, gross area",
        within=ranges.UNIT_STRENGTH,
        derive=unit_strength.output("normalised_unit_strength"),
        **options,
    )


class Bonded(National):
    bond: Bond | None = declare("", "Bond", default=None)


def begin(calc: Calculation, given: Bonded) -> None:
    """Lists the annex first among the inputs, and refuses masonry whose units do not overlap."""
    _ = given.annex
    if given.bond == "stack":
        calc.out_of_scope("Unreinforced masonry must have overlapping units, and stack bond has none")


class Mortared(National):
    unit_material: UnitMaterial | None = declare("", "Material of the units", default=None)
    mortar_kind: MortarKind = declare("", "Kind of mortar", default="general")


class Jointed(Mortared):
    mortar_strength: Stress | None = declare(
        "f_m",
        "Strength of the mortar",
        nature="mean",
        within=ranges.MORTAR_STRENGTH,
        default=None,
        derive=estimated_mortar_strength,
        hint=MORTARS,
    )


class Bedded(Inputs):
    bedding: Bedding = declare_bedding()
    face_shell_thickness: Length | None = declare("t_fs", "Width of each of the two mortar strips", default=None)


class Shape(Inputs):
    unit_height: Length | None = declare("h_u", "Height of a unit", within=ranges.UNIT_SIZE, default=None)
    unit_width: Length | None = declare("w_u", "Width of a unit", within=ranges.UNIT_SIZE, default=None)


@derivation()
def ask_if_flat(calc: Calculation, given: Shape) -> None:
    """A unit that is taller than a brick, and much wider than it is tall, may be a block on its side."""
    if (h_u := given.unit_height) is not None and (w_u := given.unit_width) is not None:
        reason = "the units are wider than they are tall, and the annex lowers K for blocks that are laid flat"
        calc.ask_if((h_u >= quantity(75, "mm")) & (h_u < 0.75 * w_u), "laid_flat", reason)


class Components(Bonded, Jointed, Bedded, Form, Mortar, InWall):
    unit_material: UnitMaterial = declare("", "Material of the units")
    unit_group: UnitGroup = declare_group()
    normalised_unit_strength: Stress = declare_unit_strength()
    strength_constant: Ratio | None = declare("K", "Strength constant", within=(0.05, 1.5), default=None)
    mortar_density: Density = declare(
        "ρ_m", "Dry density of lightweight mortar", within=("600 kg/m³", "1300 kg/m³"), default="600 kg/m³"
    )
    laid_flat: bool = declare("", "Concrete blocks are laid flat", default=False, derive=ask_if_flat)
    longitudinal_joint: bool | None = declare("", "A mortar joint runs parallel to the face of the wall", default=None)
    thickness: Length | None = declare("t", "Thickness of the loaded leaf", within=ranges.THICKNESS, default=None)
    length: Length | None = declare("l", "Length of the wall", within=ranges.SPAN, default=None)
    joint_thickness: Length | None = declare("t_j", "Thickness of the bed joints", default=None)
    solid_fraction: Ratio | None = declare("ρ", "Net area of a unit over its gross area", within=(0.1, 1), default=None)
    unit_width: Length | None = declare("w_u", "Width of a unit", within=ranges.UNIT_SIZE, default=None)


def _joint_factor(calc: Calculation, given: Components) -> Term | None:
    """Unless told otherwise, a leaf that is more than one unit thick has a joint parallel to its face."""
    description, general = "Reduction for a joint parallel to the face", given.mortar_kind == "general"
    if given.longitudinal_joint is not None:
        if given.longitudinal_joint and not general:
            calc.out_of_scope("A joint parallel to the face is covered only in general mortar", ref="3.6.1.2")
        return calc.constant("k_j", 0.8, description, ref="3.6.1.2") if given.longitudinal_joint else None
    if given.thickness is None or (given.unit_width is None and not general):
        return None
    jointed = is_jointed(calc, given.thickness, given.length, given.unit_width)
    if not general:
        reason = "the leaf is more than one unit thick, and a joint parallel to its face needs general mortar"
        calc.ask_if(jointed, "longitudinal_joint", reason)
    if not jointed.holds.any():
        return None
    with calc.when(jointed):
        calc.note("If every unit runs through the leaf, set longitudinal_joint: no.")
        k_j = calc.constant("k_j", 0.8, description, ref="3.6.1.2")
    return k_j if jointed.holds.all() else where(jointed, k_j, 1)


def _bed_joints(calc: Calculation, given: Components) -> None:
    if (t_j := given.joint_thickness) is None:
        return
    if given.mortar_kind == "thin_layer":
        calc.require(t_j <= quantity(3, "mm"), "Greatest thickness of a thin-layer joint", ref="3.6.1.2")
    else:
        advice = "Bed joints this thick weaken masonry, and the formula does not allow for that."
        calc.warn(advice, t_j > quantity(15, "mm"))


def _constant(calc: Calculation, given: Components) -> Term:
    """K, times the reductions for the way the wall is built."""
    K = national(calc, given, "strength_constant") if given.strength_constant is None else given.strength_constant
    solid, group = given.solid_fraction, given.unit_group
    if solid is not None:
        least = 0.75 if group == 1 else 0.3 if group > 2 else 0.4 if given.unit_material == "concrete" else 0.45
        rule = f"Solid fraction of Group {group} units"
        calc.require(solid >= least, rule, ref="3.1.1", basis="unconfirmed" if group > 2 else None)
    has_voids = given.unit_form in ("cored", "hollow", "perforated") or solid is not None
    if given.unit_material == "concrete" and group == 1 and has_voids and given.annex.has("formed_voids"):
        solid = given.need("solid_fraction", why="the annex reduces K for formed voids")
        K = K * calc.step("k_v", solid, "Reduction for formed voids", ref="Table NA.4")
    if (k_j := _joint_factor(calc, given)) is not None:
        K = K * k_j
    if given.bedding == "face_shell":
        if group in (2, 3):
            calc.warn("The strength of shell-bedded Group 2 and 3 units must come from tests on shell-bedded units.")
            return K
        why = "the masonry is shell bedded, unless you give bedding: full"
        strip, width = given.need("face_shell_thickness", "unit_width", why=why)
        ratio = calc.step(
            "r_g", minimum(2 * strip / built_width(calc, given, width), 1), "Bedded share of the width", ref="geometry"
        )
        rule = "Width of the mortar strips"
        calc.require((ratio >= 0.4) & (strip >= quantity(30, "mm")), rule, ref="3.6.1", basis="unconfirmed")
        k_g = 0.5 + 0.5 * (ratio - 0.4) / 0.6
        K = K * calc.step("k_g", k_g, "Reduction for shell bedding", ref="3.6.1", basis="unconfirmed")
    return K


@check(
    "ec6.strength",
    "Compressive strength of the masonry",
    source=EC6,
    question=questions.MASONRY_STRENGTH,
    outputs={"strength": "characteristic, gross area"},
)
def strength(calc: Calculation, given: Components) -> None:
    """Characteristic strength normal to the bed joints, from the strengths of the units and the mortar.

    The annex gives K, the exponents and the limits on both strengths. The strength of the units is taken to vary by no
    more than 25 %. Grout and concrete infill are ignored. A wall that is more than 1.5 units thick, or 250 mm where
    the width of the units is not given, is taken to have a joint parallel to its face, unless `longitudinal_joint` says
    otherwise.
    """
    begin(calc, given)
    warn_of_young_lime(calc, given.binder, given.age_in_days, None)
    _bed_joints(calc, given)
    f_b, K = given.normalised_unit_strength, _constant(calc, given)
    f_b = minimum(f_b, national(calc, given, "unit_strength_limit"))
    f_b = calc.step("f_b,c", f_b, "Unit strength within its limit", ref="3.6.1.2")
    f_k = K * f_b.in_("MPa") ** national(calc, given, "unit_exponent")
    beta = national(calc, given, "mortar_exponent")
    if beta.magnitude.any():
        f_m = given.need("mortar_strength")
        limits = [national(calc, given, "mortar_strength_limit"), *([2 * f_b] * (given.mortar_kind == "general"))]
        f_m = calc.step("f_m,c", minimum(f_m, *limits), "Mortar strength within its limits", ref="3.6.1.2")
        f_k = f_k * f_m.in_("MPa") ** beta
    elif given.mortar_strength is not None:
        calc.note("With this mortar, the strength of the masonry does not depend on the mortar's.", ref="3.6.1.2")
    calc.step("f_k", f_k, "Characteristic compressive strength", unit="MPa", ref="Eq. 3.1", output="strength")
