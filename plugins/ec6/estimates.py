"""Eurocode 6's inputs, estimated from a North American description where a material has `estimate_strengths`."""

from codecheck import Calculation, Length, Ratio, Stress, Term, declare, derivation, minimum
from codecheck_plugins.masonry import ranges
from codecheck_plugins.masonry.construction import InWall, built_width, declare_bedding
from codecheck_plugins.masonry.material import Bedding, UnitForm, UnitMaterial
from codecheck_plugins.masonry.strengths import NET, Estimating, MortarByType, estimated, usual_mix

# The strength classes of the UK's prescribed mortars, designations (i) to (iv), which have the same mixes.
_MORTARS = {"M": 12, "S": 6, "N": 4, "O": 2}
_LEAST_SOLID_OF_GROUP_2 = {"clay": 0.45, "calcium_silicate": 0.45, "concrete": 0.4}


class NetStrength(Estimating, InWall):
    specified_unit_strength: Stress = declare("f'_u", "Strength of the units", nature=NET, within=ranges.UNIT_STRENGTH)
    unit_form: UnitForm | None = declare("", "Form of the units", default=None)
    solid_fraction: Ratio | None = declare("ρ", "Net area of a unit over its gross area", within=(0.1, 1), default=None)
    bedding: Bedding = declare_bedding()
    face_shell_thickness: Length | None = declare("t_fs", "Thickness of each face shell", default=None)
    unit_width: Length | None = declare("w_u", "Width of a unit", within=ranges.UNIT_SIZE, default=None)


@derivation()
def estimated_unit_strength(calc: Calculation, given: NetStrength) -> Term | None:
    """The mean is no less than the specified strength. Webs that have no mortar under them carry nothing."""
    if not given.estimate_strengths:
        return None
    why = "to estimate the strength on the gross area; it is 1 for units with no holes"
    share, area = given.need("solid_fraction", why=why), "net area"
    if given.bedding == "face_shell":
        t_fs, w_u = given.need(
            "face_shell_thickness", "unit_width", why="to estimate the strength of shell-bedded units"
        )
        share, area = minimum(share, 2 * t_fs / built_width(calc, given, w_u)), "face shells alone"
    rule = f"the specified strength is taken as the mean, acting on the {area}, and is spread over the gross area"
    estimated(calc, "unit strength", rule, "net and gross areas")
    return calc.step("f_u", share * given.specified_unit_strength, "Estimated strength, gross area", ref="estimate")


@derivation()
def estimated_mortar_strength(calc: Calculation, given: MortarByType) -> Term | None:
    if (mix := usual_mix(given)) is None:
        return None
    strength, ref = _MORTARS[given.mortar_type], "mixes of ASTM C270 and BS EN 998-2"
    rule = f"Type {given.mortar_type} mortar is taken as {mix} cement, lime and sand, which is a prescribed M{strength}"
    estimated(calc, "mortar strength", rule, ref)
    return calc.constant("f_m", strength, "Estimated strength of the mortar", unit="MPa", ref="estimate")


def estimated_group(calc: Calculation, material: UnitMaterial, solid: Term) -> int | None:
    """By the volume of vertical holes. Group 3's limit is not confirmed, so it is never estimated."""
    if (least := _LEAST_SOLID_OF_GROUP_2.get(material)) is None:
        return None
    calc.ask_if(solid < least, "unit_group", "the units have too many holes for Group 2, and Group 3 is not estimated")
    group, most = (1, 0.25) if (solid >= 0.75).holds.all() else (2, 1 - least)
    rule = f"Group {group}, as the holes are vertical and at most {100 * most:.0f} % of the volume"
    estimated(calc, "unit group", f"{rule}; the least webs and shells are not checked", "3.1.1")
    return group
