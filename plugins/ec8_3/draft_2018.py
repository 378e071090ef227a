"""Strength, drift limits and residual strength of a pier to the 2018 working draft of EN 1998-3.

The equation numbers are those of Elghazouli, Bompa, Mourad and Elyamani (2021), who report the draft.
"""

from codecheck import Calculation, Term, clamp, maximum, minimum, sqrt, where
from codecheck_plugins.ec8_3.description import Pier
from codecheck_plugins.ec8_3.heavy_load import HEAVY, warn_of_heavy_load
from codecheck_plugins.ec8_3.sections import Capacity, End, Sections
from codecheck_plugins.elghazouli.moisture import conditioned

DRAFT = "This is the 2018 working draft of EN 1998-3. It is not a standard, and the published text may differ."
LIMITS = "Elghazouli 4.3"
# Drift at Significant Damage in diagonal cracking; the share of the strength left after it, and after flexure.
BY_PATTERN = {"regular": (0.006, 0.5, 0.9), "irregular": (0.005, 0.3, 0.8)}
# From benchmarks/modern_walls.py and benchmarks/stone_walls.py.
AGAINST_TESTS = (
    "These drift limits are not lower bounds. In tests, the draft's limit for Near Collapse exceeded the measured "
    "drift in 54 of 75 walls of modern masonry (all 37 that failed in shear), and in 32 % of stone walls."
)


def capacity(calc: Calculation, given: Pier, pier: Sections) -> Capacity:
    calc.warn(DRAFT)
    calc.note(
        "The draft's own factors for the level of knowledge are not implemented: strengths are divided by the "
        "confidence factor and the partial factor, as in the 2005 edition.",
        basis="unconfirmed",
    )
    V_f, nu, _ = pier.flexure()
    pattern, f_b = given.need("masonry_pattern", "unit_strength", why="for the shear modes of the draft")

    calc.heading("Sliding")
    f_v0 = conditioned(calc, given, "initial_shear_strength", given.initial_shear_strength)
    f_v0d = calc.step("f_v0,d", pier.reduced(f_v0), "Initial shear strength, reduced", ref="C.4.3.1")
    f_lim = calc.step("f_v,lim", pier.reduced(0.065 * f_b), "Limit set by the units", ref="Elghazouli Eq. 9c")
    V_joint, V_units, V_s, mu = pier.sliding(f_v0d, f_lim, "Elghazouli Eq. 9a", "Elghazouli Eq. 9c")

    calc.heading(f"Diagonal cracking, {pattern} masonry")
    N = pier.base.N if given.axial_force_mid is None else given.axial_force_mid
    sigma = calc.step("σ_0", N / (pier.D * pier.t), "Mean vertical stress", ref="Elghazouli 4.2")
    b = calc.step("b", clamp(given.height / pier.D, 1, 1.5), "Shear distribution factor", ref="Elghazouli 4.2")
    V_d = _stepped(calc, given, pier, sigma, b, f_v0d) if pattern == "regular" else _split(calc, given, pier, sigma, b)
    calc.output("diagonal_resistance", V_d)

    calc.heading("Failure mode, drift limits and residual strength")
    V_R = calc.step("V_R", minimum(V_f, V_s, V_d), "Lateral resistance", ref=LIMITS, output="lateral_resistance")
    diagonal, flexural, units = V_d <= V_R, V_f < minimum(V_s, V_d), V_units <= V_joint
    drift, after_cracking, after_flexure = BY_PATTERN[pattern]
    with calc.when(diagonal):
        calc.note("The failure mode is diagonal cracking.")
        theta_d = calc.constant("θ_d", drift, f"Drift capacity in diagonal cracking, {pattern}", ref=LIMITS)
        r_d = calc.constant("r_d", after_cracking, "Share of the strength that remains", ref=LIMITS)
    with calc.when(flexural):
        calc.note("The failure mode is flexure.")
        theta_f = calc.constant("θ_f", 0.01, "Drift capacity in flexure at no load", ref="draft", basis="unconfirmed")
        title = f"Share of the strength that remains after flexure, {pattern}"
        r_f = calc.constant("r_f", after_flexure, title, ref="draft", basis="unconfirmed")
    with calc.when((V_s < V_d) & (V_s <= V_f)):
        theta_s = _sliding_drift(calc, given, V_joint, V_units)
    formula = where(flexural, theta_f * maximum(1 - nu, 0), where(diagonal, theta_d, theta_s))
    sd = calc.step("θ_SD", formula, "Drift limit, Significant Damage", unit="%", ref=LIMITS, output="drift_limit_sd")
    nc = calc.step("θ_NC", 4 * sd / 3, "Drift limit, Near Collapse", unit="%", ref=LIMITS, output="drift_limit_nc")
    friction = mu * (pier.base.N if pier.top is None else where(pier.top_counts, given.axial_force, pier.base.N))
    sliding = minimum(where(units, friction / 2, friction), V_s)
    formula = where(flexural, r_f * V_f, where(diagonal, r_d * V_d, sliding))
    residual = calc.step("V_res", formula, "Residual strength", ref=LIMITS, output="residual_resistance")
    calc.fail_if(1.15 * nu >= 1, "The vertical load crushes the pier", ref="C.4.2.1")
    warn_of_heavy_load(calc, flexural, nu, (nu > HEAVY) & (sd > minimum(theta_d, theta_s)))
    return Capacity({"diagonal cracking": V_d, "sliding": V_s, "flexure": V_f}, V_R, sd, nc, residual)


def _sliding_drift(calc: Calculation, given: Pier, V_joint: Term, V_units: Term) -> Term:
    if given.unit_form != "solid":
        calc.note("The failure mode is sliding.")
        title = "Drift capacity in sliding, modern perforated units"
        return calc.constant("θ_s", 0.004, title, ref="draft", basis="unconfirmed")
    with calc.when(units := V_units <= V_joint):
        calc.note("The failure mode is sliding, limited by the strength of the units.")
        theta_u = calc.constant("θ_su", 0.005, "Drift capacity in sliding where the units fail", ref=LIMITS)
    with calc.when(~units):
        calc.note("The failure mode is sliding.")
        theta_s = calc.constant("θ_s", 0.008, "Drift capacity in sliding, older masonry", ref=LIMITS)
    return where(units, theta_u, theta_s)


def _split(calc: Calculation, given: Pier, pier: Sections, sigma: Term, b: Term) -> Term:
    """Irregular masonry cracks where the principal tension reaches its strength."""
    ref = "Elghazouli Eq. 10"
    mean = given.need("diagonal_tensile_strength", why="for irregular masonry")
    mean = conditioned(calc, given, "diagonal_tensile_strength", mean)
    f_t = calc.step("f_t,d", pier.reduced(mean), "Diagonal tensile strength, reduced", ref="C.4.3.1")
    return calc.step(
        "V_d", pier.D * pier.t / b * f_t * sqrt(1 + sigma / f_t), "Resistance to diagonal cracking", ref=ref
    )


def _stepped(calc: Calculation, given: Pier, pier: Sections, sigma: Term, b: Term, f_v0d: Term) -> Term:
    """Regular masonry cracks in steps along its joints, or through its units."""
    ref, limit_ref = "Elghazouli Eq. 12a", "Elghazouli Eq. 12b"
    h_b, overlap = given.need("unit_height", why="for the interlocking of regular masonry"), given.overlap_length
    if overlap is None:
        l_b = given.need("unit_length", why="for the overlap of the units; or give overlap_length")
        overlap = calc.step("l_o", l_b / 2, "Overlap of the units, assumed to be half their length", ref="geometry")
    phi = calc.step("φ", h_b / overlap, "Interlocking coefficient", ref=ref)
    mu_j = given.friction_coefficient
    if mu_j is None:
        mu_j = calc.constant("μ_j", 0.6, "Friction of a bed joint", ref="draft", basis="unconfirmed")
    mu_j = conditioned(calc, given, "friction_coefficient", mu_j)
    cohesion = calc.step("c'", f_v0d / (b * (1 + mu_j * phi)), "Equivalent cohesion, over b", ref=ref)
    friction = calc.step("μ'", mu_j / (b * (1 + mu_j * phi)), "Equivalent friction, over b", ref=ref)

    def joints(end: End) -> Term:
        D_c = pier.compressed(end, "D'_d", cohesion, friction, "when the joints crack")
        return calc.step(
            end.named("V_d0"), cohesion * D_c * pier.t + friction * end.N, end.titled("Stepped cracking"), ref=ref
        )

    V_joints = pier.weaker("V_d0,min", "Stepped cracking", joints)
    f_bt = calc.step(
        "f_bt,d", pier.reduced(given.need("unit_tensile_strength")), "The units' tension, reduced", ref="C.4.3.1"
    )
    formula = pier.D * pier.t / b * f_bt / 2.3 * sqrt(1 + sigma / f_bt)
    V_units = calc.step("V_d,lim", formula, "Cracking through the units", ref=limit_ref)
    return calc.step("V_d", minimum(V_joints, V_units), "Resistance to diagonal cracking", ref=ref)
