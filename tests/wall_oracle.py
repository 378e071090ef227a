"""A wall with free sides, checked by brute force from the standards' formulas and the manual's load paths.

It imports nothing from the product. The forces are sampled at 201 heights, each route is applied whole, and the best
counts. Units are N, mm and MPa. A rule is a ratio of demand to resistance, which is infinite where nothing resists.
"""

from dataclasses import dataclass, replace

import numpy as np

XI = np.linspace(0, 1, 201)
MID = 100
PSI = 0.00689476


@dataclass(frozen=True)
class Case:
    """One design case. `shell` is the thickness of each bedded face shell, or 0 for a full bed."""

    t: float
    l: float
    h: float
    top: float
    bottom: float
    moment_top: float = 0
    moment_bottom: float = 0
    pressure: float = 0
    shear: float = 0
    shell: float = 0
    free: bool = False

    def scaled(self, factor):
        loads = ("top", "bottom", "moment_top", "moment_bottom", "pressure", "shear")
        return replace(self, **{name: factor * getattr(self, name) for name in loads})

    @property
    def N(self):
        return self.top + (self.bottom - self.top) * XI

    @property
    def own(self):
        """The moment that comes with the vertical load."""
        return self.moment_top + (0 if self.free else self.moment_bottom - self.moment_top) * XI

    @property
    def face(self):
        return self.pressure * self.l * self.h**2 / 2 * (XI**2 if self.free else XI * (1 - XI))

    @property
    def in_plane(self):
        return abs(self.shear) * self.h * XI

    @property
    def bed(self):
        return 2 * self.shell or self.t

    @property
    def A(self):
        return self.bed * self.l

    @property
    def Z(self):
        return self.l * (self.t**3 - (self.t - self.bed) ** 3) / (6 * self.t)

    @property
    def loaded(self):
        """The share of the length under a uniform block that is centred on the load."""
        return np.maximum(1 - 2 * over(self.in_plane, self.N) / self.l, 0)

    @property
    def compressed(self):
        """The share of the length in compression, with linear stress and no tension."""
        return np.minimum(1.5 * self.loaded, 1)

    @property
    def turned(self):
        """Whether it is a pier that is also checked with its length as its thickness."""
        return self.l < self.t or (self.shear != 0 and self.l < 4 * self.t)


def over(demand, resistance):
    demand, resistance = np.broadcast_arrays(np.asarray(demand, float), np.asarray(resistance, float))
    return np.divide(demand, resistance, out=np.where(demand > 0, np.inf, 0.0), where=resistance > 0)


def gate(holds):
    """A condition with no ratio of its own."""
    return 0.0 if np.all(holds) else np.inf


def restated(ratio):
    """A second measure of a limit that another rule holds. They reach 1 together, and beyond it the other counts."""
    return np.minimum(ratio, 1)


def worst(rules):
    return max(float(np.max(ratio)) for ratio in rules.values())


def best(routes):
    return min(worst(rules) for rules in routes.values())


def with_limit_load(route, case):
    """Where moments are magnified, a route is used at least as far as its load is towards the limit."""
    rules = route(case)
    low, high = worst(rules), 1.0
    if not 0 < low < 1 or worst(route(case.scaled(1 / low))) <= 1 + 1e-9:
        return rules
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (middle, high) if worst(route(case.scaled(1 / middle))) > 1 else (low, middle)
    return rules | {"limit load": low}


def ec6(c, *, fk, fb, fvk0, fxk1, gamma, gamma_shear, dutch=False, rho=1.0, creep=0.0, bond=True):
    """`creep` is the final coefficient, where the annex counts it."""
    fd = fk / gamma * min(1, 0.7 + 3e-6 * c.t * c.l)
    squash, hef, Z = fd * c.t * c.l, (2 if c.free else rho) * c.h, c.l * c.t**2 / 6
    N, M = c.N, np.abs(c.own + c.face)
    buckles = [MID, -1] if c.free else [MID]

    def annex_g(e, t, height=hef):
        x = np.clip((e + 0.002 * creep * height / t * np.sqrt(t * e)) / t, 0.05, 0.5)
        u = (height / t / np.sqrt(700 if dutch else 1000) - 0.063) / (0.73 - 1.17 * x)
        return (1 - 2 * x) * np.exp(-(u**2) / 2)

    def phi(moment, t):
        e = np.minimum(over(moment, N) + hef / 450, t)
        factor = 1 - 2 * np.clip(e / t, 0.05, 0.5)
        factor[buckles] = annex_g(e[buckles], t)
        return factor

    tall = (2 if c.free else 1) * c.h
    constant = annex_g(max(10, tall / 300), c.t, tall) if dutch else 1

    def vertical(moment):
        rules = {"vertical load": over(N, phi(moment, c.t) * c.loaded * squash), "h/t": gate(hef / c.t <= 27)}
        if c.turned:
            rules["turned"] = over(N, phi(c.in_plane, c.l) * (1 - 2 * over(moment, N) / c.t) * squash)
        if dutch:
            rules["constant eccentricity"] = over(N.max(), constant * squash)
        if c.shear:
            area = c.t * c.l * c.compressed
            cap = (0.045 if c.shell and not dutch else 0.065) * fb
            resistance = np.minimum(c.bed / c.t * fvk0 * area + 0.4 * N, cap * area) / gamma_shear
            rules["shear"] = over(abs(c.shear), resistance)
        return rules

    routes = {"no tension": vertical(M)}
    if not c.pressure:
        return routes
    # The greatest eccentricity that the load can stand at, and so the moment that it holds.
    held = N * (c.t / 2 * (1 - np.minimum(N / squash, 1)) - hef / 450)
    trial = np.linspace(0, c.t / 2, 4001)
    at = buckles[-1]
    held[at] = N[at] * (trial[annex_g(trial, c.t) * squash >= N[at]].max(initial=0) - hef / 450)
    routes["no tension"]["face load"] = restated(over(np.abs(c.face), held - np.sign(c.pressure) * c.own))
    if c.free:
        routes["no tension"]["upright"] = over(M[-1], 0.9 * N[-1] * c.t / 2)

    phi_m = phi(np.abs(c.own), c.t)[MID]
    sigma = np.minimum(N / (c.t * c.l), 0.15 * min(phi_m, constant) * fd)
    routes["flexure"] = vertical(np.abs(c.own))
    routes["flexure"]["flexure"] = over(M, (bond * fxk1 / gamma * c.compressed + sigma) * Z)
    if c.top:
        load = N[at] + 6 * abs(c.face[at]) / c.t
        routes["flexure"]["compressed face"] = over(load, phi_m * squash * c.loaded[at])
    return routes


def csa(case, *, fm, ft=0.4, dead=None):
    """`dead` is 0.9 of the permanent load at the bottom, where the loads are characteristic."""
    block, kh = 0.85 * 0.6 * fm, (2 if case.free else 1) * case.h
    ft = min(ft, 0.1) if case.free else ft

    def magnified(c, turned=False, least=0.1):
        """The moment at each height. Mid-height takes the equivalent moment of 7.7, and the least eccentricity."""
        own, face = (c.in_plane, 0 * XI) if turned else (c.own, c.face)
        depth, inertia = (c.l, c.A * c.l**2 / 12) if turned else (c.t, c.Z * c.t / 2)
        moment = own + face
        small, large = sorted(moment[[0, -1]], key=abs)
        eccentric = over(np.abs(moment), c.N)[[0, -1]].max() > 0.1 * depth
        ratio = small / large if eccentric and not c.free else 1
        slender = kh / depth >= 10 - 3.5 * ratio
        critical = 0.65 * np.pi**2 * 0.4 * min(850 * fm, 20000) * inertia / (1.5 * kh**2)
        factor = min(over(1, 1 - c.N[MID] / critical), 1e6) if slender else 1
        total = np.abs(own + factor * face)
        cm = 1 if abs(face[MID]) > np.abs(moment).max() / 2 else max(0.6 + 0.4 * ratio, 0.4)
        equivalent = cm * abs(large) if slender and not c.free else 0
        total[MID] = factor * max(equivalent, abs(moment[MID]), least * depth * c.N[MID])
        return total

    def common(c):
        rules = {"ceiling": c.N / (0.8 * block * c.A), "kh/t": gate(kh / c.t <= 30)}
        if c.shear:
            V, dv, P = abs(c.shear), 0.8 * c.l, c.bottom if dead is None else dead
            vm = 0.16 * (2 - np.clip(c.h / dv, 0.25, 1)) * np.sqrt(fm)
            grout = min(c.bed / c.t, 0.5) if c.shell else 1
            rules["diagonal"] = V / (0.6 * grout * min(vm * c.t * dv + 0.25 * P, 0.4 * np.sqrt(fm) * c.t * dv))
            rules["sliding"] = over(V, 0.6 * 0.7 * P)
            if dead is None:
                rules["bed joints"] = over(V, 0.6 * (0.16 * np.sqrt(fm) * c.A * c.compressed + c.N))
        return rules

    def breadth(c, e):
        """The bedded thickness under a block that is centred on the load."""
        if not c.shell:
            return c.t - 2 * e
        far = np.linspace(c.shell, 0, 201)
        centroid = (c.shell * (c.t - c.shell) / 2 - far * (c.t / 2 - c.shell + far / 2)) / (c.shell + far)
        return np.minimum(np.interp(e, centroid, c.shell + far), c.t - 2 * e)

    # The least eccentricity acts about one axis at a time.
    def cracked(c):
        e, actual = (np.minimum(over(magnified(c, least=least), c.N), c.t) for least in (0.1, 0))
        rules = common(c) | {"block": over(c.N, block * breadth(c, e) * c.l), "e/t": gate(e <= 0.33 * c.t)}
        if c.shear:
            length = over(c.N, block * breadth(c, actual))
            rules["in plane"] = over(c.in_plane, c.N * np.minimum((c.l - length) / 2, 0.33 * c.l))
        if c.turned:
            e = over(magnified(c, turned=True), c.N)
            narrowed = c.A * np.maximum(1 - 2 * over(np.abs(c.own + c.face), c.N) / c.t, 0)
            rules["turned"] = over(c.N, block * narrowed * (1 - 2 * e / c.l)) + gate(e <= 0.33 * c.l)
        return rules

    def uncracked(c):
        direct, along = c.N / c.A, c.A * c.l / 6
        limit = np.minimum(0.6 * ft + direct, 0.36 * fm - direct)
        rules = common(c) | {"moment": over(magnified(c) / c.Z, limit)}
        rules["both moments"] = over(magnified(c, least=0) / c.Z + c.in_plane / along, limit)
        if c.turned:
            rules["turned"] = over(magnified(c, turned=True) / along + np.abs(c.own + c.face) / c.Z, limit)
        return rules

    return {"cracked": with_limit_load(cracked, case), "uncracked": with_limit_load(uncracked, case)}


def msjc(case, *, fm, allowable, tension=None, modulus=900):
    """Unless `tension` is given, the mortar is Type S of portland cement and lime."""
    table = (33, 53) if allowable else (84, 133)
    tension = tension or table[not case.shell] * PSI
    height, r = (2 if case.free else 1) * case.h, min(case.t, case.l) / np.sqrt(12)
    R = 1 - (height / (140 * r)) ** 2 if height / r <= 99 else (70 * r / height) ** 2

    def route(c):
        direct, out, along = c.N / c.A, np.abs(c.own + c.face) / c.Z, 6 * c.in_plane / (c.A * c.l)
        if allowable:
            euler = np.pi**2 * modulus * fm * c.Z * c.t / 2 / height**2
            e = over(np.abs(c.own), c.N).max()
            shear = min(1.5 * np.sqrt(fm / PSI), 120, 37 + 0.45 * direct.min() / PSI) * PSI
            return {
                "unity": direct / (0.25 * fm * R) + (out + along) / (fm / 3),
                "tension": (out + along - direct) / tension,
                "buckling": over(c.N.max(), euler * max(1 - 0.577 * e / r, 0) ** 3 / 4),
                "shear": 1.5 * abs(c.shear) / c.A / shear,
            }

        def psi(depth):
            slenderness = height / depth * np.sqrt(12)
            return 1 if slenderness <= 45 else min(over(1, 1 - direct.max() / fm * (slenderness / 70) ** 2), 1e6)

        bending = psi(c.t) * out + (psi(c.l) if c.turned else 1) * along
        shear = min(3.8 * np.sqrt(fm / PSI), 300, 56 + 0.45 * direct.min() / PSI) * PSI
        return {
            "axial": direct / (0.6 * 0.64 * fm * R),
            "compression": (direct + bending) / (0.6 * 0.8 * fm),
            "tension": (bending - direct) / (0.6 * tension),
            "shear": abs(c.shear) / c.A / (0.8 * shear),
        }

    return {"uncracked": with_limit_load(route, case)}


def as3700(c, *, fm, fmt=0.2, dead=None):
    """On a concrete base, by the refined method. `dead` is as for CSA S304."""
    N, Fo, av = c.N, (0.5 if c.shell else 0.75) * fm * c.A, 2.5 if c.free else 1

    def crushing(x, shell):
        x, s = np.clip(x, 0.05, 0.5), shell / c.t
        return np.minimum((1 - s) / (1 - s + 2 * x), (1 - 2 * x) / (2 * s)) if shell else 1 - 2 * x

    def instability(x, q, depth):
        Sr = av * c.h / depth
        single = (1 - 2.083 * x) - (0.025 - 0.037 * x) * (1.33 * Sr - 8)
        return 0.5 * (1 + q) * single + 0.5 * (1 - 0.6 * x) * (1 - q) * (1.18 - 0.03 * Sr)

    def factors(moment, depth, shell):
        """k of the whole wall, and the crushing factor at each height."""
        x = np.minimum(over(np.abs(moment), N) / depth, 1)
        x2, x1 = sorted((x * np.sign(moment))[[0, -1]], key=abs)
        least = max(abs(x1), 0.05)
        # The least eccentricity moves both ends.
        k = instability(least, (x2 * np.sign(x1) + least - abs(x1)) / least, depth)
        if x[MID] > least:
            k = min(k, instability(x[MID], 1, depth))
        return min(k, crushing(x.max(), shell)), crushing(x, shell)

    def vertical(moment, raised=0):
        k, local = factors(moment, c.t, c.shell)
        local[MID] = k
        rules = {"vertical load": over(N.max() + raised, k * Fo)}
        rules["toe"] = restated(over(N, local * c.loaded * Fo))
        rules["in plane"] = over(c.in_plane, N * c.l / 2 * (1 - over(N, local * Fo)))
        if c.turned:
            narrowed = 1 - 2 * over(np.abs(moment), N).max() / c.t
            rules["turned"] = over(N.max(), factors(c.in_plane, c.l, 0)[0] * narrowed * Fo)
        if c.shear:
            P = c.bottom if dead is None else dead
            rules["sliding"] = over(abs(c.shear), 0.3 * min(P, 2 * c.A))
        if c.pressure:
            at = -1 if c.free else MID
            fd = min(N[at] / c.A - abs(c.own[at]) / c.Z, 0.36)
            bond = 0 if c.free else 0.6 * fmt * c.compressed[at]
            rules["7.4"] = over(abs(c.face[at]), (min(bond + fd, 1.8 * fmt) if fmt and not c.free else fd) * c.Z)
        return rules

    routes = {"eccentricity": vertical(c.own + c.face)}
    if c.pressure:
        bond = 0.6 * fmt * c.compressed
        routes["uncracked"] = vertical(c.own, np.abs(c.face).max() * c.A / c.Z)
        routes["uncracked"]["tension"] = over(np.abs(c.own + c.face) / c.Z, bond + N / c.A)
    return routes


def ec8_3(c, *, fm, fv0, confidence, gamma):
    """The 2005 edition at Damage Limitation, for a primary wall."""
    fd, V = fm / confidence, abs(c.shear)
    rules = {
        "flexure": over(c.in_plane, c.l * c.N / 2 * (1 - 1.15 * c.N / (c.A * fd))),
        "toe": restated(over(1.15 * c.N, c.A * fd * c.loaded)),
    }
    # The compressed length shortens as the shear grows, so the resistance is the greatest shear that sustains itself.
    trial = np.linspace(0, c.bottom * c.l / (2 * c.h), 20001)
    area = c.A * np.minimum(1.5 - 3 * trial * c.h / (c.bottom * c.l), 1)
    holds = trial <= np.minimum(fv0 / confidence / gamma * area + 0.4 * c.bottom, 0.065 * fd / gamma * area)
    return {"in plane": rules | {"sliding": over(V, trial[holds].max())}}
