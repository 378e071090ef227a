"""Walls under in-plane shear (3.6.2, 6.2)."""

from codecheck import (
    Calculation,
    Force,
    Inputs,
    Length,
    Moment,
    Ratio,
    Stress,
    Term,
    check,
    declare,
    derivation,
    magnitude,
    minimum,
    quantity,
    where,
)
from codecheck_plugins.ec6.annex import national
from codecheck_plugins.ec6.choices import Perpends
from codecheck_plugins.ec6.compression import Loaded, load_at_bottom, load_at_middle, moment_at_middle, sheds_moments
from codecheck_plugins.ec6.partial_factors import FACTOR, Section, design_strength, in_shear
from codecheck_plugins.ec6.reduction import at_end, at_middle, initial_eccentricity, with_constant_eccentricity
from codecheck_plugins.ec6.slenderness import slenderness_ratio
from codecheck_plugins.ec6.source import EC6
from codecheck_plugins.ec6.statics import eccentricity, fail_without_resistance, governing, require_compression
from codecheck_plugins.ec6.strength import Bedded, Jointed, begin, declare_unit_strength
from codecheck_plugins.masonry import questions, ranges


@derivation()
def initial_shear_strength(calc: Calculation, given: Jointed) -> Term:
    return national(calc, given, "initial_shear_strength")


class Spanning(Inputs):
    shear_span: Length | None = declare(
        "H_0", "Height from the base to zero in-plane moment", within=ranges.SPAN, default=None
    )


class ShearWall(Section, Bedded, Spanning):
    initial_shear_strength: Stress = declare(
        "f_vk0",
        "Initial shear strength",
        nature="characteristic, gross area",
        within=("0 MPa", "2 MPa"),
        derive=initial_shear_strength,
    )
    normalised_unit_strength: Stress = declare_unit_strength()
    partial_factor: Ratio = declare(
        "γ_M,v", "Partial factor in shear", nature="in shear", within=FACTOR, derive=in_shear, safety_factor=True
    )
    perpends: Perpends = declare("", "Perpend joints", default="unfilled")
    height: Length | None = declare("h", "Clear height", within=ranges.SPAN, default=None)
    axial_force: Force = declare("N_top", "Design vertical load at the top", per="length")
    axial_force_bottom: Force | None = declare(
        "N_bot", "Design vertical load at the bottom", per="length", default=None
    )
    in_plane_moment: Moment = declare("M_ip", "Design in-plane moment at the bottom", default="0 kN·m")
    shear_force: Force = declare("V_Ed", "Design in-plane shear", per="length")


def in_plane_eccentricity(calc: Calculation, place: str, mark: str, N: Term, M: Term, l: Term) -> Term:
    require_compression(calc, place, N, M)
    e = calc.step(f"e_l{mark}", eccentricity(M, N), "Eccentricity along the wall", ref="statics")
    fail_without_resistance(calc, e >= l / 2, f"The wall overturns: the load is beyond its end {place}", "6.2")
    return e


def _bond_and_limit(calc: Calculation, given: ShearWall) -> tuple[Term, Term, str]:
    """The part of f_vk that needs no load, the limit on f_vk, and the equation that they belong to."""
    f_vk0, f_b, filled = given.initial_shear_strength, given.normalised_unit_strength, given.perpends == "filled"
    bond, ref = (f_vk0, "Eq. 3.5") if filled else (0.5 * f_vk0, "Eq. 3.6")
    if given.bedding == "face_shell":
        strip = given.need("face_shell_thickness", why="the masonry is shell bedded")
        share = minimum(2 * strip / given.thickness, 1 if filled else 0.5)
        bond = calc.step("k_b", share, "Share of the bond that counts", ref="Eq. 3.7", basis="unconfirmed") * f_vk0
        filled, ref = False, "Eq. 3.7"
    factor = national(calc, given, "shear_limit_factor", perpends="filled" if filled else "unfilled")
    return bond, calc.step("f_vlt", factor * f_b, "Limit on the shear strength", ref="3.6.2"), ref


def _moment_above(calc: Calculation, given: "ShearWall | Overturned", mark: str) -> Term:
    """At the "top" or "mid"-height, by statics. Unless the shear span is known, it is no more than at the bottom."""
    if given.shear_force is None or given.height is None:
        return given.in_plane_moment
    M, change = magnitude(given.in_plane_moment), magnitude(given.shear_force) * given.height
    change = change if mark == "top" else change / 2
    above, balanced = magnitude(M - change), (change <= M) & (change >= M)
    if given.shear_span is None:
        advice = "give the greater as in_plane_moment"
        calc.warn(f"By statics the in-plane moment is greater at the top than at the bottom: {advice}.", change > 2 * M)
        above = minimum(above, M)
    if balanced.holds.any():  # so that rounding leaves no moment on a top that may carry no load
        above = where(balanced, quantity(0, "kN·m"), above)
    place = "the top" if mark == "top" else "mid-height"
    return calc.step(f"M_ip,{mark}", above, f"In-plane moment at {place}", ref="statics")


@check(
    "ec6.shear",
    "In-plane shear",
    source=EC6,
    question=questions.SHEAR,
    outputs={"resistance": "design", "shear_strength": "characteristic, gross area", "effective_area": "gross"},
)
def shear(calc: Calculation, given: ShearWall) -> None:
    """Shear resistance of the compressed length, with a linear stress and no tension.

    The bottom is verified and, where the vertical load differs, the top. Flanges, openings and sliding on a damp-proof
    course are left out. ec6.in_plane_bending checks the compressed part for vertical load.
    """
    begin(calc, given)
    t, l = given.thickness, given.length
    calc.require(t * l >= quantity(0.04, "m²"), "Least plan area that the standard covers", ref="scope", quiet=True)
    (bond, limit, ref), gamma = _bond_and_limit(calc, given), given.partial_factor
    V = magnitude(given.shear_force)

    def section(place: str, mark: str, N: Term, M: Term) -> tuple[Term, ...]:
        e = in_plane_eccentricity(calc, place, mark, N, M, l)
        l_c = calc.step(f"l_c{mark}", where(e <= l / 6, l, 3 * (l / 2 - e)), "Compressed length", ref="6.2")
        sigma = calc.step(f"σ_d{mark}", N / (t * l_c), "Mean stress on it", unit="MPa", ref="6.2")
        f_vk = calc.step(f"f_vk{mark}", minimum(bond + 0.4 * sigma, limit), "Shear strength", ref=ref)
        V_Rd = calc.step(f"V_Rd{mark}", f_vk / gamma * t * l_c, "Resistance", ref="Eq. 6.13")
        calc.verify(f"Shear {place}", V, V_Rd, ref="6.2")
        return V, V_Rd, f_vk, t * l_c

    N_top, N_bot = given.axial_force, given.axial_force_bottom
    worst = section("at the bottom", "", N_top if N_bot is None else N_bot, given.in_plane_moment)
    if (N_bot is not None and N_bot is not N_top) or given.shear_span is not None:
        calc.heading("Top")
        worst = governing(worst, section("at the top", ",top", N_top, _moment_above(calc, given, "top")))
    for name, term in zip(("resistance", "shear_strength", "effective_area"), worst[1:], strict=True):
        calc.output(name, term)
    calc.output("resistance_factor", 1 / gamma)


class Overturned(Loaded, Spanning):
    in_plane_moment: Moment = declare("M_ip", "Design in-plane moment at the bottom")
    shear_force: Force | None = declare("V_Ed", "Design in-plane shear", per="length", default=None)


@check(
    "ec6.in_plane_bending",
    "Compressed part of a shear wall",
    source=EC6,
    question=questions.IN_PLANE_BENDING,
    outputs={"resistance": "design", "effective_area": "gross"},
)
def in_plane_bending(calc: Calculation, given: Overturned) -> None:
    """Vertical load on the part of a shear wall that stays in compression, at the bottom, mid-height and top.

    The load stands on a uniform block centred under it, which is shorter than the compressed length of the shear check.
    Out-of-plane slenderness and eccentricity reduce the resistance as in ec6.compression. Flanges are left out.
    """
    begin(calc, given)
    f_d, _ = design_strength(calc, given)
    t, l, ratio, e_init = (
        given.thickness,
        given.length,
        slenderness_ratio(calc, given),
        initial_eccentricity(calc, given),
    )

    def section(place: str, mark: str, N: Term, M: Term, phi: Term) -> tuple[Term, ...]:
        e = in_plane_eccentricity(calc, place, mark, N, M, l)
        l_n = calc.step(f"l_n{mark}", l - 2 * e, "Length of the block centred under the load", ref="statics")
        N_Rd = calc.step(f"N_Rd{mark}", phi * t * l_n * f_d, "Resistance", ref="Eq. 6.2")
        calc.verify(f"Compressed part {place}", N, N_Rd, ref="6.2")
        return N, N_Rd, t * l_n

    calc.heading("Bottom")
    N, M, block = load_at_bottom(given), given.in_plane_moment, sheds_moments(calc, given)
    phi = at_end(calc, "bottom", N, given.moment_bottom, e_init, t, block)
    bottom = section("at the bottom", ",bot", N, M, phi)

    calc.heading("Mid-height")
    N, M = load_at_middle(calc, given), _moment_above(calc, given, "mid")
    phi = at_middle(calc, given, N, moment_at_middle(calc, given, e_init), e_init, ratio)
    if given.annex.has("constant_eccentricity"):
        phi = minimum(phi, with_constant_eccentricity(calc, given))
    middle = section("at mid-height", ",mid", N, M, phi)

    calc.heading("Top")
    N, M = given.axial_force, _moment_above(calc, given, "top")
    top = section("at the top", ",top", N, M, at_end(calc, "top", N, given.moment_top, e_init, t, block))

    _, resistance, area = governing(bottom, middle, top)
    calc.output("resistance", resistance)
    calc.output("effective_area", area)
