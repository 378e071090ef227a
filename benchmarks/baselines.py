"""The formulas of `ec6.compression` with the recommended annex, written again in each tool that it is compared with.

Rows hold plain numbers in the units of `UNITS`. Every function returns the utilisation.
"""

import math
from collections.abc import Mapping
from functools import cache
from math import exp, sqrt
from typing import Any

import numpy as np

UNITS = {
    "masonry_strength": "MPa",
    "partial_factor": "",
    "modulus_ratio": "",
    "creep_coefficient": "",
    "thickness": "mm",
    "length": "mm",
    "effective_height": "mm",
    "axial_force": "kN",
    "moment_top": "kN·m",
    "moment_mid": "kN·m",
    "moment_bottom": "kN·m",
}


def random_rows(count: int, seed: int = 1) -> dict[str, Any]:
    """Columns of walls within the standard's scope, on both sides of the creep limit and of failure."""
    random = np.random.default_rng(seed)
    thickness, force = random.choice([140.0, 190.0, 215.0], count), random.uniform(50, 500, count).round(1)
    moments = {
        f"moment_{place}": (force * thickness * random.uniform(-0.2, 0.2, count) / 1000).round(2)
        for place in ("top", "mid", "bottom")
    }
    return {
        "masonry_strength": random.uniform(3, 10, count).round(2),
        "partial_factor": random.choice([1.7, 2.3, 2.7], count),
        "modulus_ratio": random.choice([700.0, 1000.0], count),
        "creep_coefficient": random.choice([1.0, 1.5], count),
        "thickness": thickness,
        "length": random.uniform(600, 4000, count).round(),
        "effective_height": random.uniform(1800, 3500, count).round(),
        "axial_force": force,
        **moments,
    }


def row_of(columns: Mapping[str, Any], index: int) -> dict[str, float]:
    return {name: float(values[index]) for name, values in columns.items()}


def _peak_depth(top: float, mid: float, bottom: float) -> float:
    """Where the parabola through the three moments turns, over the height; an end, if it does not between them."""
    bulge = 4 * mid - 2 * (top + bottom)
    return min(max(0.5 + (bottom - top) / (2 * bulge), 0), 1) if bulge else 0


def numpy_compression(rows: Mapping[str, Any]) -> Any:
    """Each value is an array or a number. The result is infinite with no resistance, and NaN out of scope."""
    t, h, force = rows["thickness"], rows["effective_height"], rows["axial_force"] * 1e3
    area = t * rows["length"]
    squash = area * np.minimum(0.7 + 3e-6 * area, 1) * rows["masonry_strength"] / rows["partial_factor"]
    ratio, initial, least = h / t, h / 450, 0.05 * t
    top, mid, bottom = (np.abs(rows[f"moment_{at}"]) * 1e6 / force + initial for at in ("top", "mid", "bottom"))
    creep = np.where(ratio > 15, 0.002 * rows["creep_coefficient"] * ratio * np.sqrt(t * mid), 0)
    relative = np.maximum(mid + creep, least) / t
    u = (ratio / np.sqrt(rows["modulus_ratio"]) - 0.063) / (0.73 - 1.17 * relative)
    M_t, M_m, M_b = (rows[f"moment_{at}"] for at in ("top", "mid", "bottom"))
    bulge = 4 * M_m - 2 * (M_t + M_b)
    with np.errstate(all="ignore"):
        xi = np.clip(np.nan_to_num(0.5 + (M_b - M_t) / (2 * bulge)), 0, 1)
    peak = np.abs(M_t + (M_b - M_t) * xi + bulge * xi * (1 - xi)) * 1e6 / force + initial
    ends = 1 - 2 * np.maximum(np.maximum(top, bottom), np.maximum(peak, least)) / t
    resistance = np.minimum(ends, (1 - 2 * relative) * np.exp(-(u**2) / 2)) * squash
    utilisation = np.where((resistance > 0) & (force >= 0), force / resistance, np.inf)
    return np.where((ratio <= 27) & (area >= 4e4), utilisation, np.nan)


@cache
def _pint_units() -> dict[str, Any]:
    import pint

    registry: Any = pint.UnitRegistry()
    return {name: registry.Unit(unit) for name, unit in (UNITS | {"m2": "m²", "ratio": ""}).items()}


def pint_compression(row: Mapping[str, float]) -> float:
    units = _pint_units()
    given = {name: number * units[name] for name, number in row.items()}
    t, h, force = given["thickness"], given["effective_height"], given["axial_force"]
    area = t * given["length"]
    f_d = min(0.7 + 3 * area.m_as(units["m2"]), 1) * given["masonry_strength"] / given["partial_factor"]
    ratio, initial = h / t, h / 450
    top, mid, bottom = (initial + abs(given[f"moment_{at}"]) / force for at in ("top", "mid", "bottom"))
    if ratio > 15:
        mid = mid + 0.002 * given["creep_coefficient"] * ratio * (t * mid) ** 0.5
    relative = max(mid, 0.05 * t) / t
    u = (ratio / given["modulus_ratio"] ** 0.5 - 0.063) / (0.73 - 1.17 * relative)
    M_t, M_m, M_b = (given[f"moment_{at}"] for at in ("top", "mid", "bottom"))
    xi = _peak_depth(M_t.m, M_m.m, M_b.m)
    peak = initial + abs(M_t + (M_b - M_t) * xi + (4 * M_m - 2 * (M_t + M_b)) * xi * (1 - xi)) / force
    factors = [1 - 2 * max(e, 0.05 * t) / t for e in (top, bottom, peak)] + [(1 - 2 * relative) * math.exp(-(u**2) / 2)]
    return max(float((force / (phi * area * f_d)).m_as(units["ratio"])) for phi in factors)


def efficalc_compression(row: Mapping[str, float], *, keep: bool = False) -> float:
    """The bare calculation. `keep` leaves its items with efficalc, for a report."""
    import efficalc as ec

    f_k, gamma, K_E, creep, t, l, h, N, *moments = (
        ec.Input(name.replace("_", ""), row[name], unit, name) for name, unit in UNITS.items()
    )
    A = ec.Calculation("A", t * l / 1e6, "m^2", "Plan area")
    f_d = ec.Calculation("f_d", ec.minimum(0.7 + 3 * A, 1) * f_k / gamma, "MPa", "Design strength")
    ratio = ec.Calculation("r", h / t, "", "Slenderness ratio")
    ec.Comparison(ratio, "<=", 27)
    initial = ec.Calculation("e_i", h / 450, "mm", "Initial eccentricity")
    utilisations = []
    sections, (M_t, M_m, M_b) = dict(zip(("top", "mid", "bot"), moments, strict=True)), moments
    if 0 < (depth := _peak_depth(*(M.get_value() for M in moments))) < 1:
        xi = ec.Input("xi", depth, "", "Depth of the peak moment")
        bulge = ec.Calculation("M_b", M_m - ec.brackets(M_t + M_b) / 2, "kN·m", "Bulge")
        peak = M_t * ec.brackets(1 - xi) + M_b * xi + 4 * bulge * xi * ec.brackets(1 - xi)
        sections["z"] = ec.Calculation("M_z", peak, "kN·m", "Peak moment")
    for place, M in sections.items():
        e = 1000 * ec.absolute(M) / N + initial
        if place == "mid" and ratio.get_value() > 15:
            e = ec.Calculation("e_m", e, "mm", "Eccentricity from the loads")
            e = e + ec.Calculation("e_k", 0.002 * creep * ratio * ec.sqrt(t * e), "mm", "Eccentricity from creep")
        e = ec.Calculation(f"e_{{{place}}}", ec.maximum(e, 0.05 * t), "mm", "Eccentricity")
        phi = 1 - 2 * e / t
        if place == "mid":
            lam = ec.Calculation("lambda", ratio / ec.sqrt(K_E), "", "Slenderness")
            u = ec.Calculation("u", ec.brackets(lam - 0.063) / ec.brackets(0.73 - 1.17 * e / t), "", "Exponent")
            phi = ec.brackets(phi) * ec.exp(-(u**2) / 2)
        phi = ec.Calculation(f"Phi_{{{place}}}", phi, "", "Reduction factor")
        resistance = ec.Calculation(f"N_{{{place}}}", 1000 * phi * A * f_d, "kN", "Resistance")
        ec.Comparison(N, "<=", resistance)
        utilisations.append(N.get_value() / resistance.get_value())
    if not keep:
        ec.clear_saved_objects()
    return float(max(utilisations))


def efficalc_html(row: Mapping[str, float]) -> str:
    from efficalc.report_builder import ReportBuilder

    return str(ReportBuilder(lambda: efficalc_compression(row, keep=True)).get_html_as_str())


# handcalcs reads this function's source line by line, so it keeps to one line each and holds no annotations.
def _by_hand(f_k, gamma_M, K_E, phi_c, t, l, h, N, M_t, M_m, M_b):  # noqa: ANN001, ANN202
    A = t * l / 1000000
    f_d = min(0.7 + 3 * A, 1) * f_k / gamma_M
    r = h / t
    e_i = h / 450
    e_t = max(1000 * abs(M_t) / N + e_i, 0.05 * t)
    Phi_t = 1 - 2 * e_t / t
    N_t = 1000 * Phi_t * A * f_d
    U_t = N / N_t
    e_m = 1000 * abs(M_m) / N + e_i
    e_k = 0.002 * phi_c * r * sqrt(t * e_m)
    e_mk = max(e_m + e_k, 0.05 * t)
    lamb = r / sqrt(K_E)
    u = (lamb - 0.063) / (0.73 - 1.17 * e_mk / t)
    Phi_m = (1 - 2 * e_mk / t) * exp(-(u**2) / 2)
    N_m = 1000 * Phi_m * A * f_d
    U_m = N / N_m
    e_b = max(1000 * abs(M_b) / N + e_i, 0.05 * t)
    Phi_b = 1 - 2 * e_b / t
    N_b = 1000 * Phi_b * A * f_d
    U_b = N / N_b
    M_c = M_m - (M_t + M_b) / 2
    xi = 0.5 + (M_b - M_t) / (8 * M_c)
    M_z = M_t * (1 - xi) + M_b * xi + 4 * M_c * xi * (1 - xi)
    e_z = max(1000 * abs(M_z) / N + e_i, 0.05 * t)
    Phi_z = 1 - 2 * e_z / t
    N_z = 1000 * Phi_z * A * f_d
    U_z = N / N_z
    return max(U_t, U_m, U_b, U_z)


def handcalcs_latex(row: Mapping[str, float]) -> tuple[str, float]:
    """For a wall that creeps, with a peak between its ends. handcalcs stops at LaTeX, which is yet to be typeset."""
    from handcalcs.decorator import handcalc

    latex, utilisation = handcalc()(_by_hand)(*(row[name] for name in UNITS))
    return latex, utilisation
