"""ASCE 7-10 combinations of gravity, wind and earth. ASCE 7-16 has the same."""

from codecheck import Action, Basis, Calculation, Combination, derivation
from codecheck_plugins.masonry.factors import Row, roof_or_snow, tabulated, with_earth
from codecheck_plugins.msjc.source import ASCE7, Method

GUIDANCE = "TMS and IMI guidance"
ROWS = {
    "strength": (
        Row("1", {"D": 1.4}),
        Row("2", {"D": 1.2, "L": 1.6, "R": 0.5}),
        Row("3a", {"D": 1.2, "R": 1.6, "L": 1.0}),
        Row("3b", {"D": 1.2, "R": 1.6, "W": 0.5}),
        Row("4", {"D": 1.2, "W": 1.0, "L": 1.0, "R": 0.5}),
        Row("5", {"D": 1.2, "W": 1.0}, helping=0.9),
    ),
    "allowable": (
        Row("1", {"D": 1.0}),
        Row("2", {"D": 1.0, "L": 1.0}),
        Row("3", {"D": 1.0, "R": 1.0}),
        Row("4", {"D": 1.0, "L": 0.75, "R": 0.75}),
        Row("5", {"D": 1.0, "W": 0.6}),
        Row("6", {"D": 1.0, "W": 0.45, "L": 0.75, "R": 0.75}),
        Row("7", {"D": 1.0, "W": 0.6}, helping=0.6),
    ),
}
LETTERS = {"permanent": "D", "imposed": "L", "snow": "R", "wind": "W", "earth": "H"}
# The factor on earth pressure, and the permanent load that goes with it alone.
EARTH = {
    "strength": (1.6, Row("H", {"D": 1.2}, helping=0.9)),
    "allowable": (1.0, Row("H", {"D": 1.0}, helping=0.6)),
}
# No listed case has imposed load with reduced dead load, which governs a partition or a barrier.
PUSHED = {
    "strength": Row("P", {"D": 1.2, "L": 1.6}, helping=0.9),
    "allowable": Row("P", {"D": 1.0, "L": 1.0}, helping=0.6),
}


class Acting(Method):
    actions: tuple[Action, ...]


@derivation("Load combinations", source=ASCE7)
def combinations(calc: Calculation, given: Acting) -> list[Combination]:
    """Roof live load and snow never act together. The cases are numbered in order here, without earthquake."""
    letters = {a: "R" if a.category == "roof" else LETTERS[a.type] for a in given.actions if a.type in LETTERS}
    method = given.method
    rows, pushed = list(ROWS[method]), [PUSHED[method]]
    if "H" in letters.values():
        number, alone = EARTH[method]
        basis: Basis | None = None if method == "strength" else "unconfirmed"
        earth = calc.constant("γ_H", number, "Earth pressure that does harm", ref="ASCE 7-10", basis=basis)
        rows, pushed = with_earth(rows, earth, alone), with_earth(pushed, earth, alone)[:1]
    found = roof_or_snow(tabulated(calc, letters, rows, "ASCE 7-10"), given.actions)
    if any(action.lateral and letter == "L" for action, letter in letters.items()):
        rule = "Imposed load that pushes sideways also acts with reduced dead load. This is guidance, not ASCE 7."
        calc.note(rule, ref=GUIDANCE, basis="unconfirmed")
        sideways = {action: letter for action, letter in letters.items() if action.lateral or letter in "DH"}
        found += tabulated(calc, sideways, pushed, GUIDANCE)
    if not (winds := {action.name for action in letters if action.type == "wind"}):
        return found
    calc.warn("Wind actions are taken at strength level. If they are not, override k_W.")
    k_W = calc.constant("k_W", 1.0, "Strength-level wind over the wind that is given", ref="ASCE 7-10")
    return [Combination({n: k_W * f if n in winds else f for n, f in c.factors.items()}, c.ref) for c in found]
