"""Columns and beams as they are built, and their loads."""

from typing import Any, Self

from pydantic import model_validator

from codecheck import (
    Action,
    Calculation,
    Force,
    Inputs,
    Length,
    LineLoad,
    Loading,
    MemberType,
    Moment,
    Pressure,
    Ratio,
    Term,
    declare,
    derivation,
    maximum,
)
from codecheck_plugins.masonry import misnomers, questions
from codecheck_plugins.masonry.actions import arrange
from codecheck_plugins.masonry.bars.description import BeamSteel, Graded, Lapped, Tied
from codecheck_plugins.masonry.carried import Weighed, added, face_weight
from codecheck_plugins.masonry.effects import WALL_EFFECTS
from codecheck_plugins.masonry.members import Edge, InPlaneEnds, WallLoads
from codecheck_plugins.masonry.ranges import ANY, NOT_NEGATIVE_LENGTH, SPAN, THICKNESS
from codecheck_plugins.masonry.reinforced.views import beam_views, column_views


class Sides(Inputs):
    thickness: Length = declare("t", "Side of the column, across the wall that it stands in", within=THICKNESS)
    length: Length = declare("l", "Side of the column, along the wall", within=THICKNESS)


class Weighing(Inputs):
    self_weight: bool | None = declare("", "Own weight is added to the loads", default=None)
    weight_per_area: Pressure | None = declare(
        "g_w", "Weight per area of its face", within=("0.1 kPa", "100 kPa"), default=None
    )


class Column(Weighing, Lapped, Graded, Tied, Sides):
    height: Length | None = declare("h", "Clear height", within=SPAN, default=None)
    top_edge: Edge | None = declare("", "Top, about both axes", default=None)
    bottom_edge: Edge | None = declare("", "Bottom, about both axes", default=None)
    in_plane_ends: InPlaneEnds | None = declare("", "Rotational restraint in plane", default=None)
    floor_eccentricity: Length | None = declare("e_f", "Eccentricity of the floor load", within=ANY, default=None)
    loaded_width: Length | None = declare(
        "b_w", "Width of wall from which it takes its loads", within=SPAN, default=None
    )

    fill_height: Length | None = declare("h_e", "Height of the fill", within=SPAN, default=None)
    earth_coefficient: Ratio | None = declare("K_e", "Coefficient of earth pressure", within=(0.1, 3), default=None)

    @classmethod
    def misnamed(cls, key: str, value: object) -> str:
        return misnomers.of_member(misnomers.OF_COLUMN, key, value)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.loaded_width is not None and (self.loaded_width < self.length).holds.any():
            raise ValueError("loaded_width includes the column, so it is at least its length")
        return self


class Spanning(Inputs):
    thickness: Length = declare("b", "Width of the beam", within=THICKNESS)
    depth: Length = declare("h", "Overall depth", within=("50 mm", "20 m"))
    span: Length | None = declare("L", "Span, between the centres of the bearings", unit="m", within=SPAN, default=None)
    point_position: Length | None = declare(
        "a_P", "From the left support to the point load", unit="m", within=NOT_NEGATIVE_LENGTH, default=None
    )


class Seated(Inputs):
    bearing_length: Length | None = declare("l_b", "Length of each bearing", within=SPAN, default=None)
    braced_length: Length | None = declare(
        "L_b", "Between the lateral supports of the compressed face", unit="m", within=SPAN, default=None
    )


class Beam(Weighing, Lapped, Graded, Seated, BeamSteel, Spanning):
    @classmethod
    def misnamed(cls, key: str, value: object) -> str:
        return misnomers.of_member(misnomers.OF_BEAM, key, value, "line_load")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.cover is not None and self.effective_depth is not None:
            raise ValueError("cover and effective_depth both place the bars: keep one")
        if self.effective_depth is not None and (self.effective_depth >= self.depth).holds.any():
            raise ValueError("effective_depth reaches the bars' centre, so it is less than the depth")
        if self.point_position is not None and (self.span is None or (self.point_position > self.span).holds.any()):
            raise ValueError("point_position lies within the span: give both, and check their units")
        return self


class BeamLoads(Inputs):
    """Downward loads and sagging moments are positive."""

    line_load: LineLoad | None = declare("w", "Uniform load", default=None)
    point_load: Force | None = declare("P", "Point load", default=None)
    bending_moment: Moment | None = declare("M", "Moment from another analysis", default=None)
    shear_force: Force | None = declare("V", "Shear from another analysis", default=None)

    @classmethod
    def misnamed(cls, key: str, value: object) -> str:
        return misnomers.OF_BEAM_LOADS.get(key, "")


class Loaded(Spanning, Weighed):
    loading: Loading


def _line_load(given: Loaded, action: Action | None) -> Term | None:
    weighs = action is not None and action.self_weight and given.self_weight
    return added(given.loading.load("line_load", action), face_weight(given) * given.depth if weighs else None)


def line_load(calc: Calculation, given: Loaded) -> Term | None:
    return given.loading.combine(lambda action: _line_load(given, action))


def _combined(name: str) -> Any:
    def effect(calc: Calculation, given: Loaded) -> Term | None:
        return given.loading.combine(lambda action: given.loading.load(name, action))

    return effect


def moment_of_span(given: Spanning, w: Term | None, P: Term | None) -> Term | None:
    """The sum of each load's greatest moment."""
    if w is None and P is None:
        return None
    L, a = given.need("span", why="for the moment of the loads and the weight"), given.point_position
    point = None if P is None else P * L / 4 if a is None else P * a * (L - a) / L
    return added(None if w is None else w * L**2 / 8, point)


def service_moment(calc: Calculation, given: Loaded) -> Term | None:
    """Of all the permanent loads, and of the imposed loads and snow that sag the beam."""

    def of(action: Action | None) -> Term | None:
        spanning = moment_of_span(given, _line_load(given, action), given.loading.load("point_load", action))
        M = added(spanning, given.loading.load("bending_moment", action))
        helps = M is not None and action is not None and action.type != "permanent" and M.magnitude.min() < 0
        return maximum(M, 0) if M is not None and helps else M

    return given.loading.combine(of, types=("permanent", "imposed", "snow", "earth"), factored=False)


_effect = derivation(ref="statics")
BEAM_EFFECTS = {
    "line_load": _effect(line_load),
    "service_moment": _effect(service_moment),
    **{name: _effect(_combined(name)) for name in ("point_load", "bending_moment", "shear_force")},
}
COLUMN = MemberType(
    "column",
    "Column",
    Column,
    WallLoads,
    WALL_EFFECTS,
    column_views,
    (questions.COLUMN, questions.LAPS, questions.SEISMIC_DETAILING, questions.DETAILING),
    placements={"floor_eccentricity": "floor_load"},
    arrange=arrange,
)
BEAM = MemberType(
    "beam",
    "Beam",
    Beam,
    BeamLoads,
    BEAM_EFFECTS,
    beam_views,
    (questions.BEAM, questions.DEFLECTION, questions.LAPS, questions.BEAM_ENDS, questions.DETAILING),
)
