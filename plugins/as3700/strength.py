"""Compressive strength from the units (3.3.2) or from prisms, and the modulus."""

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
    maximum,
    minimum,
    sqrt,
)
from codecheck_plugins.as3700.source import AS3700, ASSUMPTION
from codecheck_plugins.masonry import questions, ranges
from codecheck_plugins.masonry.construction import InWall, built_width, declare_bedding
from codecheck_plugins.masonry.material import Bedding, Binder, UnitForm, UnitMaterial
from codecheck_plugins.masonry.misnomers import MORTARS
from codecheck_plugins.masonry.strengths import (
    NET,
    Estimating,
    MortarByType,
    Prisms,
    Strengths,
    aspect_ratio,
    declare_prism_strengths,
    estimated,
    from_prisms_or_units,
    mean_strength,
    standard_deviation,
    usual_mix,
)

NATURE = "characteristic, bedded area"
MortarClass = Literal["M1", "M2", "M3", "M4"]
LIMES = ("nhl5", "nhl3.5", "nhl2", "nhl", "cl90")
STRENGTH_FACTORS = {
    ("clay", "full", "M2"): 1.1,
    ("clay", "full", "M3"): 1.4,
    ("clay", "full", "M4"): 2.0,
    ("clay", "face_shell", "M3"): 1.6,
    ("concrete", "full", "M3"): 1.4,
    ("concrete", "face_shell", "M3"): 1.6,
}
ASPECT_FACTOR = Table(
    "aspect ratio factor", Scale((0, 0.4, 1, 5), above="hold"), (0, 0.5, 0.7, 1.0), basis="unconfirmed"
)
_UNGROUTED = "Strength of each ungrouted prism", "bedded"
_WAYS = Strengths("as3700", AS3700, NATURE)


class Blocks(Estimating, InWall):
    specified_unit_strength: Stress = declare("f'_u", "Strength of the units", nature=NET, within=ranges.UNIT_STRENGTH)
    unit_material: UnitMaterial | None = declare("", "Material of the units", default=None)
    unit_form: UnitForm | None = declare("", "Form of the units", default=None)
    unit_height: Length | None = declare("h_u", "Height of a unit", within=ranges.UNIT_SIZE, default=None)
    unit_width: Length | None = declare("w_u", "Width of a unit", within=ranges.UNIT_SIZE, default=None)


@derivation()
def estimated_unit_strength(calc: Calculation, given: Blocks) -> Term | None:
    """Hunt and Sherwood put the net strength of hollow concrete blocks into 3.3.2, and found the result well below
    their prisms. The factor can only lower it, and is least when it is read at the whole width of the block."""
    if not given.estimate_strengths or (given.unit_material, given.unit_form) != ("concrete", "hollow"):
        return None
    h_u, w_u = given.need("unit_height", "unit_width", why="to estimate characteristic_unit_strength")
    rule = "the specified net strength of the blocks is taken as characteristic, and reduced for platen restraint"
    estimated(calc, "unconfined strength", rule, "Hunt and Sherwood, Eq. 3")
    aspect = calc.step("λ_u", h_u / built_width(calc, given, w_u), "Height over width of a block", ref="geometry")
    k_a = calc.lookup("k_a,u", ASPECT_FACTOR, aspect, description="Correction for platen restraint of a block")
    return calc.step("f'_uc", k_a * given.specified_unit_strength, "Estimated unconfined strength", ref="estimate")


@derivation()
def estimated_mortar_class(calc: Calculation, given: MortarByType) -> str | None:
    """M4 would raise k_m for clay, so a richer mix is not credited with it."""
    if (mix := usual_mix(given)) is None or given.mortar_type == "O":
        return None
    rule = f"Type {given.mortar_type} mortar is taken as {mix} cement, lime and sand, which meets the 1:1:6 of class M3"
    estimated(calc, "mortar class", rule, "mixes of ASTM C270 and AS 3700")
    return "M3"


class Components(Inputs):
    unit_material: UnitMaterial = declare("", "Material of the units")
    characteristic_unit_strength: Stress = declare(
        "f'_uc",
        "Unconfined strength of the units",
        nature="characteristic",
        within=ranges.UNIT_STRENGTH,
        derive=estimated_unit_strength,
    )
    mortar_class: MortarClass = declare("", "Mortar class of AS 3700", derive=estimated_mortar_class, hint=MORTARS)
    binder: Binder | None = declare("", "Binder of the mortar", default=None)
    bedding: Bedding = declare_bedding()
    unit_height: Length = declare("h_u", "Height of a unit", within=ranges.UNIT_SIZE)
    joint_thickness: Length = declare("t_j", "Thickness of the bed joints", within=("0.5 mm", "100 mm"))
    strength_constant: Ratio | None = declare("k_m", "Compressive strength factor", within=(0.1, 3), default=None)


def _strength_factor(calc: Calculation, given: Components) -> Term:
    material, bedding, mortar = given.unit_material, given.bedding, given.mortar_class
    if material == "aerated_concrete":
        calc.out_of_scope("Aerated concrete has rules of its own, which are not implemented")
    if given.strength_constant is not None or material not in ("clay", "concrete"):
        stated: Term = given.need("strength_constant", why="k_m of Table 3.1 is built in for clay and concrete only")
        return stated
    if given.binder in LIMES:
        calc.warn(f"The binder is lime with no cement: confirm that the mortar meets class {mortar}.")
    what = f"{material} units, {bedding.replace('_', '-')} bedding, {mortar} mortar"
    if (material, bedding, mortar) not in STRENGTH_FACTORS:
        calc.out_of_scope(f"There is no k_m for {what}: give strength_constant, or prism_strengths", ref="Table 3.1")
    return calc.constant("k_m", STRENGTH_FACTORS[material, bedding, mortar], f"Factor for {what}", ref="Table 3.1")


@_WAYS.of_units("Compressive strength from the units")
def strength(calc: Calculation, given: Components) -> None:
    """Characteristic compressive strength f'm of ungrouted masonry, on its bedded area.

    The mortar classes are those of AS 3700, not strengths. Grout adds a term of its own: see `as3700.grouted_strength`.
    """
    k_m, f_uc = _strength_factor(calc, given), given.characteristic_unit_strength
    f_mb = calc.step("f'_mb", k_m * sqrt(f_uc.in_("MPa")), "Strength at the standard joint", unit="MPa", ref="3.3.2")
    joint = minimum(1.3 * (given.unit_height / (19 * given.joint_thickness)) ** 0.29, 1.3)
    k_h = calc.step("k_h", joint, "Joint thickness factor", ref="Table 3.2")
    calc.step("f'_m", k_h * f_mb, "Characteristic strength of the masonry", ref="3.3.2", output="strength")


class Tested(Prisms):
    prism_strengths: tuple[Stress, ...] = declare_prism_strengths(*_UNGROUTED)
    prism_height: Length = declare("h_p", "Height of the prisms", within=ranges.SPAN)
    prism_thickness: Length = declare("t_pr", "Least width of the prisms", within=ranges.THICKNESS)
    characteristic_factor: Ratio | None = declare(
        "k_k", "Characteristic value over the least result", within=(0.1, 1.5), default=None
    )


def _characteristic_factor(calc: Calculation, results: tuple[Term, ...]) -> Term:
    """The least of n Weibull results with shape 1/V lies below (27/n)^V times the 5 % fractile three times in four,
    since ln 0.25 / ln 0.95 = 27."""
    n = len(results)
    calc.note(
        "k_k is this program's estimate, not the standard's value: the 5 % fractile, at 75 % confidence, of a Weibull "
        "distribution with a CoV of at least 0.15. To use the standard's value, give characteristic_factor.",
        ref=ASSUMPTION,
        basis="unconfirmed",
    )
    mean = mean_strength(calc, results, "statistics")
    s = calc.step("s_f", standard_deviation(results, mean), "Standard deviation", unit="MPa", ref="statistics")
    V = calc.step("V_p", maximum(s / mean, 0.15), "Coefficient of variation", ref="statistics")
    count = calc.step("n", n, "Number of prisms", ref="statistics")
    return calc.step("k_k", minimum((count / 27) ** V, 1), "Factor on the least result", ref=ASSUMPTION)


@_WAYS.of_prisms()
def prism_strength(calc: Calculation, given: Tested) -> None:
    """Characteristic strength f'm from three or more ungrouted prisms, built with the wall's units and joints.

    The least result is corrected for the height over the thickness of the prisms, and reduced to a characteristic
    value. No result is rejected as abnormal.
    """
    results = given.prism_strengths
    if len(results) < 3:
        calc.out_of_scope(f"A characteristic strength needs at least 3 prism_strengths, not {len(results)}")
    aspect = aspect_ratio(calc, given, "geometry", "λ_p")
    k_a = calc.lookup("k_a", ASPECT_FACTOR, aspect, description="Correction for platen restraint")
    least = calc.step("f_p,min", minimum(*results), "Least result", ref="statistics")
    k_k = _characteristic_factor(calc, results) if given.characteristic_factor is None else given.characteristic_factor
    calc.step("f'_m", k_a * k_k * least, "Characteristic strength of the masonry", ref="3.3.2", output="strength")


class Evidence(Inputs):
    prism_strengths: tuple[Stress, ...] | None = declare_prism_strengths(*_UNGROUTED, default=None)


_tested_or_worked_out = from_prisms_or_units(prism_strength, strength, Evidence)
STRENGTH_CHECKS = (strength, prism_strength)


def declare_strength(**options: Any) -> Any:
    return declare(
        "f'_m",
        "Strength of the masonry",
        nature=NATURE,
        within=ranges.MASONRY_STRENGTH,
        derive=_tested_or_worked_out,
        **options,
    )


class Strength(Inputs):
    masonry_strength: Stress = declare_strength()


class Stiffness(Strength):
    modulus_ratio: Ratio = declare("K_E", "Modulus over strength, from the standard's table", within=(100, 3000))


@check(
    "as3700.modulus",
    "Modulus of elasticity",
    source=AS3700,
    question=questions.ELASTIC_MODULUS,
    outputs={"elastic_modulus": "bedded area"},
    when=("modulus_ratio",),
    calls=STRENGTH_CHECKS,
)
def modulus(calc: Calculation, given: Stiffness) -> None:
    """The modulus as a multiple of f'm.

    The standard's multiples depend on the unit, the mortar and the duration of the load. They could not be confirmed,
    so `modulus_ratio` has to be given, for short-term or long-term loading as needed.
    """
    f_m = given.masonry_strength
    calc.step("E_m", given.modulus_ratio * f_m, "Modulus of elasticity", ref="definition", output="elastic_modulus")
