"""Warnings for a pier whose vertical load is so high that flexure, and its drift limit, take over from shear."""

from codecheck import Calculation, Condition, Term

# The resistance in flexure, ν (1 − 1.15 ν), is greatest here.
PEAK = 1 / (2 * 1.15)
# Above this, the Italian Circolare 7/2019 lowers the drift limit in flexure.
HEAVY = 0.2


def warn_of_heavy_load(calc: Calculation, flexural: Condition, nu: Term, gains_drift: Condition) -> None:
    """`gains_drift` holds where the vertical load has moved the pier from a smaller drift limit to that of flexure."""
    calc.warn(
        "Flexure governs at this vertical load, and gives a greater drift limit than shear, which may govern under "
        "less load. More load does not make a pier more ductile: do not rely on this limit, and compare the drift with "
        "the limit in shear too.",
        flexural & gains_drift,
    )
    calc.warn(
        "The vertical load is so high that it lowers the resistance in flexure (ν above 0.43, with none left at 0.87). "
        "The toe crushes with little warning, whatever the drift limit.",
        flexural & (nu > PEAK),
    )
