"""Walls and bearings as they are built, and the loads that one action puts on them."""

from typing import Any, Literal, Self

from pydantic import model_validator

from codecheck import (
    Area,
    Force,
    Inputs,
    Length,
    LineLoad,
    Moment,
    Pressure,
    Ratio,
    Stress,
    UnitWeight,
    declare,
    quantity,
)
from codecheck_plugins.masonry import misnomers
from codecheck_plugins.masonry.bars.description import WallSteel
from codecheck_plugins.masonry.cuts import Chase, Opening, require_chases, require_openings
from codecheck_plugins.masonry.ranges import ANY, NOT_NEGATIVE_LENGTH, SPAN, THICKNESS

Edge = Literal["free", "simple", "fixed"]
Floor = Literal["concrete", "timber"]
InPlaneEnds = Literal["cantilever", "fixed"]

_NEEDS = {
    **dict.fromkeys(("openings", "chases", "parapet_height"), ("height",)),
    **dict.fromkeys(("parapet_thickness", "parapet_damp_proof_course"), ("parapet_height",)),
    **dict.fromkeys(("face_load_path", "least_load_share"), ("openings",)),
    "fill_height": ("height", "earth_coefficient"),
    "floor_span": ("height", "floor_thickness", "floor_modulus", "wall_modulus"),
    "other_floor_span": ("floor_span",),
    "wall_above_thickness": ("wall_above_height",),
}


def _span(symbol: str, description: str) -> Any:
    return declare(symbol, description, within=SPAN, default=None)


def _modulus(symbol: str, description: str) -> Any:
    return declare(symbol, description, within=("100 MPa", "100 GPa"), default=None)


def declare_least_share() -> Any:
    return declare("k_N", "Least load on a pier, over its even share", within=(0, 1), default=None)


class Framed(Inputs):
    """Floors that are built into the top of the wall. The first bends it as a positive eccentricity would."""

    floor_span: Length | None = _span("l_3", "Clear span of the floor")
    other_floor_span: Length | None = _span("l_4", "Clear span of the floor on the other side")
    floor_thickness: Length | None = declare("t_f", "Thickness of the floor slabs", within=THICKNESS, default=None)
    floor_modulus: Stress | None = _modulus("E_f", "Modulus of elasticity of the floors")
    floor_far_end: Literal["pinned", "fixed"] | None = declare("", "Far ends of the floors", default=None)
    wall_modulus: Stress | None = _modulus("E_w", "Modulus of elasticity of the walls")
    wall_above_height: Length | None = _span("h_2", "Clear height of the wall above")
    wall_above_thickness: Length | None = declare("t_2", "Thickness of the wall above", within=THICKNESS, default=None)


class Carrying(Inputs):
    """What stands on the wall, and what the wall weighs."""

    parapet_height: Length | None = _span("h_p", "Height of the parapet above the top support")
    parapet_thickness: Length | None = declare("t_pa", "Thickness of the parapet", within=THICKNESS, default=None)
    weight_per_area: Pressure | None = declare(
        "g_w", "Weight of the wall per area of its face", within=("0.1 kPa", "100 kPa"), default=None
    )
    loaded_width: Length | None = _span("b_w", "Width from which a pier takes its loads")
    carried_area: Area | None = declare(
        "A_c", "Area of other masonry that it carries", unit="m²", within=(0, None), default=None
    )
    section_offset: Length | None = declare(
        "e_s", "Eccentricity of all vertical load, from a cut in one face", within=ANY, default=None
    )


class Retaining(Inputs):
    fill_height: Length | None = _span("h_e", "Height of the fill")
    earth_coefficient: Ratio | None = declare("K_e", "Coefficient of earth pressure", within=(0.1, 3), default=None)
    damp_proof_course: bool | None = declare("", "It stands on a course that has no bond", default=None)


class _Rectangle(Inputs):
    thickness: Length = declare("t", "Thickness of the loaded leaf", within=THICKNESS)
    length: Length = declare("l", "Length of the wall", within=SPAN)
    height: Length | None = declare("h", "Clear height", within=SPAN, default=None)
    floor: Floor | None = declare("", "Floors or roof that hold the wall", default=None)
    floor_bearing: Length | None = declare("a_f", "Bearing of a floor that spans from one side only", default=None)
    floor_eccentricity: Length | None = declare("e_f", "Eccentricity of the floor load", within=ANY, default=None)
    top_edge: Edge | None = declare("", "Top edge, out of plane", default=None)
    bottom_edge: Edge | None = declare("", "Bottom edge, out of plane", default=None)
    left_edge: Edge | None = declare("", "Left edge, out of plane", default=None)
    right_edge: Edge | None = declare("", "Right edge, out of plane", default=None)
    in_plane_ends: InPlaneEnds | None = declare("", "Rotational restraint in plane", default=None)
    shear_span: Length | None = declare(
        "H_0", "Height from the base to zero in-plane moment", within=SPAN, default=None
    )
    outer_leaf_thickness: Length | None = declare("t_o", "Thickness of the other leaf", within=THICKNESS, default=None)
    cavity_width: Length | None = declare("c", "Width of the cavity", within=("10 mm", "500 mm"), default=None)
    pier_spacing: Length | None = declare("s_p", "Spacing of stiffening piers", within=SPAN, default=None)
    pier_width: Length | None = declare("b_p", "Width of a stiffening pier", within=SPAN, default=None)
    pier_thickness: Length | None = declare("t_p", "Overall thickness at a pier", within=THICKNESS, default=None)
    lateral_moment_coefficient: Ratio | None = declare(
        "k_w", "Mid-height moment over w l h², with end restraint", within=(0, 0.125), default=None
    )
    self_weight: bool | None = declare("", "Own weight is added to the loads", default=None)


class Wall(WallSteel, Retaining, Framed, Carrying, _Rectangle):
    parapet_damp_proof_course: bool | None = declare("", "The parapet stands on a course with no bond", default=None)
    openings: tuple[Opening, ...] | None = declare("", "Openings", default=None)
    face_load_path: Literal["strips"] | None = declare("", "Path of the face load around the openings", default=None)
    chases: tuple[Chase, ...] | None = declare("", "Chases and recesses", default=None)
    least_load_share: Ratio | None = declare_least_share()

    @classmethod
    def misnamed(cls, key: str, value: object) -> str:
        return misnomers.of_member(misnomers.OF_WALL, key, value)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        piers = (self.pier_spacing, self.pier_width, self.pier_thickness)
        if 0 < sum(size is not None for size in piers) < len(piers):
            raise ValueError("stiffening piers need all of pier_spacing, pier_width and pier_thickness")
        for name, needs in _NEEDS.items():
            if getattr(self, name) is not None and (
                absent := [key for key in needs if getattr(self, key) in (None, ())]
            ):
                raise ValueError(f"{name} goes with {' and '.join(absent)}: give that too")
        return self

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.top_edge == "free" and (self.parapet_height is not None or self.floor_span is not None):
            raise ValueError("a parapet or a floor stands on a top edge that is held: remove it, or top_edge: free")
        if self.damp_proof_course and self.bottom_edge == "fixed" and self.top_edge != "free":
            raise ValueError("a foot on a damp-proof course is not fixed: make bottom_edge simple")
        if (weight := self.weight_per_area) is not None:
            per_volume = weight / self.thickness
            if ((per_volume < quantity(1, "kN/m³")) | (per_volume > quantity(40, "kN/m³"))).holds.any():
                raise ValueError("weight_per_area over the thickness must be 1 to 40 kN/m³: check its unit, psf or kPa")
        if self.floor == "timber" and self.floor_span is not None:
            raise ValueError("a timber floor is no part of a frame: give its floor_load and floor_eccentricity")
        if self.height is not None and self.fill_height is not None and (self.fill_height > self.height).holds.any():
            raise ValueError("fill_height is above the wall: give the height, and the rest as a surcharge")
        if self.loaded_width is not None and (self.openings or (self.loaded_width < self.length).holds.any()):
            raise ValueError("loaded_width is for a pier with no openings in it, and is at least its length")
        if self.cover is not None and self.effective_depth is not None:
            raise ValueError("cover and effective_depth both place the bars: keep one")
        if self.end_distance is not None and (2 * self.end_distance > self.length).holds.any():
            raise ValueError("end_distance is from each end, so it is at most half the length: check its unit")
        if self.height is not None:
            require_openings(self.openings or (), self.length, self.height)
            require_chases(self.chases or (), self.thickness, self.length, self.height)
        return self


# What a wall may have, and the wall under a bearing may not.
NOT_OF_A_BEARING = (
    *("openings", "face_load_path", "chases", "parapet_height", "parapet_thickness", "parapet_damp_proof_course"),
    *("least_load_share", "loaded_width", "section_offset", "fill_height", "earth_coefficient", *Framed.model_fields),
    *WallSteel.model_fields,
)


class Bearing(Wall):
    bearing_length: Length = declare("l_b", "Length of the bearing, along the wall", within=SPAN)
    bearing_width: Length = declare("b_b", "Width of the bearing, across the wall", within=THICKNESS)
    edge_distance: Length = declare("a_1", "From the bearing to the nearer end of the wall", within=NOT_NEGATIVE_LENGTH)
    load_height: Length | None = declare("h_c", "Height of the wall up to the bearing", within=SPAN, default=None)

    @model_validator(mode="after")
    def _plain(self) -> Self:
        for name in (name for name in NOT_OF_A_BEARING if getattr(self, name) is not None):
            raise ValueError(f"a bearing takes no {name}: describe it on the wall, as a member of its own")
        return self


class Varying(Inputs):
    """Loads on the face that are not uniform. Heights are above the foot."""

    line_load: LineLoad | None = declare("H", "Horizontal line load on the face", within=ANY, default=None)
    line_load_height: Length | None = _span("h_H", "Height of the line load")
    fill_weight: UnitWeight | None = declare(
        "γ_e", "Unit weight of the fill", within=("1 kN/m³", "60 kN/m³"), default=None
    )
    surcharge: Pressure | None = declare("q_s", "Surcharge on the fill", within=(0, None), default=None)
    water_height: Length | None = declare("h_wa", "Height of the water", within=NOT_NEGATIVE_LENGTH, default=None)


class _Uniform(Inputs):
    axial_force: Force | None = declare("N", "Vertical load on top", per="length", default=None)
    eccentricity: Length | None = declare("e", "Eccentricity of the vertical load on top", within=ANY, default=None)
    floor_load: Force | None = declare("F", "Load from the floor", per="length", default=None)
    axial_force_bottom: Force | None = declare("N_b", "Vertical load at the bottom", per="length", default=None)
    moment_top: Moment | None = declare("M_t", "Out-of-plane moment at the top", per="length", default=None)
    moment_mid: Moment | None = declare("M_m", "Out-of-plane moment at mid-height", per="length", default=None)
    moment_bottom: Moment | None = declare("M_b", "Out-of-plane moment at the bottom", per="length", default=None)
    lateral_pressure: Pressure | None = declare("w", "Pressure on the face", within=ANY, default=None)
    parapet_pressure: Pressure | None = declare("w_p", "Pressure on the parapet", within=ANY, default=None)
    floor_pressure: Pressure | None = declare("p_3", "Load on the floor", within=ANY, default=None)
    other_floor_pressure: Pressure | None = declare("p_4", "Load on the other floor", within=ANY, default=None)
    shear_force: Force | None = declare("V", "In-plane shear", per="length", default=None)
    shear_force_top: Force | None = declare("V_t", "In-plane shear at the top", per="length", default=None)
    in_plane_moment: Moment | None = declare("M_ip", "In-plane moment at the bottom", default=None)
    in_plane_moment_top: Moment | None = declare("M_ip,t", "In-plane moment at the top", default=None)
    drift: Ratio | None = declare("θ", "In-plane drift", unit="%", within=("-20 %", "20 %"), default=None)
    displacement: Length | None = declare("δ", "In-plane displacement of the top", within=ANY, default=None)


class WallLoads(Varying, _Uniform):
    """Compression is positive. Out-of-plane moments, eccentricities and pressure that compress the same face have the
    same sign."""

    @classmethod
    def misnamed(cls, key: str, value: object) -> str:
        return misnomers.OF_WALL_LOADS.get(key, "")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.in_plane_moment_top is not None and self.in_plane_moment is None:
            raise ValueError(
                "in_plane_moment_top goes with in_plane_moment, at the bottom: give both, even if one is 0"
            )
        if self.shear_force_top is not None and (self.shear_force is None or self.in_plane_moment_top is None):
            raise ValueError(
                "shear_force_top goes with shear_force, at the bottom, and the in-plane moments at both ends: give "
                "them all, even if one is 0"
            )
        if (self.line_load is None) != (self.line_load_height is None):
            raise ValueError("line_load and line_load_height, above the foot of the wall, go together: give both")
        if self.eccentricity is not None and self.axial_force is None:
            raise ValueError(
                "eccentricity belongs to an axial_force; for a floor_load, give the wall floor_eccentricity"
            )
        return self


class BearingLoads(Inputs):
    axial_force: Force | None = declare("N", "Concentrated load", default=None)
    eccentricity: Length | None = declare("e", "Eccentricity across the wall", within=ANY, default=None)
    wall_load: LineLoad | None = declare("q", "Other load along the top of the wall", default=None)
