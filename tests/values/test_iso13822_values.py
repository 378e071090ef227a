"""Annex D of EN 1990, the Czech annex to ISO 13822, and the model of Witzany, Čejka, Sýkora and Holický."""

from math import exp, log, sqrt

import numpy as np
import pytest
from values.pinning import close, many, output, side

from codecheck import calc

_ = np.nan
COUNTS = (1, 2, 3, 4, 5, 6, 8, 10, 20, 30)
TESTED = {"strength_constant": 0.5, "unit_strength": "12 MPa", "mortar_strength": "2 MPa"}
STATE = {"bond_factor": 1, "moisture_content": "4 %", "crack_factor": 1}
ASSESSED = TESTED | STATE
SCATTERED = TESTED | {"unit_cov": 0.4, "mortar_cov": 0.15, "target_reliability": 3.8}
F_K = 0.5 * 12**0.65 * 2**0.25


@pytest.mark.parametrize(
    ("name", "known", "row"),
    [
        ("characteristic_value", True, (2.31, 2.01, 1.89, 1.83, 1.80, 1.77, 1.74, 1.72, 1.68, 1.67)),
        ("characteristic_value", False, (_, _, 3.37, 2.63, 2.33, 2.18, 2.00, 1.92, 1.76, 1.73)),
        ("design_value", True, (4.36, 3.77, 3.56, 3.44, 3.37, 3.33, 3.27, 3.23, 3.16, 3.13)),
        ("design_value", False, (_, _, _, 11.40, 7.85, 6.36, 5.07, 4.51, 3.64, 3.44)),
    ],
)
def test_tables_d1_and_d2(name, known, row):
    """Equal results take the least coefficient of variation, 0.1, which is unconfirmed."""
    for count in (*COUNTS, 25):
        given = {"test_results": ["10 MPa"] * count} | ({"known_cov": 0.1} if known else {})
        found = calc("iso13822.fractiles", **given).outputs.get(name)
        k = np.interp(count, COUNTS, row)
        assert (found.to("MPa") if found else _) == close(10 * exp(-k * sqrt(log(1.01))))


def test_known_scatter_is_doubted_at_five_percent():
    """With two degrees of freedom, χ² is exceeded at −2 ln 0.05."""
    given = {"test_results": ["9 MPa", "10 MPa", "11 MPa"], "distribution": "normal"}
    assert side("iso13822.fractiles", given, "known_cov", sqrt(2 / (-2 * log(0.05))) / 10, "scatter more") == "below"


def test_strength_and_partial_factor():
    given = ASSESSED | {"moisture_content": many([0, 4, 12, 20, 30], "%")}
    found = output("iso13822.strength", "design_strength", "MPa", **given)
    assert found == close(F_K / (2 * np.array([1, 1, 1.125, 1.25, 1.25])))


def test_lognormal_model():
    """K has a bias of 1.25, and it and both conversions a coefficient of variation of 0.2."""
    terms = [(1, 0.2), (0.65, 0.4), (0.65, 0.2), (0.25, 0.15), (0.25, 0.2)]
    median = 1.25 * F_K * exp(-sum(power * log(1 + cov**2) for power, cov in terms) / 2)
    sigma = sqrt(sum(power**2 * log(1 + cov**2) for power, cov in terms))
    result = calc("iso13822.probabilistic", **SCATTERED)
    assert result.outputs["characteristic_strength"].to("MPa") == close(median * exp(-1.644854 * sigma))
    assert result.outputs["design_strength"].to("MPa") == close(median * exp(-0.8 * 3.8 * sigma))
    listing = next(line.block for line in result.steps if getattr(line.block, "title", "").endswith("by target"))
    assert [row[0] for row in listing.rows] == [3.1, 3.3, 3.8, 4.3]


@pytest.mark.parametrize(
    ("check", "given", "name", "limit", "where", "words"),
    [
        ("strength", ASSESSED, "bond_factor", 0.85, "below", "Bond factor"),
        ("strength", ASSESSED, "bond_factor", 1.2, "above", "Bond factor"),
        ("strength", ASSESSED, "crack_factor", 1, "below", "Crack factor"),
        ("strength", ASSESSED, "crack_factor", 1.4, "above", "Crack factor"),
        ("strength", ASSESSED, "unit_strength", "75 MPa", "above", "caps"),
        ("strength", ASSESSED, "mortar_strength", "20 MPa", "above", "caps"),
        ("strength", ASSESSED, "unit_strength", "1 MPa", "below", "caps"),
        ("probabilistic", SCATTERED | STATE, "bond_factor", 1, "above", "Poor bond"),
        ("probabilistic", SCATTERED, "crack_factor", 1, "above", "Cracking"),
    ],
)
def test_limits(check, given, name, limit, where, words):
    assert side(f"iso13822.{check}", given, name, limit, words) == where
