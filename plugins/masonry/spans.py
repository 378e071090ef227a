"""A wall that spans one way under pressure on its face, for outside plugins.

It leaves applied moments out, which `paths` and `statics` do not.
"""

from collections.abc import Callable

from codecheck import Calculation, Force, Length, Pressure, Term, declare, magnitude, maximum, where
from codecheck_plugins.masonry import ranges
from codecheck_plugins.masonry.diagrams import NO_STRESS as NO_STRESS
from codecheck_plugins.masonry.members import Edge
from codecheck_plugins.masonry.section import Section, fail_in_tension, second_moment, section_modulus


class Panel(Section):
    height: Length = declare("h", "Clear height", within=ranges.SPAN)
    top_edge: Edge = declare("", "Top edge, out of plane", default="simple")
    bottom_edge: Edge | None = declare("", "Bottom edge, out of plane", default=None)
    left_edge: Edge = declare("", "Left edge, out of plane", default="free")
    right_edge: Edge = declare("", "Right edge, out of plane", default="free")
    lateral_pressure: Pressure = declare("w", "Design pressure on the face", within=ranges.ANY)
    axial_force: Force = declare("P_top", "Design vertical load at the top", per="length", default="0 kN")
    axial_force_mid: Force | None = declare("P_mid", "Design vertical load at mid-height", per="length", default=None)
    axial_force_bottom: Force | None = declare(
        "P_bot", "Design vertical load at the bottom", per="length", default=None
    )


def verify_one_way(
    calc: Calculation,
    given: Panel,
    vertical: Callable[[Term, Term, Term, Term], Term],
    horizontal: Callable[[], Term | None],
    ref: str,
) -> None:
    """Verifies the stronger of the spans that the edges allow.

    Fixed edges count as simple, but for a cantilever's foot.
    `vertical(P, effective height, I, S)` gives the moment resistance of the whole length. `horizontal()` gives the
    design tensile strength along the courses, or None.
    """
    l, h, top, bottom = given.length, given.height, given.top_edge, given.bottom_edge
    I_n = second_moment(calc, given)
    S_n = section_modulus(calc, given, I_n)
    calc.output("section_modulus", S_n)
    spans: list[tuple[Term, Term]] = []
    if bottom != "free" and (top != "free" or bottom != "simple"):
        calc.heading("Spanning vertically" if top != "free" else "As a cantilever from a fixed foot")
        lower = given.axial_force_bottom if top == "free" else given.axial_force_mid
        P = given.axial_force if lower is None else lower
        fail_in_tension(calc, given.axial_force, P)
        M_v = vertical(P, 2 * h if top == "free" else h, I_n, S_n)
        w_v = (2 if top == "free" else 8) * M_v / (l * h**2)
        spans.append((calc.step("w_r,v", w_v, "Pressure resisted", unit="kPa", ref="statics"), M_v))
    if "free" not in (given.left_edge, given.right_edge):
        calc.heading("Spanning horizontally")
        if (strength := horizontal()) is not None:
            M_h = calc.step("M_r,h", strength * S_n * h / l, "Moment resistance of the whole height", ref=ref)
            spans.append(
                (calc.step("w_r,h", 8 * M_h / (h * l**2), "Pressure resisted", unit="kPa", ref="statics"), M_h)
            )
        elif not spans:
            given.need("horizontal_flexural_strength", why="the wall spans horizontally")
    if not spans:
        calc.out_of_scope("These edges give no one-way span: hold opposite edges, or fix the foot", ref="statics")
    w_r, M_r = spans[0]
    if len(spans) > 1:
        M_r = where(w_r >= spans[1][0], M_r, spans[1][1])
        w_r = calc.step("w_r", maximum(w_r, spans[1][0]), "The stronger span", unit="kPa", ref="statics")
    calc.output("resistance", M_r)
    calc.output("pressure_resistance", w_r)
    calc.verify("Pressure on the face", magnitude(given.lateral_pressure), w_r, ref=ref)
