"""NBC combinations of gravity, wind and earth, each with and without its companion."""

from codecheck import Action, Calculation, Combination, Inputs, derivation
from codecheck_plugins.csa_s304.source import NBC
from codecheck_plugins.masonry.factors import Row, roof_or_snow, tabulated, with_earth

ROWS = (
    Row("1", {"D": 1.4}, helping=0.9),
    Row("2a", {"D": 1.25, "L": 1.5, "S": 1.0}, helping=0.9),
    Row("2b", {"D": 1.25, "L": 1.5, "W": 0.4}, helping=0.9),
    Row("3a", {"D": 1.25, "S": 1.5, "L": 1.0}, helping=0.9),
    Row("3b", {"D": 1.25, "S": 1.5, "W": 0.4}, helping=0.9),
    Row("4a", {"D": 1.25, "W": 1.4, "L": 0.5}, helping=0.9),
    Row("4b", {"D": 1.25, "W": 1.4, "S": 0.5}, helping=0.9),
)
LETTERS = {"permanent": "D", "imposed": "L", "snow": "S", "wind": "W", "earth": "H"}


class Acting(Inputs):
    actions: tuple[Action, ...]


@derivation("Load combinations", source=NBC)
def combinations(calc: Calculation, given: Acting) -> list[Combination]:
    """Earthquake is left out. Importance factors must be in the loads already."""
    calc.note("These factors are taken to be those of the 2015 and 2020 editions.", ref="NBC", basis="unconfirmed")
    letters = {action: LETTERS[action.type] for action in given.actions if action.type in LETTERS}
    rows = list(ROWS)
    if "H" in letters.values():
        earth = calc.constant("γ_H", 1.5, "Earth pressure, in cases 2 to 4", ref="NBC", basis="unconfirmed")
        rows = with_earth(ROWS, earth, Row("2h", {"D": 1.25}, helping=0.9))
    found = roof_or_snow(tabulated(calc, letters, rows, "NBC"), given.actions)
    stored = {action.name for action in given.actions if action.category == "storage"}
    if not stored or not {"S", "W"} & set(letters.values()):
        return found
    more = calc.constant("Δγ_L", 0.5, "Added to the companion factor for storage", ref="NBC", basis="unconfirmed")
    return [
        Combination({name: f + more if name in stored else f for name, f in c.factors.items()}, c.ref)
        if c.ref.endswith(("3a", "4a"))
        else c
        for c in found
    ]
