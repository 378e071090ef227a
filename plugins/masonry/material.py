"""Masonry as it is built, in words that every standard can read.

Each strength says what it is. A value that means different things to different standards, such as `masonry_strength`,
is not here: it sits under a standard's key.
"""

from typing import Literal

from codecheck import Inputs, Length, Ratio, Stress, UnitWeight, declare
from codecheck_plugins.masonry import misnomers
from codecheck_plugins.masonry.bars.description import declare_steel_strength
from codecheck_plugins.masonry.ranges import MASONRY_STRENGTH, MORTAR_STRENGTH, UNIT_SIZE, UNIT_STRENGTH
from codecheck_plugins.masonry.units.catalogue import NamedUnit
from codecheck_plugins.masonry.units.kinds import Density as Density
from codecheck_plugins.masonry.units.kinds import UnitForm as UnitForm
from codecheck_plugins.masonry.units.kinds import UnitKind
from codecheck_plugins.masonry.units.kinds import UnitMaterial as UnitMaterial

MortarKind = Literal["general", "thin_layer", "lightweight"]
MortarType = Literal["M", "S", "N", "O"]
Binder = Literal["cement", "cement_lime", "m6", "nhl5", "nhl3.5", "nhl2", "nhl", "cl90"]
Bedding = Literal["full", "face_shell"]
Bond = Literal["running", "stack"]


class Masonry(Inputs):
    unit: NamedUnit | None = declare("", "Standard unit", default=None)
    unit_kind: UnitKind | None = declare("", "Bricks or blocks", default=None)
    unit_material: UnitMaterial | None = declare("", "Material of the units", default=None)
    unit_form: UnitForm | None = declare("", "Form of the units", default=None)
    unit_strength: Stress | None = declare(
        "f_u", "Tested strength of the units", nature="mean, gross area", within=UNIT_STRENGTH, default=None
    )
    net_unit_strength: Stress | None = declare(
        "f_u,net", "Tested strength of the units", nature="mean, net area", within=UNIT_STRENGTH, default=None
    )
    specified_unit_strength: Stress | None = declare(
        "f'_u", "Specified strength of the units", nature="specified, net area", within=UNIT_STRENGTH, default=None
    )
    characteristic_unit_strength: Stress | None = declare(
        "f'_uc", "Unconfined strength of the units", nature="characteristic", within=UNIT_STRENGTH, default=None
    )
    normalised_unit_strength: Stress | None = declare(
        "f_b", "Normalised strength of the units", nature="normalised, gross area", within=UNIT_STRENGTH, default=None
    )
    unit_height: Length | None = declare("h_u", "Height of a unit", within=UNIT_SIZE, default=None)
    unit_width: Length | None = declare("w_u", "Width of a unit", within=UNIT_SIZE, default=None)
    unit_length: Length | None = declare("l_u", "Length of a unit", within=UNIT_SIZE, default=None)
    face_shell_thickness: Length | None = declare(
        "t_fs", "Thickness of each face shell", within=("5 mm", "500 mm"), default=None
    )
    solid_fraction: Ratio | None = declare("ρ", "Net area of a unit over its gross area", within=(0.1, 1), default=None)
    unit_density: Density | None = declare(
        "ρ_u",
        "Dry density of the units",
        within=("100 kg/m³", "4000 kg/m³"),
        default=None,
        hint="For the weight of the masonry, in kN/m³, give unit_weight instead.",
    )
    water_absorption: Ratio | None = declare(
        "w_a", "Water absorption of the units", unit="%", within=("0 %", "60 %"), default=None
    )
    mortar_kind: MortarKind | None = declare("", "Kind of mortar", default=None, hint=misnomers.MORTARS)
    mortar_type: MortarType | None = declare(
        "", "Mortar type (ASTM C270, CSA A179)", default=None, hint=misnomers.MORTARS
    )
    mortar_strength: Stress | None = declare(
        "f_j", "Strength of the mortar", nature="mean", within=MORTAR_STRENGTH, default=None, hint=misnomers.MORTARS
    )
    binder: Binder | None = declare("", "Binder of the mortar", default=None)
    age_in_days: Ratio | None = declare("t_age", "Age of the masonry, in days", default=None)
    joint_thickness: Length | None = declare(
        "t_j", "Thickness of the bed joints", within=("0.5 mm", "100 mm"), default=None
    )
    bedding: Bedding | None = declare("", "Mortar bedding", default=None)
    perpends: Literal["filled", "unfilled"] | None = declare("", "Perpend joints", default=None)
    bond: Bond | None = declare("", "Bond", default=None)
    grouted: bool | None = declare("", "Fully grouted", default=None)
    grout_strength: Stress | None = declare(
        "f_g", "Tested strength of the grout", nature="mean", within=("1 MPa", "150 MPa"), default=None
    )
    mean_masonry_strength: Stress | None = declare(
        "f_m,test", "Tested strength of the masonry", nature="mean, gross area", within=MASONRY_STRENGTH, default=None
    )
    unit_weight: UnitWeight | None = declare(
        "γ_w",
        "Weight of the masonry per gross volume",
        within=("1 kN/m³", "40 kN/m³"),
        default=None,
        hint="For a weight per area of wall, in psf or kPa, give the wall weight_per_area instead.",
    )
    steel_strength: Stress | None = declare_steel_strength()
    estimate_strengths: bool | None = declare("", "Strengths that a code lacks are estimated", default=None)

    @classmethod
    def misnamed(cls, key: str, value: object) -> str:
        return misnomers.of_material(key, value)
