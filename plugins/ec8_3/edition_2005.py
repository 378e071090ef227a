"""Strength and drift limits of a pier to EN 1998-3:2005, Annex C."""

from codecheck import Calculation, minimum, where
from codecheck_plugins.ec8_3.description import Pier
from codecheck_plugins.ec8_3.heavy_load import HEAVY, warn_of_heavy_load
from codecheck_plugins.ec8_3.sections import Capacity, Sections
from codecheck_plugins.elghazouli.moisture import conditioned

# Drift at Significant Damage: in flexure, to be multiplied by H_0/D, and in shear.
DRIFT = {"primary": (0.008, 0.004), "secondary": (0.012, 0.006)}
# From benchmarks/modern_walls.py and benchmarks/stone_walls.py.
AGAINST_TESTS = (
    "These drift limits are not lower bounds. In tests, a primary wall's limit for Near Collapse exceeded the measured "
    "drift in 38 of 80 walls of modern masonry (33 of the 39 that failed in shear), and in 14 % of stone walls."
)


def capacity(calc: Calculation, given: Pier, pier: Sections) -> Capacity:
    V_f, nu, H_0 = pier.flexure()

    calc.heading("Shear")
    ref = "C.4.3.1"
    f_v0 = conditioned(calc, given, "initial_shear_strength", given.initial_shear_strength)
    f_v0d = calc.step("f_v0,d", pier.reduced(f_v0), "Initial shear strength, reduced", ref=ref, basis="unconfirmed")
    f_lim = calc.step("f_v,lim", pier.reduced(0.065 * pier.f_m), "Limit on the shear stress", ref=ref)
    V_s = pier.sliding(f_v0d, f_lim, ref, ref)[2]

    calc.heading("Failure mode and drift limits")
    V_R = calc.step("V_R", minimum(V_f, V_s), "Lateral resistance", ref="C.4.2, C.4.3", output="lateral_resistance")
    role, flexural = given.seismic_role, V_f < V_s
    in_flexure, in_shear = DRIFT[role]
    with calc.when(flexural):
        calc.note("The failure mode is flexure.")
        title = f"Drift factor in flexure, {role} wall"
        k_f = calc.constant("k_f", in_flexure, title, ref="C.4.2.1", basis="unconfirmed")
    with calc.when(~flexural):
        calc.note("The failure mode is shear.")
        title = f"Drift capacity in shear, {role} wall"
        theta_v = calc.constant("θ_v", in_shear, title, ref=ref, basis=None if role == "primary" else "unconfirmed")
    formula, ref = where(flexural, k_f * H_0 / pier.D, theta_v), "C.4.2, C.4.3"
    sd = calc.step("θ_SD", formula, "Drift limit, Significant Damage", unit="%", ref=ref, output="drift_limit_sd")
    nc = calc.step("θ_NC", 4 * sd / 3, "Drift limit, Near Collapse", unit="%", ref=ref, output="drift_limit_nc")
    calc.fail_if(1.15 * nu >= 1, "The vertical load crushes the pier", ref="C.4.2.1")
    loaded = nu > HEAVY
    if given.compressed_length is None:
        # In such a pier the limit on the shear stress governs under a light load, so only load brings flexure.
        loaded = loaded | (1.15 * 3 * f_lim * H_0 < pier.D * pier.f_d)
    warn_of_heavy_load(calc, flexural, nu, loaded & (sd > theta_v))
    return Capacity({"flexure": V_f, "shear": V_s}, V_R, sd, nc)
