"""The specified strengths in compression (Table 4, prism tests) and flexural tension (Table 5), and the modulus."""

from typing import Literal

from codecheck import (
    Calculation,
    Inputs,
    Length,
    Ratio,
    Scale,
    Stress,
    Table,
    Term,
    check,
    declare,
    minimum,
    quantity,
)
from codecheck_plugins.csa_s304.source import CSA
from codecheck_plugins.masonry import questions, ranges
from codecheck_plugins.masonry.bars.grout import PartlyGrouted
from codecheck_plugins.masonry.material import UnitMaterial
from codecheck_plugins.masonry.members import Edge
from codecheck_plugins.masonry.misnomers import MORTARS
from codecheck_plugins.masonry.section import Construction, has_solid_units, is_solid, partial_grout, thinnest_shell
from codecheck_plugins.masonry.strengths import (
    NET,
    Prisms,
    Strengths,
    aspect_ratio,
    declare_specified_unit_strength,
    from_prisms_or_units,
    mean_strength,
    standard_deviation,
)

_UNITS = Scale((10, 15, 20, 30), "MPa", above="hold")
# By mortar type, and whether the masonry is solid or grouted.
TABLE_4 = {
    ("S", False): Table("Table 4", _UNITS, (6.5, 10, 13, 17.5), unit="MPa"),
    ("S", True): Table("Table 4", _UNITS, (5, 7.5, 10, 13.5), unit="MPa"),
    ("N", False): Table("Table 4", _UNITS, (6, 8, 10, 12), unit="MPa"),
    ("N", True): Table("Table 4", _UNITS, (4.5, 6, 7.5, 9), unit="MPa"),
}
# Concrete units, across the bed joints: by mortar type, and whether they are grouted hollow units.
TABLE_5 = {("S", False): 0.4, ("N", False): 0.3, ("S", True): 0.65, ("N", True): 0.5}
_WAYS = Strengths("csa_s304", CSA)


class Components(Construction, PartlyGrouted):
    unit_material: Literal["clay", "concrete"] = declare("", "Material of the units")
    unit_strength: Stress = declare_specified_unit_strength()
    mortar_type: Literal["S", "N"] = declare("", "Mortar type", hint=MORTARS)
    masonry_strength: Stress | None = declare(
        "f'_m", "For clay: the strength from Table 3", nature=NET, within=ranges.MASONRY_STRENGTH, default=None
    )
    thickness: Length | None = declare("t", "Thickness of the loaded leaf", within=ranges.THICKNESS, default=None)
    face_shell_thickness: Length | None = declare(
        "t_fs", "Thickness of each face shell", default=None, derive=thinnest_shell
    )


@_WAYS.of_units()
def strength(calc: Calculation, given: Components) -> None:
    """f'm of concrete block masonry, on the bedded and grouted area. Blocks above 30 MPa get the value for 30 MPa.

    Partly grouted masonry has the hollow and the grouted value, weighted by their effective areas.
    No trustworthy copy of Table 3, for clay brick, was found: for clay, give `masonry_strength` or prism tests.
    """
    if given.unit_material == "clay":
        calc.output("strength", given.need("masonry_strength", why="Table 3, for clay brick, is not built in"))
        return
    solid = is_solid(given) or has_solid_units(given)
    calc.note("Between its rows, Table 4 is interpolated linearly.", ref="Table 4", basis="unconfirmed")

    def tabulated(name: str, solid: bool, key: str = "table_strength") -> Term:
        title = f"Strength of {'solid or grouted' if solid else 'hollow'} masonry in Type {given.mortar_type} mortar"
        return calc.lookup(name, TABLE_4[given.mortar_type, solid], given.unit_strength, description=title, key=key)

    share = None if solid else given.grouted_share
    if share is None or (share >= 1).holds.all():
        calc.output("strength", tabulated("f'_m", solid or share is not None))
        return
    why = "the strength of partly grouted masonry is weighted by area"
    t, t_fs = given.need("thickness", why=why), given.need("face_shell_thickness", why=why)
    calc.require(t_fs <= t / 3, "The face shells leave a core", ref="geometry", quiet=True)
    hollow, grouted = tabulated("f'_m,u", False, "hollow_table_strength"), tabulated("f'_m,g", True)
    k = share * t / (share * t + (1 - share) * 2 * t_fs)
    k = calc.step("k_g", k, "Share of the effective area that is at grouted cells", ref="geometry")
    f_m = k * grouted + (1 - k) * hollow
    calc.step("f'_m", f_m, "Strength of partly grouted masonry", ref="Table 4", output="strength")


class Tested(Prisms):
    prism_correction: Ratio | None = declare(
        "k_p", "Correction for the prisms' height over thickness, from Table D.1", within=(0.5, 1), default=None
    )


@_WAYS.of_prisms()
def prism_strength(calc: Calculation, given: Tested) -> None:
    """The mean of the prisms less 1.64 standard deviations, corrected for their shape.

    Table D.1 could not be confirmed, so the correction is asked for. The scatter is the sample's own: see the standard
    for the number of prisms that it takes, and any least coefficient of variation.
    """
    results, ref = given.prism_strengths, "Annex D"
    if (count := len(results)) < 3:
        calc.out_of_scope("Fewer than three prisms give no usable scatter", ref="program's assumption")
    if count < 10:
        calc.warn(f"The scatter of only {count} prisms may be well below the masonry's.")
    mean = mean_strength(calc, results, ref)
    cov = calc.step("v", standard_deviation(results, mean) / mean, "Coefficient of variation", ref=ref)
    calc.require(1.64 * cov < 1, "The scatter leaves some strength", ref=ref, quiet=True)
    aspect_ratio(calc, given, "Table D.1")
    k_p = given.need("prism_correction", why="read it from Table D.1, at the prisms' height over thickness")
    f_m = k_p * mean * (1 - 1.64 * cov)
    calc.step("f'_m", f_m, "Strength of the masonry", ref=ref, basis="unconfirmed", output="strength")


STRENGTHS = (strength, prism_strength)
_tested_or_tabulated = from_prisms_or_units(prism_strength, strength)


class Masonry(Inputs):
    masonry_strength: Stress = declare(
        "f'_m", "Strength of the masonry", nature=NET, within=ranges.MASONRY_STRENGTH, derive=_tested_or_tabulated
    )


def warn_of_grout(calc: Calculation, given: Construction) -> None:
    """Grout lowers f'm, and only that from Table 4 is known to allow for it."""
    if partial_grout(given) is not None:
        calc.note(
            "An f'm that is given, or from prisms, must allow for the partial grout: hollow masonry's is too high.",
            ref="Table 4",
            basis="unconfirmed",
        )


def elastic_modulus(calc: Calculation, given: Masonry) -> Term:
    ratio = calc.constant("K_E", 850, "Modulus over strength", ref="CSA S304-14", basis="unconfirmed")
    most = calc.constant("E_max", 20_000, "Greatest modulus", unit="MPa", ref="CSA S304-14", basis="unconfirmed")
    return calc.step("E_m", minimum(ratio * given.masonry_strength, most), "Modulus of elasticity", ref="CSA S304-14")


@check(
    "csa_s304.modulus",
    "Modulus of elasticity",
    source=CSA,
    question=questions.ELASTIC_MODULUS,
    outputs={"elastic_modulus": "from the specified strength, net area"},
    automatic=False,
    calls=STRENGTHS,
)
def modulus(calc: Calculation, given: Masonry) -> None:
    """A multiple of f'm, with a ceiling."""
    calc.output("elastic_modulus", elastic_modulus(calc, given))


class Bonded(Masonry, Construction):
    unit_material: UnitMaterial | None = declare("", "Material of the units", default=None)
    mortar_type: Literal["S", "N"] | None = declare("", "Mortar type", default=None)
    top_edge: Edge = declare("", "Top edge, out of plane", default="simple")
    flexural_strength: Stress | None = declare(
        "f_t", "Flexural tensile strength across the bed joints", nature=NET, within=("0 MPa", "2 MPa"), default=None
    )


def tensile_strength(calc: Calculation, given: Bonded, *, standing: bool = True) -> Term | None:
    """Across the bed joints. It is None where Table 5 has no confirmed value and none is given.

    A wall with a free top has less, if it is `standing` on its foot.
    """
    f_t, material, mortar = given.flexural_strength, given.unit_material, given.mortar_type
    if f_t is None and material == "concrete" and mortar is not None:
        filled = given.grouted and not has_solid_units(given)
        description = f"Flexural tensile strength, {'grouted' if filled else 'concrete'} units in Type {mortar} mortar"
        if partial_grout(given) is not None:
            calc.note("No rule for partial grout was found, so the tensile strength is that of ungrouted units.")
        f_t = calc.constant("f_t", TABLE_5[mortar, filled], description, unit="MPa", ref="Table 5")
    if standing and given.top_edge == "free" and f_t is not None:
        f_t = calc.step("f_t,free", minimum(f_t, quantity(0.1, "MPa")), "In a free-standing wall", ref="Table 5")
    return f_t
