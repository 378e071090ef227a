"""Partial factors on the masonry (2.4.3), and its design strength in compression."""

from typing import Any

from codecheck import Calculation, Length, Ratio, Stress, Term, declare, derivation, minimum, quantity
from codecheck_plugins.ec6.annex import National, national
from codecheck_plugins.ec6.choices import (
    ConsequenceClass,
    DesignSituation,
    ExecutionClass,
    MortarSpecification,
    UnitCategory,
)
from codecheck_plugins.ec6.stiffness import declare_strength
from codecheck_plugins.ec6.strength import Bonded
from codecheck_plugins.masonry import ranges

FACTOR = (1, 10)


class Control(National):
    """Each default is the one that gives the greatest factor."""

    unit_category: UnitCategory = declare("", "Category of manufacturing control of the units", default="II")
    mortar_specification: MortarSpecification = declare("", "Specification of the mortar", default="prescribed")
    execution_class: ExecutionClass = declare("", "Class of execution control", default="lowest")
    consequence_class: ConsequenceClass = declare("", "Consequence class", default="CC2")
    design_situation: DesignSituation = declare("", "Design situation", default="persistent")


@derivation()
def in_compression(calc: Calculation, given: Control) -> Term:
    return national(calc, given, "compression_partial_factor")


@derivation()
def in_shear(calc: Calculation, given: Control) -> Term:
    return national(calc, given, "shear_partial_factor")


@derivation()
def in_flexure(calc: Calculation, given: Control) -> Term:
    return national(calc, given, "flexure_partial_factor")


class Section(Bonded):
    thickness: Length = declare("t", "Thickness of the loaded leaf", within=ranges.THICKNESS)
    length: Length = declare("l", "Length of the wall", within=ranges.SPAN)


def declare_compression_factor() -> Any:
    return declare(
        "γ_M",
        "Partial factor on the masonry",
        nature="in compression",
        within=FACTOR,
        derive=in_compression,
        safety_factor=True,
        hint="One value replaces the annex's factors in compression, shear and flexure alike.",
    )


class Compressed(Section):
    masonry_strength: Stress = declare_strength()
    partial_factor: Ratio = declare_compression_factor()


def design_strength(calc: Calculation, given: Compressed, *, outputs: bool = True) -> tuple[Term, Term]:
    """The design strength and the plan area, on which it depends."""
    f_k, gamma = given.masonry_strength, given.partial_factor
    area = calc.step("A", given.thickness * given.length, "Plan area", unit="m²", ref="geometry")
    calc.require(area >= quantity(0.04, "m²"), "Least plan area that the standard covers", ref="scope", quiet=True)
    small = (area < quantity(0.1, "m²")).holds.any()
    f_d = minimum(0.7 + 3 * area.in_("m²"), 1) * f_k / gamma if small else f_k / gamma
    if outputs:
        calc.output("masonry_strength", f_k)
        calc.output("resistance_factor", 1 / gamma)
    return calc.step("f_d", f_d, "Design compressive strength", ref="Eq. 6.3" if small else "2.4.3"), area
