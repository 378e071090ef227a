"""In-plane shear, with sliding on a bed joint (8.2.6, 9.2.6)."""

from codecheck import Calculation, Force, Term, check, declare, magnitude, minimum, sqrt
from codecheck_plugins.masonry import questions
from codecheck_plugins.masonry.section import Section, Vertical, fail_in_tension, least, load_at_bottom, net_area
from codecheck_plugins.msjc.source import MSJC
from codecheck_plugins.msjc.strength import STRENGTHS, require_strength, usable_strength
from codecheck_plugins.msjc.stresses import Bonded, reduction

# The factor on √f'm, the ceiling, and the bond of a bed joint (not grouted, grouted, stack bond), all in psi.
LIMITS = {"strength": (3.8, 300, (56, 90, 23)), "allowable": (1.5, 120, (37, 60, 15))}


class ShearWall(Bonded, Section, Vertical):
    shear_force: Force = declare("V", "Design in-plane shear", per="length")


def _shear_strength(calc: Calculation, given: ShearWall, f_m: Term, N: Term, ref: str) -> Term:
    (root, ceiling, bonds), stack, recalled = LIMITS[given.method], given.bond == "stack", given.method == "strength"
    k = calc.constant("k_v", root, "Factor for diagonal tension", ref=ref, basis="unconfirmed" if recalled else None)
    diagonal = calc.step("v_1", k * sqrt(f_m.in_("psi")), "Diagonal tension", unit="psi", ref=ref)
    most = calc.constant("v_2", ceiling, "Ceiling", unit="psi", ref=ref, basis="unconfirmed" if recalled else None)
    joint = calc.constant(
        "v_0",
        bonds[2 if stack else given.grouted],
        "Limit in stack bond" if stack else f"Bond of a bed joint, {'' if given.grouted else 'not '}fully grouted",
        unit="psi",
        ref=ref,
        basis="unconfirmed" if recalled and (stack or not given.grouted) else None,
    )
    if not stack:
        joint = calc.step("v_3", joint + 0.45 * N / given.net_area, "Sliding on a bed joint", ref=ref)
    return calc.step("F_v", minimum(diagonal, most, joint), "Shear strength", ref=ref, output="shear_strength")


@check(
    "msjc.shear",
    "In-plane shear and sliding",
    source=MSJC,
    question=questions.SHEAR,
    outputs={
        "resistance": "design or allowable",
        "shear_strength": "nominal or allowable",
        "effective_area": "net area",
    },
    calls=STRENGTHS,
)
def shear(calc: Calculation, given: ShearWall) -> None:
    """The least of diagonal tension, a ceiling, and sliding on the bed joint that carries the least load.

    The section is uncracked, which msjc.in_plane_bending verifies. Stack bond takes the lowest limit, with no gain from
    open-end units. Sliding on flashing or another material is left out.
    """
    f_m, A_n, ref = (
        usable_strength(calc, given),
        net_area(calc, given),
        "9.2.6.1" if given.method == "strength" else "8.2.6",
    )
    calc.output("effective_area", A_n)
    N = least(given.axial_force, load_at_bottom(given))
    fail_in_tension(calc, N)
    F_v, phi = _shear_strength(calc, given, f_m, N, ref), reduction(calc, given, 0.8, "shear")
    resistance = F_v * A_n / 1.5 if phi is None else phi * F_v * A_n
    description = "Resistance, with a peak stress of 1.5 times the mean" if phi is None else "Resistance"
    V_r = calc.step("V_r", resistance, description, unit="kN", ref=ref, output="resistance")
    calc.verify("In-plane shear", magnitude(given.shear_force), V_r, ref=ref)
    require_strength(calc, given)
