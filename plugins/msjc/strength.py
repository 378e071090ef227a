"""The specified compressive strength f'm (TMS 602, 1.4 B) and the modulus (4.2.2)."""

from typing import Any, Literal

from codecheck import (
    Calculation,
    Inputs,
    Length,
    Scale,
    Stress,
    Table,
    Term,
    check,
    declare,
    minimum,
    quantity,
    where,
)
from codecheck_plugins.masonry import questions, ranges
from codecheck_plugins.masonry.misnomers import MORTARS
from codecheck_plugins.masonry.strengths import (
    NET,
    Prisms,
    Strengths,
    aspect_ratio,
    declare_specified_unit_strength,
    from_prisms_or_units,
    mean_strength,
)
from codecheck_plugins.msjc.source import MSJC, Method


def _table(ref: str, units: tuple[int, ...], masonry: tuple[int, ...], **basis: Any) -> Table:
    """The tables give the unit strength that each f'm needs, so a stronger unit earns the last f'm and no more."""
    return Table(ref, Scale(units, "psi", below="hold", above="hold"), masonry, unit="psi", **basis)


_CONCRETE, _CLAY = "TMS 602, Table 2", "TMS 602, Table 1"
TABLES = {
    ("concrete", "M or S"): _table(
        _CONCRETE, (1900, 2000, 2600, 3250, 3900, 4500), (1900, 2000, 2250, 2500, 2750, 3000)
    ),
    ("concrete", "N"): _table(_CONCRETE, (1900, 2350, 2650, 3400, 4350), (1700, 1900, 2000, 2250, 2500)),
    ("clay", "M or S"): _table(
        _CLAY,
        (1700, 3350, 4950, 6600, 8250, 9900, 11500),
        (1000, 1500, 2000, 2500, 3000, 3500, 4000),
        basis="unconfirmed",
    ),
    ("clay", "N"): _table(_CLAY, (2100, 4150, 6200, 8250, 10300), (1000, 1500, 2000, 2500, 3000), basis="unconfirmed"),
}
PRISM_CORRECTION = Table(
    "ASTM C1314", Scale((1.3, 1.5, 2, 2.5, 3, 4, 5)), (0.75, 0.86, 1, 1.04, 1.07, 1.15, 1.22), basis="unconfirmed"
)
_WAYS = Strengths("msjc", MSJC)


class Units(Inputs):
    unit_material: Literal["clay", "concrete"] = declare("", "Material of the units")


class Components(Units):
    unit_strength: Stress = declare_specified_unit_strength()
    mortar_type: Literal["M", "S", "N"] = declare("", "Mortar type", hint=MORTARS)
    grouted: bool = declare("", "Fully grouted", default=False)
    unit_height: Length | None = declare("h_u", "Height of a unit", within=ranges.UNIT_SIZE, default=None)
    joint_thickness: Length | None = declare("t_j", "Thickness of the bed joints", default=None)


@_WAYS.of_units()
def strength(calc: Calculation, given: Components) -> None:
    """f'm from the net-area strength of the units and the type of mortar, the same for hollow and grouted work.

    Units below the table are out of scope; units above it get its last value. Without `unit_height`, concrete units
    are taken to be at least 4 in high.
    """
    f_u, concrete, ref = given.unit_strength, given.unit_material == "concrete", "TMS 602, 1.4 B.2"
    mortar = "N" if given.mortar_type == "N" else "M or S"
    table = TABLES[given.unit_material, mortar]
    # The metric table starts at 13.10 MPa, a hair under its 1900 psi.
    weakest = quantity(13.1, "MPa") if concrete else quantity(table.rows.points[0], "psi")
    calc.require(f_u >= weakest, "Least strength of the units", ref=table.ref)
    calc.warn(
        "The units are stronger than the table's last row, whose f'm is used.",
        f_u > quantity(table.rows.points[-1], "psi"),
    )
    if given.joint_thickness is not None:
        calc.require(given.joint_thickness <= quantity(0.625, "in"), "Thickest bed joint", ref=ref)
    if given.grouted:
        calc.note("The grout must meet ASTM C476, or be as strong as f'm and 2000 psi.", ref=ref, basis="unconfirmed")
    height = given.unit_height if concrete else None
    description = f"Strength of {given.unit_material} masonry in Type {mortar} mortar"
    f_m = calc.lookup("f'_m" if height is None else "f'_m,0", table, f_u, description=description, key="table_strength")
    if height is not None:
        f_m = calc.step(
            "f'_m",
            where(height < quantity(4, "in"), 0.85 * f_m, f_m),
            "Strength of the masonry, allowing for low units",
            ref=ref,
        )
    calc.output("strength", f_m)


@_WAYS.of_prisms()
def prism_strength(calc: Calculation, given: Prisms) -> None:
    """The greatest f'm that three or more prisms prove: their mean, corrected to a height of twice the thickness."""
    results, ref = given.prism_strengths, PRISM_CORRECTION.ref
    if len(results) < 3:
        calc.out_of_scope("A test takes three prisms or more", ref=ref)
    mean, ratio = mean_strength(calc, results, ref), aspect_ratio(calc, given, ref)
    correction = calc.lookup("k_p", PRISM_CORRECTION, ratio, description="Correction for the prisms' shape")
    calc.step("f'_m", correction * mean, "Strength of the masonry", ref=ref, output="strength")


STRENGTHS = (strength, prism_strength)
_tested_or_tabulated = from_prisms_or_units(prism_strength, strength)


class Masonry(Units):
    masonry_strength: Stress = declare(
        "f'_m", "Strength of the masonry", nature=NET, within=ranges.MASONRY_STRENGTH, derive=_tested_or_tabulated
    )


def elastic_modulus(calc: Calculation, given: Masonry) -> Term:
    ratio = calc.constant(
        "K_E", 900 if given.unit_material == "concrete" else 700, "Modulus over strength", ref="4.2.2"
    )
    return calc.step("E_m", ratio * given.masonry_strength, "Modulus of elasticity", ref="4.2.2")


@check(
    "msjc.modulus",
    "Modulus of elasticity",
    source=MSJC,
    question=questions.ELASTIC_MODULUS,
    outputs={"elastic_modulus": "from the specified strength, net area"},
    automatic=False,
    calls=STRENGTHS,
)
def modulus(calc: Calculation, given: Masonry) -> None:
    """A multiple of f'm, and the shear modulus that goes with it."""
    calc.output("elastic_modulus", E_m := elastic_modulus(calc, given))
    calc.step("E_v", 0.4 * E_m, "Shear modulus", ref="4.2.2", basis="unconfirmed", output="shear_modulus")


class Designed(Masonry, Method):
    pass


def capped_strength(calc: Calculation, given: Designed) -> Term:
    """Strength design counts no more than a cap."""
    f_m = given.masonry_strength
    if given.method == "strength":
        cap = 4000 if given.unit_material == "concrete" else 6000
        most = calc.constant("f'_m,max", cap, "Greatest strength that counts", unit="psi", ref="9.1.9.1.1")
        f_m = calc.step("f'_m,d", minimum(f_m, most), "Strength used in design", ref="9.1.9.1.1")
    return f_m


def usable_strength(calc: Calculation, given: Designed) -> Term:
    calc.output("masonry_strength", f_m := capped_strength(calc, given))
    return f_m


def require_strength(calc: Calculation, given: Designed) -> None:
    """It comes last in a check, so that the resistances are still worked out."""
    if given.method == "strength":
        strong = given.masonry_strength >= quantity(1500, "psi")
        calc.require(strong, "Least f'm for strength design", ref="9.1.9.1.1", basis="unconfirmed")
