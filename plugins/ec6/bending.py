"""Walls under pressure on the face (5.5.5, 6.3.1)."""

from contextlib import nullcontext
from typing import NamedTuple

from codecheck import (
    Calculation,
    Force,
    Inputs,
    Length,
    Loading,
    Moment,
    Pressure,
    Ratio,
    Stress,
    Term,
    check,
    declare,
    derivation,
    magnitude,
    minimum,
    quantity,
    total,
)
from codecheck_plugins.ec6.flexure import FlexuralStrengths, declare_flexural
from codecheck_plugins.ec6.panels import Panel, moment_coefficient
from codecheck_plugins.ec6.partial_factors import FACTOR, Compressed, design_strength, in_flexure
from codecheck_plugins.ec6.reduction import Buckling, annex_g, eccentricity_at_middle, initial_eccentricity
from codecheck_plugins.ec6.slenderness import Edges
from codecheck_plugins.ec6.source import EC6
from codecheck_plugins.ec6.statics import eccentricity
from codecheck_plugins.ec6.strength import Bonded, begin
from codecheck_plugins.masonry import questions, ranges
from codecheck_plugins.masonry.material import Bedding
from codecheck_plugins.masonry.members import Edge

PER_LENGTH = "kN·m/m"


class Pressed(Inputs):
    loading: Loading | None = None


@derivation()
def has_permanent_pressure(calc: Calculation, given: Pressed) -> bool | None:
    """Design loads do not say which part is permanent."""
    if (loading := given.loading) is None or loading.factored:
        return None
    return any(a.type == "permanent" and loading.load("lateral_pressure", a) is not None for a in loading.actions)


@derivation()
def in_compression(calc: Calculation, given: Compressed) -> Term:
    return design_strength(calc, given)[0]


class Loaded(Bonded, FlexuralStrengths, Buckling, Edges):
    height: Length = declare("h", "Clear height", within=ranges.SPAN)
    bottom_edge: Edge | None = declare("", "Bottom edge, out of plane", default=None)
    bedding: Bedding | None = declare("", "Mortar bedding", default=None)
    partial_factor: Ratio = declare(
        "γ_M,x", "Partial factor in flexure", nature="in flexure", within=FACTOR, derive=in_flexure, safety_factor=True
    )
    lateral_pressure: Pressure = declare("w_d", "Design pressure on the face", within=ranges.ANY)
    permanent_pressure: bool = declare(
        "", "Some of the pressure is permanent, as from earth", default=False, derive=has_permanent_pressure
    )
    axial_force: Force | None = declare("N_top", "Design vertical load at the top", per="length", default=None)
    axial_force_mid: Force | None = declare("N_mid", "Design vertical load at mid-height", per="length", default=None)
    axial_force_bottom: Force | None = declare(
        "N_bot", "Design vertical load at the bottom", per="length", default=None
    )
    moment_mid: Moment | None = declare("M_mid", "Design moment at mid-height", per="length", default=None)
    lateral_moment: Moment | None = declare("M_w", "Part of that moment due to the pressure", default=None)
    design_strength: Stress | None = declare(
        "f_d",
        "Design strength that limits the precompression",
        nature="design, gross area",
        derive=in_compression,
        default=None,
    )
    outer_leaf_thickness: Length | None = declare(
        "t_o", "Thickness of the other leaf", within=ranges.THICKNESS, default=None
    )
    outer_flexural_strength_parallel: Stress | None = declare_flexural(
        "f_xk1,o", "Flexural strength of the other leaf, along the bed joints", default=None
    )
    outer_flexural_strength_perpendicular: Stress | None = declare_flexural(
        "f_xk2,o", "Flexural strength of the other leaf, across the bed joints", default=None
    )


class Leaf(NamedTuple):
    """`strengths` and `moments` are by direction: 1 spans vertically and 2 horizontally."""

    name: str
    mark: str
    thickness: Term
    strengths: dict[int, Term]
    moments: dict[int, Term]


def _panel(calc: Calculation, given: Loaded) -> Panel:
    top, left, right, bottom = given.top_edge, given.left_edge, given.right_edge, given.bottom_edge
    if bottom is None:
        bottom = "fixed" if top == left == right == "free" else "simple"
        calc.note(f"The bottom edge is taken as {bottom}.", ref="5.5.5")
    panel = Panel(top, bottom, left, right)
    if not panel.covered:
        calc.out_of_scope(
            f"A panel with its top {top}, its bottom {bottom} and its sides {left} and {right} is neither one of the "
            "cases A to L nor a one-way span. It is safe to describe a fixed edge as simple, or a held edge as free",
            ref="Annex E",
        )
    return panel


def _precompression(calc: Calculation, given: Loaded, panel: Panel) -> Term | None:
    """The stress that may be added to f_xd1: at the base of a free-standing wall, and otherwise at mid-height."""
    N_mid = given.axial_force if given.axial_force_mid is None else given.axial_force_mid
    N = N_mid if panel.case or panel.top != "free" or given.axial_force_bottom is None else given.axial_force_bottom
    if N is None:
        return None
    calc.fail_if(N < 0, "The wall is in net tension", ref="statics")
    if not (N > 0).holds.any():
        return None
    calc.heading("Precompression and its limit")
    if (f_d := given.design_strength) is None:
        calc.warn("The vertical load is not counted, because its limit needs masonry_strength.", N > 0)
        return None
    t, e = given.thickness, initial_eccentricity(calc, given)
    ratio = calc.step("λ_h", given.effective_height / given.effective_thickness, "Slenderness ratio", ref="5.5.1")
    if (M := given.moment_mid) is not None:
        e = eccentricity(M if given.lateral_moment is None else M - given.lateral_moment, N) + e
    with nullcontext() if (N > 0).holds.all() else calc.when(N > 0):
        e_mk = eccentricity_at_middle(calc, given, e, ratio)
    phi = annex_g(calc, given, minimum(e_mk / t, 0.5) if (e_mk > t / 2).holds.any() else e_mk / t, ratio)
    sigma = minimum(N / (t * given.length), 0.15 * phi * f_d)
    return calc.step("σ_d", sigma, "Precompression", unit="MPa", ref="6.3.1")


def _leaf(calc: Calculation, name: str, mark: str, t: Term, strengths: dict[int, Term]) -> Leaf:
    Z = calc.step(f"Z{mark.replace(',', '_')}", t**2 / 6, "Section modulus", unit="mm³/m", ref="geometry")
    moments = {
        way: calc.step(f"M_Rd{way}{mark}", f * Z, "Moment of resistance", unit=PER_LENGTH, ref="Eq. 6.16")
        for way, f in strengths.items()
    }
    return Leaf(name, mark, t, strengths, moments)


def _leaves(calc: Calculation, given: Loaded, panel: Panel, ways: tuple[int, ...]) -> list[Leaf]:
    gamma, permanent, strengths = given.partial_factor, 1 in ways and given.permanent_pressure, {}

    def design(way: int, f_xk: Term, mark: str = "") -> Term:
        if way == 1 and permanent:
            return calc.step(f"f_xd1{mark}", quantity(0, "MPa"), "No bond under permanent pressure", ref="3.6.4")
        return calc.step(f"f_xd{way}{mark}", f_xk / gamma, "Design flexural strength", ref="2.4.3")

    if 1 in ways:
        sigma = _precompression(calc, given, panel)
        calc.heading("Resistance")
        strengths[1] = design(1, quantity(0, "MPa") if permanent else given.flexural_strength_parallel)
        if sigma is not None:
            strengths[1] = calc.step("f_xd1,app", strengths[1] + sigma, "Apparent flexural strength", ref="Eq. 6.17")
    if 2 in ways:
        strengths[2] = design(2, given.flexural_strength_perpendicular)
    if given.outer_leaf_thickness is None:
        return [_leaf(calc, "", "", given.thickness, strengths)]
    leaves = [_leaf(calc, "Loaded leaf: ", "", given.thickness, strengths)]
    stated = (given.outer_flexural_strength_parallel, given.outer_flexural_strength_perpendicular)
    if all(value is None for value in stated):
        calc.note("The other leaf takes none of the pressure, because its flexural strengths are not given.")
    elif not (permanent and ways == (1,)):
        calc.heading("Other leaf, with no precompression")
        names = {1: "outer_flexural_strength_parallel", 2: "outer_flexural_strength_perpendicular"}
        outer = {way: design(way, given.need(names[way]), ",o") for way in ways}
        leaves.append(_leaf(calc, "Other leaf: ", ",o", given.outer_leaf_thickness, outer))
    return leaves


def _span(calc: Calculation, given: Loaded, panel: Panel, leaf: Leaf, w: Term, way: int) -> None:
    n, L = (panel.vertical, given.height) if way == 1 else (panel.horizontal, given.length)
    assert n is not None
    title = "cantilever" if n == 2 else "vertical span" if way == 1 else "horizontal span"
    M_Ed = calc.step(f"M_Ed{way}{leaf.mark}", w * L**2 / n, f"Moment in the {title}", unit=PER_LENGTH, ref="statics")
    calc.verify(f"{leaf.name}{title}".capitalize(), M_Ed, leaf.moments[way], ref="Eq. 6.15")


def _two_way(calc: Calculation, given: Loaded, panel: Panel, leaf: Leaf, w: Term, aspect: Term) -> None:
    """By Annex E or, beyond its range, by the stronger one-way span."""
    l, mark, M_Rd = given.length, leaf.mark, leaf.moments
    mu = minimum(leaf.strengths[1] / leaf.strengths[2], 1)
    mu = calc.step(f"μ{mark.replace(',', '_')}", mu, "Orthogonal ratio", ref="5.5.5")
    tabulated = (aspect >= 0.3) & (aspect <= 2) & (mu >= 0.05) & (leaf.thickness <= quantity(250, "mm"))
    with calc.when(tabulated):
        alpha = moment_coefficient(calc, panel, mu, aspect, mark)
        for way, M, ref in ((2, alpha * w * l**2, "Eq. 5.18"), (1, mu * alpha * w * l**2, "Eq. 5.17")):
            plane = f"failure {'along' if way == 1 else 'across'} the bed joints"
            M_Ed = calc.step(f"M_Ed{way}{mark}", M, f"Moment, {plane}", unit=PER_LENGTH, ref=ref)
            calc.verify(f"{leaf.name}{plane}".capitalize(), M_Ed, M_Rd[way], ref="Eq. 6.15")
    with calc.when(~tabulated):
        calc.note("Annex E does not cover this panel, so it is taken to span one way.", ref="Annex E")
        if panel.vertical and panel.horizontal:
            upright = panel.vertical * M_Rd[1] / given.height**2 > panel.horizontal * M_Rd[2] / l**2
            for way, stronger in ((1, upright), (2, ~upright)):
                with calc.when(stronger):
                    _span(calc, given, panel, leaf, w, way)
        else:
            _span(calc, given, panel, leaf, w, 1 if panel.vertical else 2)


def _proportions(calc: Calculation, given: Loaded, panel: Panel) -> None:
    t_ef, ref = given.effective_thickness, "Annex F"
    tall = calc.step("λ_F,h", given.height / t_ef, "Height over effective thickness", ref=ref)
    if panel.left == panel.right == "free" and panel.top != "free":
        calc.require(tall <= 30, "Greatest height of a wall that is not held at its ends", ref=ref)
        return
    calc.step("λ_F,l", given.length / t_ef, "Length over effective thickness", ref=ref)
    calc.note("Compare these ratios with the serviceability charts, which are not checked here.", ref=ref)


@check(
    "ec6.bending",
    "Out-of-plane bending",
    source=EC6,
    question=questions.BENDING,
    outputs={"resistance": "design"},
)
def bending(calc: Calculation, given: Loaded) -> None:
    """A panel under uniform pressure: cases A to L of Annex E, a one-way span or a free-standing wall.

    Vertical load adds to the flexural strength along the bed joints; its eccentricity lowers the limit on that gain
    but adds no moment. Tied cavity leaves share the pressure as their moments of resistance, if the other leaf's
    strengths are given. Openings, arching, ties, shear at the supports and damp-proof courses are left out.
    `resistance` is the moment on a whole section: horizontal for a vertical span, and otherwise vertical.
    """
    begin(calc, given)
    panel = _panel(calc, given)
    if given.bedding == "face_shell":
        calc.warn("The masonry is shell bedded: check that the flexural strengths hold for its gross section.")
    ways = (1, 2) if panel.case else (1,) if panel.vertical else (2,)
    leaves, main, w_d = _leaves(calc, given, panel, ways), ways[-1], magnitude(given.lateral_pressure)
    calc.heading("Proportions")
    _proportions(calc, given, panel)
    aspect = calc.step("r_p", given.height / given.length, "Height over length", ref="geometry") if panel.case else None
    M_Rd = total(leaf.moments[main] for leaf in leaves)
    for leaf in leaves:
        calc.heading(f"{leaf.name}bending moments".capitalize())
        w = w_d
        if len(leaves) > 1:
            w = leaf.moments[main] / M_Rd * w_d
            w = calc.step(f"w_d{leaf.mark or ',i'}", w, "Share of the pressure", unit="kPa", ref="6.3.1")
        if aspect is None:
            _span(calc, given, panel, leaf, w, main)
        else:
            _two_way(calc, given, panel, leaf, w, aspect)
    width = given.length if main == 1 else given.height
    calc.output("resistance", M_Rd * width)
    calc.output("section_modulus", total(leaf.thickness**2 / 6 for leaf in leaves) * width)
    if main == 2:
        calc.output("flexural_strength", given.flexural_strength_perpendicular)
    elif not given.permanent_pressure:
        calc.output("flexural_strength", given.flexural_strength_parallel)
    calc.output("resistance_factor", 1 / given.partial_factor)
