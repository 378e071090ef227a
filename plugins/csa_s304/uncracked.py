"""The route in flexure: the section stays uncracked, with linear stress (7.2)."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from codecheck import Term, magnitude, maximum, minimum, quantity, where
from codecheck_plugins.csa_s304.sections import Sections
from codecheck_plugins.masonry import peaks
from codecheck_plugins.masonry.diagrams import FLAT, Diagram, Level, acts, greatest, rows
from codecheck_plugins.masonry.elastic import Axis, share_of_limit, verify_margin
from codecheck_plugins.masonry.statics import verify_unless_idle

_STRESSES = ("Compression", "Flexural tension")
_RELIES = "the wall relies on flexural tension. Give Table 5's value or, for concrete units, the mortar_type"


@dataclass(frozen=True, eq=False)
class Uncracked:
    """With no known tensile strength, none is counted."""

    wall: Sections

    def bond(self) -> Term | float:
        return 0 if (f_t := self.wall.tension()) is None else self.wall.phi * f_t

    def _crushing(self) -> Term:
        return 0.6 * self.wall.phi * self.wall.given.masonry_strength

    def moment_resistance(self, P: Term, mark: str, S: Term | None = None) -> Term:
        wall, f_a = self.wall, P / self.wall.area
        stress = maximum(minimum(self.bond() + f_a, self._crushing() - f_a), 0)
        S = wall.across().S if S is None else S
        return wall.calc.step(f"M_u,{mark}", stress * S, "Moment resistance, uncracked", ref="7.2")

    def ask_for_tension(self, P: Term, M: Term, M_u: Term) -> None:
        """Where more tension could help."""
        if self.wall.tension() is None:
            helps = 2 * P / self.wall.area < self._crushing()
            self.wall.calc.ask_if((M_u < M) & helps, "flexural_strength", _RELIES)

    def _verify(self, title: str, mark: str, P: Term, M: Term, S: Term) -> Term:
        M_u = self.moment_resistance(P, mark, S)
        self.ask_for_tension(P, M, M_u)
        verify_unless_idle(self.wall.calc, title, M, M_u, "7.2")
        return M_u

    def _shares(self, P: Term, steady: Term | None, bending: Term, p: Term | float) -> list[Term]:
        """The true margins in compression and in tension, of a section with these flexural stresses."""
        f_a, bond = P / self.wall.area, self.bond()
        shares = [share_of_limit(f_a if steady is None else f_a + steady, bending, self._crushing(), p)]
        if isinstance(bond, Term):
            tension = share_of_limit(-f_a if steady is None else steady - f_a, bending, bond, p)
            shares.append(tension if bond.magnitude.min() > 0 else where(bond > 0, tension, 0))
        return shares

    def column(self, axis: Axis, M: Diagram, other: Diagram = FLAT) -> None:
        """Verifies the moments about one axis, with any about the `other` added."""
        wall, calc, forces, S = self.wall, self.wall.calc, self.wall.forces, axis.S
        (M_p, p), side = wall.magnified(axis, M), ", about the other axis" if axis.mark else ""
        calc.verify("Axial load", greatest(forces.axial), wall.axial, ref="7.4")
        shares: dict[str, list[Term]] = {stress: [] for stress in _STRESSES}
        ratios: list[Term] = []

        def verify(level: Level, among: Any = True) -> None:
            place, mark, P, moment, crossing = level
            between = mark in (*M_p, "z")
            primary = M_p.get(mark, magnitude(moment))
            whole, steady = primary, magnitude(crossing) / wall.across().S if acts(crossing) else None
            if between:
                whole = wall.total(mark, axis, primary, p)
            whole = whole if steady is None else whole + steady * S
            M_u = self._verify(f"Uncracked section {place}{side}", mark + axis.mark, P, whole, S)
            for found, share in zip(
                shares.values(), self._shares(P, steady, primary / S, p if between else 0), strict=False
            ):
                found.append(share if np.all(among) else where(rows(among), share, 0))
            ratios.append(where(rows(among) & (whole > 0), whole / M_u, 0))

        for level in forces.levels(M, other):
            if level.mark in M_p or acts(level.M, level.M_ip):
                calc.heading(level.place.capitalize())
                verify(level)
        xi = peaks.of_ratio(M, forces.axial, (self.bond() * wall.area).magnitude)
        forces.at_peak(xi, "the tension", M, other, lambda level: verify(level, peaks.is_apart(xi)))
        verify_margin(calc, shares, greatest(ratios), "7.7")

    def margin(self, axis: Axis, level: Level, p: Term) -> None:
        """Of a section with its primary moment, and with the in-plane one added."""
        shares = self._shares(level.N, magnitude(level.M_ip) / self.wall.along().S, magnitude(level.M) / axis.S, p)
        with self.wall.calc.when(p > 0, quiet=True):
            verify_margin(self.wall.calc, {s: [u] for s, u in zip(_STRESSES, shares, strict=False)}, quantity(0), "7.7")

    def in_plane(self, level: Level) -> Term:
        """Verifies one section, with its out-of-plane moment added. It returns the moment resistance."""
        wall, calc, S = self.wall, self.wall.calc, self.wall.along().S
        place, mark, P, across, along = level
        M = magnitude(along)
        if acts(across):
            title = "In-plane moment that gives the stress of both"
            M = calc.step(f"M_s,{mark}", M + magnitude(across) * S / wall.across().S, title, ref="statics")
        M_u = self._verify(f"In-plane moment {place}", mark, P, M, S)
        stress = P / wall.area + M / S
        with calc.when((M > 0) & (M_u >= M) & (stress * M_u > self._crushing() * M), quiet=True):
            calc.verify(f"Compression {place}", stress, self._crushing(), ref="7.2")
        return M_u
