"""The ways in which a wall can carry load on its face (6.4). One of them is enough."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from codecheck import Calculation, quantity
from codecheck_plugins.ec6.bond import Bond
from codecheck_plugins.ec6.panels import Panel
from codecheck_plugins.ec6.strength import begin
from codecheck_plugins.ec6.thrust import Thrust
from codecheck_plugins.ec6.walls import Wall, Working
from codecheck_plugins.masonry.diagrams import Diagram
from codecheck_plugins.masonry.paths import Part, Route, Work, carry, restraint, spanning, supports


def verify_wall(calc: Calculation, given: Wall, own: Part) -> None:
    begin(calc, given)
    wall = Working(calc, given)
    if own != "face":
        wall.strength()
        wall.slenderness()
        calc.output("masonry_strength", given.masonry_strength)
        calc.output("resistance_factor", 1 / given.partial_factor)
    carry(calc, wall.forces, list(_routes(wall, own)), own)


def _routes(wall: Working, own: Part) -> Iterator[Route]:
    calc, given, forces, bond = wall.calc, wall.given, wall.forces, Bond(wall)
    thrust, upright = cache(partial(Thrust, wall)), spanning(forces)

    def without_tension(title: str, moment: Callable[[], Diagram], limit: Work | None = None) -> Route:
        def needs() -> None:
            wall.strength()
            if limit:
                limit()

        way = thrust(moment)
        return Route(
            f"{title}, with no tension",
            way.vertical,
            way.face,
            way.in_plane,
            needs=needs if limit or own == "face" else None,
        )

    def in_flexure(title: str, face: Callable[[], None], moment: Callable[[], Diagram] = forces.eccentric) -> Route:
        # Moments alone are checked with no tension, unless there are flexural strengths to go by.
        way, needs = thrust(moment), bond.strength if forces.pressure is None else None
        return Route(f"{title}, in flexure", way.vertical, face, way.in_plane, leans=True, needs=needs)

    if own != "face" and not forces.pushed.any():
        yield without_tension(upright, forces.moment)
        return
    held = supports(calc, given)
    if held.upright or forces.pressure is None:
        yield without_tension(upright, forces.moment)
        yield in_flexure(upright, lambda: bond.span(forces.moment()))
    if forces.pressure is None:
        return
    if held.upright and (stated := restraint(calc, given, forces)):
        yield without_tension("With the stated end restraint", forces.restrained(stated[0]), stated[1])
    if held.top == held.bottom == "fixed":
        fixed = forces.restrained(quantity(1) / 24)
        yield without_tension("Between fixed ends", fixed)
        yield in_flexure("Between fixed ends", lambda: bond.span(fixed()))
    if (panel := Panel(*held[:4])).spans_both_ways:
        yield in_flexure("Spanning both ways", partial(bond.two_way, panel))
    if n := held.sideways:
        n = 12 if held.left == held.right == "fixed" else n
        yield in_flexure("Spanning horizontally", partial(bond.sideways, n), forces.applied)
