"""Characteristic and design strength of existing masonry, by partial factors."""

from codecheck import (
    Calculation,
    DataTable,
    Inputs,
    Ratio,
    Stress,
    Term,
    check,
    clamp,
    declare,
    derivation,
    quantity,
)
from codecheck_plugins.iso13822.samples import REF, Intervals, mortar_mean, samples, tested, unit_mean
from codecheck_plugins.iso13822.screening import Survey
from codecheck_plugins.iso13822.sources import CZECH_ANNEX
from codecheck_plugins.masonry import questions
from codecheck_plugins.masonry.material import Bedding, Bond, MortarKind, UnitForm, UnitMaterial
from codecheck_plugins.masonry.ranges import MORTAR_STRENGTH, UNIT_STRENGTH

ANNEX = "Czech annex NF"
UNIT_EXPONENT, MORTAR_EXPONENT = 0.65, 0.25
DRY, WET = quantity(4, "%"), quantity(20, "%")
MOISTURE = ("0 %", "60 %")
CONVERSION = (0.05, 5)
CHARACTERISTIC = "characteristic, gross area, of the masonry, in compression"
OUTPUTS = {
    "characteristic_strength": CHARACTERISTIC,
    "partial_factor": "partial factor on that characteristic strength, in compression",
    "design_strength": "design, gross area, of the masonry, in compression",
}


class Built(Inputs):
    strength_constant: Ratio = declare("K", "Constant for the kind of masonry", within=(0.05, 2))
    unit_conversion_factor: Ratio = declare(
        "η_b", "Normalised over tested strength of the units", within=CONVERSION, default=1
    )
    mortar_conversion_factor: Ratio = declare(
        "η_m", "Actual over tested strength of the mortar", within=CONVERSION, default=1
    )
    mortar_kind: MortarKind = declare("", "Kind of mortar", default="general")
    bedding: Bedding | None = declare("", "Mortar bedding", default=None)
    bond: Bond | None = declare("", "Bond", default=None)


class Components(Built):
    unit_strength: Stress = declare(
        "f_b,test", "Tested strength of the units", nature="mean, gross area", within=UNIT_STRENGTH, derive=unit_mean
    )
    mortar_strength: Stress = declare(
        "f_m,test", "Tested strength of the mortar", nature="mean", within=MORTAR_STRENGTH, derive=mortar_mean
    )
    probes: DataTable | None = declare("", "Table of probes", default=None)


class State(Inputs):
    unit_material: UnitMaterial = declare("", "Material of the units", default="clay")
    unit_form: UnitForm = declare("", "Form of the units", default="solid")
    base_factor: Ratio | None = declare(
        "γ_m1", "Basic partial factor", within=(1, 10), default=None, safety_factor=True
    )
    bond_factor: Ratio = declare("γ_m2", "Factor for the bond and the filling of joints", safety_factor=True)
    moisture_content: Ratio = declare("w", "Moisture content by mass", within=MOISTURE)
    crack_factor: Ratio = declare("γ_m4", "Factor for vertical and inclined cracks", safety_factor=True)


class Assessed(State, Components):
    pass


class Surveyed(State, Built, Intervals):
    pass


def in_scope(calc: Calculation, given: Built) -> None:
    if given.mortar_kind != "general":
        calc.out_of_scope("The formula is for general-purpose mortar", ref="Witzany Eq. 5")
    if given.bedding == "face_shell" or given.bond == "stack":
        calc.out_of_scope("The formula is for bonded masonry on full beds of mortar", ref="Witzany Eq. 5")


def components(calc: Calculation, given: Components) -> tuple[Term, Term]:
    """The mean test results of the units and the mortar."""
    in_scope(calc, given)
    units, mortar = given.unit_strength, given.mortar_strength
    for name, term in (("unit_strength", units), ("mortar_strength", mortar)):
        if term.name.endswith(",test") and given.probes is not None:
            calc.warn(f"{name} is given directly, and is used in place of any value from the probes.")
    return units, mortar


def equation_5(given: Built, units: Term, mortar: Term) -> Term:
    f_b, f_m = given.unit_conversion_factor * units.in_("MPa"), given.mortar_conversion_factor * mortar.in_("MPa")
    return given.strength_constant * f_b**UNIT_EXPONENT * f_m**MORTAR_EXPONENT


def characteristic(calc: Calculation, given: Built, units: Term, mortar: Term, name: str, description: str) -> Term:
    f_b, f_m = given.unit_conversion_factor * units, given.mortar_conversion_factor * mortar
    calc.warn(
        "The strengths exceed the caps of EN 1996-1-1 (units 75 MPa; mortar 20 MPa, and twice the units). Eq. 5 as "
        "published has no caps, and none is applied.",
        (f_b > quantity(75, "MPa")) | (f_m > quantity(20, "MPa")) | (f_m > 2 * f_b),
    )
    return calc.step(name, equation_5(given, units, mortar), description, unit="MPa", ref="Witzany Eq. 5")


def _solid_brick(given: State) -> bool:
    return given.unit_material == "clay" and given.unit_form == "solid"


def partial_factor(calc: Calculation, given: State, name: str = "γ_M") -> Term:
    if given.base_factor is None and _solid_brick(given):
        description = "Basic partial factor, for solid bricks in general-purpose mortar"
        base = calc.constant("γ_m1", 2.0, description, ref=ANNEX, key="base_factor", safety_factor=True)
    else:
        base = given.need("base_factor", why="the Czech annex gives 2.0 only for solid bricks")
    bond = given.bond_factor
    calc.require((bond >= 0.85) & (bond <= 1.2), "Bond factor, from regular with full joints to poor", ref=ANNEX)
    w = given.moisture_content
    calc.warn("The moisture content is above 20 %, where the factor for moisture stops rising.", w > WET)
    wet = calc.constant("γ_wet", 1.25, "Factor at a moisture content of 20 %", ref=ANNEX, safety_factor=True)
    w_i = calc.step("w_i", clamp(w, DRY, WET), "Moisture content, for interpolation", unit="%", ref=ANNEX)
    moisture = calc.step("γ_m3", 1 + (wet - 1) * (w_i - DRY) / (WET - DRY), "Factor for moisture", ref=ANNEX)
    cracks = given.crack_factor
    calc.require((cracks >= 1) & (cracks <= 1.4), "Crack factor, from uncracked to badly cracked", ref=ANNEX)
    return calc.step(name, base * bond * moisture * cracks, "Partial factor", ref=ANNEX, output="partial_factor")


@derivation("For comparison: by the Czech annex's partial factors", source=CZECH_ANNEX)
def annex_factor(calc: Calculation, given: State) -> Term | None:
    return partial_factor(calc, given, "γ_M,NF") if given.base_factor is not None or _solid_brick(given) else None


def _design(calc: Calculation, given: State, f_k: Term) -> None:
    calc.output("characteristic_strength", f_k)
    calc.step(
        "f_d", f_k / partial_factor(calc, given), "Design strength", ref="Witzany Eq. 6", output="design_strength"
    )


@check(
    "iso13822.strength",
    "Strength of existing masonry",
    source=CZECH_ANNEX,
    question=questions.MASONRY_STRENGTH,
    outputs={**OUTPUTS, "strength": CHARACTERISTIC},
)
def strength(calc: Calculation, given: Assessed) -> None:
    """The characteristic and design compressive strength, from the mean test results of units and mortar.

    The means are given, or come from the screened `probes`. The partial factor is the product of the Czech annex's four
    factors. This characteristic strength lies nearer the mean than the 5 % fractile, so it belongs with this partial
    factor and no other. It is not for rubble or multi-leaf masonry.
    """
    f_k = characteristic(calc, given, *components(calc, given), "f_k", "Characteristic strength")
    calc.output("strength", f_k)
    _design(calc, given, f_k)


@check(
    "iso13822.lower_strength",
    "Strength from the lower confidence limits",
    source=CZECH_ANNEX,
    outputs=OUTPUTS,
    applies_to=("masonry",),
    when=("probes",),
)
def lower_strength(calc: Calculation, given: Surveyed) -> None:
    """As `iso13822.strength`, but from the lower confidence limits of both means, which allows for few tests.

    The intervals are two-sided. For comparison it also gives the characteristic strength with no reading excluded.
    """
    in_scope(calc, given)
    found, limits, means = samples(calc, Survey(given)), [], []
    for name in ("unit", "mortar"):
        if (sample := tested(calc, given, name)) is None:
            given.need(f"{name}_column", why="confidence limits need the readings of both units and mortar")
            return
        lower = sample.mean - sample.margin(given.confidence)
        limits.append(calc.step(f"m_{sample.mark},low", lower, "Lower limit of the mean", ref="Witzany 2.1"))
        calc.require(limits[-1] > 0, f"Enough tests of {sample.of} for a positive lower limit", ref=REF, quiet=True)
    _design(calc, given, characteristic(calc, given, limits[0], limits[1], "f_k", "Characteristic strength"))
    if any(sample.column.excluded for sample in found.values()):
        calc.heading("For comparison: from the means, with no reading excluded")
        for sample in found.values():
            values = sample.column.values[sample.column.measured]
            mean = quantity(values.sum(), "MPa") / len(values)
            means.append(calc.step(f"m_{sample.mark},all", mean, f"Mean of all tests of {sample.of}", ref=REF))
        characteristic(calc, given, means[0], means[1], "f_k,all", "Characteristic strength, outliers kept")
