"""A wall's vertical load against k F_o (7.3), about both axes and on the part that an in-plane moment compresses."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from codecheck import Calculation, Term, magnitude, maximum, minimum, quantity, sqrt, where
from codecheck_plugins.as3700.section import basic_capacity
from codecheck_plugins.as3700.slenderness import Bulge, crushing, reduction, slenderness
from codecheck_plugins.as3700.source import ASSUMPTION
from codecheck_plugins.as3700.walls import Working
from codecheck_plugins.masonry import peaks
from codecheck_plugins.masonry.diagrams import FLAT, Diagram, Level, acts, greatest, lever, rows
from codecheck_plugins.masonry.paths import is_pier
from codecheck_plugins.masonry.statics import fail_without_resistance, verify_unless_idle


def eccentricity(calc: Calculation, name: str, place: str, F: Term, M: Term) -> Term:
    """M / F. Masonry carries no net tension, nor a moment with no load to hold it shut."""
    fail_without_resistance(calc, F < 0, f"The wall is in net tension {place}")
    e = quantity(0, "mm")
    if acts(M):
        fail_without_resistance(calc, (F <= 0) & (magnitude(M) > 0), f"There is a moment but no load {place}")
        e = lever(M, F)
    return calc.step(name, e, f"Eccentricity {place}", unit="mm", ref="7.3.4.4")


@dataclass(frozen=True, eq=False)
class Basic:
    """The capacity and the load that every route sets against each other."""

    wall: Working

    def capacity(self) -> tuple[Term, Term]:
        calc, given = self.wall.calc, self.wall.given
        given.need("masonry_strength", why="the vertical load is verified with the load on the face")
        return basic_capacity(calc, given, given.length)

    def load(self) -> Term:
        return self.wall.calc.step("F_d", greatest(self.wall.forces.axial), "Greatest design load", ref="7.3.1")


@dataclass(frozen=True, eq=False)
class Crushing:
    """`moment` gives the out-of-plane moments that count as eccentricities. Where the wall is `elastic`, the load on
    its face is left out of those, and stresses the compressed face of the uncracked section."""

    basic: Basic
    moment: Callable[[], Diagram]
    elastic: bool = False

    @property
    def wall(self) -> Working:
        return self.basic.wall

    def _ends(self, M: Diagram, mark: str = "") -> tuple[tuple[Term, Term], Bulge | None]:
        calc, (top, mid, bottom) = self.wall.calc, self.wall.forces.levels(M)
        ends = tuple(eccentricity(calc, f"e_{at.mark}{mark}", at.place, at.N, at.M) for at in (top, bottom))
        fail_without_resistance(calc, mid.N < 0, "The wall is in net tension at mid-height")
        # The slack keeps the rounding of the mean from counting as a further moment.
        beyond = magnitude(M.mid) > magnitude(M.top + M.bottom) / 2 + quantity(0.001, "kN·m")
        if not beyond.holds.any():
            return (ends[0], ends[1]), None
        with calc.when(beyond, quiet=True):
            e = eccentricity(calc, f"e_mid{mark}", mid.place, mid.N, mid.M)
        return (ends[0], ends[1]), Bulge(magnitude(e), beyond)

    def _capacity(self) -> tuple[Term, Term, Term]:
        """The capacity, and the slenderness and the factor behind it."""
        calc, given, (F_o, _) = self.wall.calc, self.wall.given, self.wall.calc.once(self.basic.capacity)
        calc.heading("Eccentricities")
        ends, bulge = self._ends(self.moment())
        if given.method == "refined" and given.floor_bearing is not None:
            message = (
                "A floor bears from one side, yet the load is concentric. On the full thickness, a floor acts at t/6."
            )
            calc.warn(message, magnitude(ends[0]) <= 0)
        calc.heading("Slenderness and capacity")
        h_ef = given.need("effective_height", why="or give height")
        S = slenderness(calc, given, "S_rs" if given.method == "simple" else "S_r")
        k = reduction(calc, given, S, ends, bulge)
        held = sum(edge != "free" for edge in (given.left_edge, given.right_edge))
        if given.method == "refined" and held and given.bond != "stack" and (helps := k < 0.2).holds.any():
            with calc.when(helps):
                calc.heading("With the help of the sides, which holds up to 0.2 F_o")
                a_h = calc.constant(
                    "a_h", 1.0 if held == 2 else 2.5, "Horizontal slenderness coefficient", ref="7.3.4.3"
                )
                panel = minimum(S, 0.7 / given.thickness * sqrt(h_ef * a_h * given.length))
                panel = calc.step("S_r,p", panel, "Slenderness ratio of the panel", ref="7.3.4.3")
                most = calc.step(
                    "k_p", minimum(reduction(calc, given, panel, ends, bulge), 0.2), "Factor", ref="7.3.4.3"
                )
            S, k = (where(helps, new, old) for new, old in ((panel, S), (maximum(most, k), k)))
        return calc.step("F_c", k * F_o, "Compressive capacity", ref="7.3"), S, k

    def _lateral(self) -> Term | None:
        """The load that stresses the compressed face as much as the moment of the load on the face does."""
        calc, forces = self.wall.calc, self.wall.forces
        if not self.elastic or not acts(M_w := forces.lateral(forces.moment())):
            return None
        A, Z = self.wall.section()
        title = "Load that stresses the compressed face as the load on the face does"
        return calc.step("F_w", magnitude(M_w) * A / Z, title, ref=ASSUMPTION)

    def vertical(self) -> None:
        calc, forces, M = self.wall.calc, self.wall.forces, self.moment()
        (F_o, _), F_d = calc.once(self.basic.capacity), calc.once(self.basic.load)
        calc.output("resistance", quantity(0, "kN"))
        F_c, S, k = calc.once(self._capacity)
        calc.output("resistance", F_c)
        F_w = calc.once(self._lateral)
        calc.verify("Compression", F_d if F_w is None else F_d + F_w, F_c, ref="7.3")

        def at_peak(level: Level) -> None:
            calc.verify(f"Crushing {level.place}", level.N, self._crushed(level) * F_o, ref="7.3.4.5")

        forces.at_peak(peaks.of_ratio(M, forces.axial), "the eccentricity", M, FLAT, at_peak)
        depth = self.wall.given.need("effective_height") / S
        self._turned((self.wall.given.length < maximum(depth, self.wall.given.thickness)).holds, F_c)
        calc.output("slenderness", S)
        calc.output("slenderness_factor", k)

    def _crushed(self, level: Level) -> Term:
        """The factor of a section, with no allowance for slenderness."""
        calc, given = self.wall.calc, self.wall.given
        e = eccentricity(calc, f"e_{level.mark}", level.place, level.N, level.M)
        x = calc.step(
            f"x_{level.mark}", maximum(magnitude(e) / given.thickness, 0.05), "Eccentricity ratio", ref="7.3.4.5"
        )
        return crushing(calc, given, x, f"k_{level.mark}")

    def _turned(self, among: Any, F_c: Term | None = None) -> None:
        """A pier about its other axis, on the width that its out-of-plane eccentricity leaves."""
        calc, given, forces = self.wall.calc, self.wall.given, self.wall.forces
        t, l = given.thickness, given.length

        def about_the_other_axis() -> None:
            calc.heading("About the other axis, with the length as the thickness")
            calc.require(l >= quantity(90, "mm"), "Least thickness", ref="7.3.1", quiet=True)
            ends, bulge = self._ends(forces.in_plane(), ",y")
            S = calc.step("S_r,y", given.need("effective_height") / l, "Slenderness ratio", ref="7.3.4.3")
            capacity = reduction(calc, given, S, ends, bulge, l) * calc.once(self.basic.capacity)[0]
            if acts(*(M := self.moment())):
                e = greatest([where(at.N > 0, magnitude(at.M) / at.N, 0) for at in forces.levels(M)])
                capacity = capacity * maximum(
                    1 - 2 * calc.step("e_x", e, "Eccentricity out of plane", ref="statics") / t, 0
                )
            capacity = calc.step("F_c,y", capacity, "Compressive capacity", ref="7.3")
            if F_c is not None:
                calc.output("resistance", minimum(F_c, capacity))
            calc.verify("Compression about the other axis", calc.once(self.basic.load), capacity, ref="7.3")

        calc.part(about_the_other_axis, rows(among))

    def _resistance(self, level: Level) -> tuple[Term, Term]:
        """A section's load, with that which stands for the load on the face, and its capacity on the whole length."""
        calc, forces = self.wall.calc, self.wall.forces
        F_w = calc.once(self._lateral) if level.mark == ("bot" if forces.cantilever else "mid") else None
        capacity = (
            calc.once(self._capacity)[0]
            if level.mark == "mid"
            else self._crushed(level) * calc.once(self.basic.capacity)[0]
        )
        return level.N if F_w is None else level.N + F_w, capacity

    def in_plane(self) -> None:
        """On a block that is centred under the load."""
        calc, l, M = self.wall.calc, self.wall.given.length, self.moment()

        def verify(level: Level) -> None:
            place, mark, F, _, moment = level
            demand, capacity = self._resistance(level)
            held = maximum(F * l / 2 * (1 - demand / capacity), 0)
            held = where(capacity > 0, held, 0) if capacity.magnitude.min() <= 0 else held
            M_c = calc.step(f"M_c,{mark}", held, "In-plane moment that the load holds", unit="kN·m", ref=ASSUMPTION)
            if mark == "bot":
                calc.output("moment_resistance", M_c)
            with calc.when((M_c > 0) | (demand <= capacity), quiet=True):
                verify_unless_idle(calc, f"In-plane moment {place}", magnitude(moment), M_c, ASSUMPTION)
            with calc.when((F > 0) & ((magnitude(moment) <= M_c) | (demand > capacity)), quiet=True):
                l_n = calc.step(f"l_n,{mark}", l - 2 * magnitude(moment) / F, "Length of the block", ref="statics")
                calc.verify(f"Compressed part {place}", demand, capacity * l_n / l, ref=ASSUMPTION)

        self._over_the_height(M, verify)

    def in_plane_uncracked(self, bond: Callable[[], Term]) -> None:
        """With linear stress, where `bond` gives the design tension that holds the heel down."""
        calc, forces, l = self.wall.calc, self.wall.forces, self.wall.given.length
        f_t, (A, Z), M, M_ip = (
            bond(),
            self.wall.section(),
            forces.moment() if self.elastic else self.moment(),
            forces.in_plane(),
        )
        candidate = peaks.of_ratio(M, forces.axial, (f_t * A).magnitude, M_ip, (A * l / 6 / Z).magnitude ** -1)

        def stress(level: Level) -> Term:
            along = 6 * magnitude(level.M_ip) / (A * l)
            return along + magnitude(level.M) / Z if acts(level.M) else along

        level = forces.worst(M, M_ip, [candidate], lambda at: stress(at) / (f_t + at.N / A))
        f_b = calc.step("f_b", stress(level), "Bending stress at the heel", ref="statics")
        verify_unless_idle(calc, "Tension at the heel", f_b, f_t + level.N / A, ASSUMPTION)
        calc.output("moment_resistance", (f_t * A + forces.axial.bottom) * l / 6)

        def verify(level: Level) -> None:
            demand, capacity = self._resistance(level)
            toe = demand + 6 * magnitude(level.M_ip) / l
            calc.verify(f"Compression at the toe, {level.place}", toe, capacity, ref=ASSUMPTION)

        self._over_the_height(self.moment(), verify)

    def _over_the_height(self, M: Diagram, verify: Callable[[Level], None]) -> None:
        calc, given, forces = self.wall.calc, self.wall.given, self.wall.forces
        calc.note(
            "The standard's rule for in-plane moment was not found: this one is from statics.", basis="unconfirmed"
        )
        calc.once(self._capacity)
        for level in reversed(forces.levels(M, forces.in_plane())):
            calc.heading(level.place.capitalize())
            verify(level)
        forces.at_peak(peaks.of_ratio(M, forces.axial), "the eccentricity", M, forces.in_plane(), verify)
        self._turned(is_pier(given.length, given.thickness))
