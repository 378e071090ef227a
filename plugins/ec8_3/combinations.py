"""The seismic combination of actions, G + Σ ψ_2 Q ± E."""

from itertools import product

from codecheck import Action, Calculation, Combination, Inputs, Source, Term, derivation

BASIS = Source("EN 1990:2002", note="Recommended values. The standard's text was not consulted.")
QUASI_PERMANENT = {
    "domestic": 0.3,
    "office": 0.3,
    "assembly": 0.6,
    "shopping": 0.6,
    "storage": 0.8,
    "light_vehicles": 0.6,
    "heavy_vehicles": 0.3,
    "roof": 0.0,
    "nordic_or_high": 0.2,
    "snow": 0.0,
    "wind": 0.0,
}


class Acting(Inputs):
    actions: tuple[Action, ...]


@derivation("Seismic combination of actions", source=BASIS)
def combinations(calc: Calculation, given: Acting) -> list[Combination]:
    """One action of each group acts at a time. Accidental actions do not act with an earthquake."""
    ref = "EN 1990, seismic"
    psi: dict[str, Term] = {}
    groups: dict[str, list[tuple[str, Term | float]]] = {}
    idle: dict[str, float] = {}
    for action in given.actions:
        factor: Term | float = 1.0
        if action.type == "accidental":
            idle[action.name] = 0.0
            continue
        if action.type not in ("permanent", "earth", "seismic"):
            row = action.category or action.type
            if row not in psi:
                title = f"Quasi-permanent factor: {row.replace('_', ' ')}"
                psi[row] = calc.constant(f"ψ_2,{row.partition('_')[0]}", QUASI_PERMANENT[row], title, ref=ref)
            factor = psi[row]
        groups.setdefault(action.group or f"action {action.name}", []).append((action.name, factor))
    return [Combination({**idle, **dict(chosen)}, ref) for chosen in product(*groups.values())]
