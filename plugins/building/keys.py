"""What a project writes under `building`. A point in plan is read as a complex number of millimetres."""

import cmath
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    PlainValidator,
    TypeAdapter,
    ValidationInfo,
    WithJsonSchema,
    create_model,
    model_validator,
)

from codecheck import Angle, Force, Inputs, Length, LineLoad, Pressure, Ratio, Term, declare, measured_in
from codecheck_plugins.ec8_3.spectra import Site, Time
from codecheck_plugins.masonry.members import Floor
from codecheck_plugins.masonry.ranges import ANY, SPAN, THICKNESS

_LENGTH, _ANGLE = (TypeAdapter[Term](kind) for kind in (Length, Angle))
_FURTHEST = 2e10
TWO_WAY = 0j


def _point(raw: Any, info: ValidationInfo) -> complex:
    if not isinstance(raw, list | tuple) or len(raw) != 2:
        raise ValueError("expected a point in plan, as in [6 m, 0 m]")
    point = complex(*(float(_LENGTH.validate_python(one, context=info.context).magnitude) for one in raw))
    if abs(point) > _FURTHEST:
        raise ValueError("this point is not on the earth: check its numbers and their units")
    return point


def _direction(raw: Any, info: ValidationInfo, others: str = "") -> complex:
    if (axis := str(raw).strip().lower()) in ("x", "y"):
        return 1 if axis == "x" else 1j
    if isinstance(raw, str) and raw.strip()[-1:].isdigit():
        raw = None
    try:
        angle = _ANGLE.validate_python(None if isinstance(raw, int | float) else raw, context=info.context)
    except ValueError:
        raise ValueError(f"write x, y,{others} or an angle anticlockwise from x with its unit, as in 30 deg") from None
    return cmath.rect(1, float(angle.magnitude))


def _span(raw: Any, info: ValidationInfo) -> complex:
    both = "".join(filter(str.isalpha, str(raw).lower())) in ("twoway", "both", "xy")
    return TWO_WAY if both else _direction(raw, info, " two_way,")


def _listed(raw: Any) -> Any:
    return raw if isinstance(raw, list | tuple) or raw is None else [raw]


def _storeys(raw: Any) -> Any:
    if isinstance(raw, dict):
        raise ValueError("list the storeys, as in [ground, first]. What changes in one goes under by_storey")
    return [name.strip() for name in raw.replace(";", ",").split(",")] if isinstance(raw, str) else _listed(raw)


_TEXT: dict[str, Any] = {"type": "string"}
_POINT = {"type": "array", "items": _TEXT, "examples": ["[6 m, 0 m]"]}
Point = Annotated[complex, PlainValidator(_point), WithJsonSchema(_POINT)]
Direction = Annotated[complex, PlainValidator(_direction), WithJsonSchema(_TEXT | {"examples": ["x", "y", "30 deg"]})]
Span = Annotated[complex, PlainValidator(_span), WithJsonSchema(_TEXT | {"examples": ["x", "y", "two_way"]})]
Directions = Annotated[tuple[Direction, ...], BeforeValidator(_listed), Field(min_length=1)]
_NAME = {"type": ["string", "integer"]}
_NAMES = WithJsonSchema(
    {"anyOf": [_NAME, {"type": "array", "items": _NAME, "minItems": 1}], "examples": ["[ground, first]"]}
)
Storeys = Annotated[tuple[str, ...], BeforeValidator(_storeys), Field(min_length=1), _NAMES]
Stiffness = Annotated[Term, measured_in("kN/mm")]

if TYPE_CHECKING:

    class _Ended(Inputs):
        to: Point | None = None

else:  # `from` cannot be written as a field
    _Ended = create_model("_Ended", __base__=Inputs, **dict.fromkeys(("from", "to"), (Point | None, None)))


class Ends(_Ended):
    @property
    def ends(self) -> tuple[complex, complex]:
        start = getattr(self, "from")
        if start is None or self.to is None:
            raise ValueError("give both ends, as in from: [0 m, 0 m], to: [6 m, 0 m]")
        if abs(self.to - start) < 20:
            raise ValueError("from and to are the same point, or nearly: check them and their units")
        return start, self.to


class _Straight(Ends):
    @model_validator(mode="after")
    def _placed(self) -> Self:
        assert self.ends
        return self


class StoreyKeys(Inputs):
    height: Length = declare("H", "Height from floor to floor", within=("0.3 m", "30 m"))
    defaults: dict[str, Any] = Field(default_factory=dict, description="Keys for all its walls")


class Standing(Inputs):
    storeys: Storeys | None = None


class Roles(Inputs):
    stiffness: Stiffness | None = declare(
        "k", "Stiffness in plane, over one storey", within=("0.001 kN/mm", "1e6 kN/mm"), default=None
    )
    loadbearing: bool = True
    takes_shear: bool | None = None
    exposed: bool | None = None
    outer_leaf_weight: Pressure | None = declare(
        "g_o", "Weight of the other leaf per area of its face", within=("0 kPa", "100 kPa"), default=None
    )


class WallKeys(_Straight, Roles):
    """Those of a wall that are not a member's."""


def _coordinate() -> Any:
    return declare("", "", within=ANY, default=None)


class Coordinates(Inputs):
    from_x: Length | None = _coordinate()
    from_y: Length | None = _coordinate()
    to_x: Length | None = _coordinate()
    to_y: Length | None = _coordinate()


class Columns(Coordinates, Roles):
    storeys: str | None = None


def _bearing(description: str) -> Any:
    return declare("a", description, within=THICKNESS, default=None)


class Patch(Ends):
    """A rectangle between two corners, or any outline."""

    outline: tuple[Point, ...] | None = Field(None, min_length=3, description="Or its corners, in order")

    @property
    def corners(self) -> tuple[complex, ...]:
        if self.outline is not None:
            return self.outline
        a, b = self.ends
        return a, complex(b.real, a.imag), b, complex(a.real, b.imag)

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if (self.outline is None) == (self.to is None and getattr(self, "from") is None):
            raise ValueError("give either two opposite corners, from and to, or an outline: a list of points")
        assert self.corners
        return self


class FloorKeys(Patch):
    over: Storeys = Field(description="Storeys that it is over")
    span: Span = Field(description="Direction of its span")
    loads: dict[str, Pressure] = Field(default_factory=dict)
    name: str | None = None
    type: Floor | None = None
    diaphragm: Literal["rigid", "flexible"] | None = None
    continuous: bool = False
    voids: tuple[Patch, ...] = ()
    bearing: Length | None = _bearing("How far it runs onto a wall from one side")
    eccentricity: Length | None = declare(
        "e", "Eccentricity of its load on a wall", within=("0 mm", "2 m"), default=None
    )
    roof_height: Length | None = declare("h_r", "Height of the roof above it, for wind", within=SPAN, default=None)


class BeamKeys(_Straight):
    over: Storeys = Field(description="Storeys that it is over")
    width: Length = declare("b", "Width of its seat", within=THICKNESS)
    bearing: Length | None = _bearing("How far it runs onto a wall")
    loads: dict[str, LineLoad] = Field(default_factory=dict)


class LineLoadKeys(_Straight):
    over: Storeys = Field(description="Storeys that it is over")
    loads: dict[str, LineLoad] = Field(min_length=1)
    name: str | None = None


class PointLoadKeys(Inputs):
    over: Storeys = Field(description="Storeys that it is over")
    at: Point
    loads: dict[str, Force] = Field(min_length=1)
    name: str | None = None
    bearing_length: Length | None = _bearing("Length of its bearing, along a wall")
    bearing_width: Length | None = _bearing("Width of its bearing, across a wall")


def _accidental(default: str | None) -> Any:
    title = "Accidental eccentricity, over the width of the floor"
    return declare("e_a", title, unit="%", within=("0 %", "25 %"), default=default)


class ForceKeys(Inputs):
    over: Storeys = Field(description="Storeys that it is over")
    action: str
    along: Direction
    force: Force = declare("F", "Storey force", within=("-1e6 kN", "1e6 kN"))
    at: Point | None = None
    accidental_eccentricity: Ratio | None = _accidental(None)


def _pressure(description: str, **options: Any) -> Any:
    return declare("w", description, within=("0.01 kPa", "20 kPa"), **options)


class WindKeys(Inputs):
    action: str
    pressure: Pressure = _pressure("Net pressure on the building, windward and leeward together")
    face_pressure: Pressure | None = _pressure("Net pressure on the face of an outer wall", default=None)
    along: Directions | None = None
    accidental_eccentricity: Ratio | None = _accidental(None)


class Shaking(Site):
    behaviour_factor: Ratio = declare("q", "Behaviour factor", within=(1, 3), default=1.5)
    period: Time | None = declare("T_1", "Fundamental period", within=("0.01 s", "10 s"), default=None)
    occupancy: Literal["correlated", "independent"] = declare("", "Occupancy of the storeys", default="correlated")


class EarthquakeKeys(Shaking):
    action: str
    along: Directions | None = None
    accidental_eccentricity: Ratio = _accidental("5 %")
    regular_in_elevation: bool = False

    @model_validator(mode="after")
    def _sited(self) -> Self:
        if absent := [
            key for key in ("ground_acceleration", "ground_type", "spectrum_type") if vars(self)[key] is None
        ]:
            raise ValueError(f"the spectrum needs {' and '.join(absent)}: add that")
        if "damping" in self.model_fields_set:
            raise ValueError("the design spectrum has no damping, for which behaviour_factor allows: remove it")
        if self.along is not None and len(self.along) > 1:
            raise ValueError("an earthquake acts along one axis and across it: give along the first alone")
        return self


class Keys(Inputs):
    storeys: dict[str, StoreyKeys] = Field(min_length=1, description="By name, from the ground up")
    defaults: dict[str, Any] = Field(default_factory=dict, description="Keys for all walls")
    walls: dict[str, dict[str, Any]] = Field(default_factory=dict, description="By name, on their centre lines")
    tables: Annotated[tuple[str | dict[str, Any], ...], BeforeValidator(_listed)] = ()
    floors: tuple[FloorKeys, ...] = ()
    beams: dict[str, BeamKeys] = Field(default_factory=dict)
    line_loads: tuple[LineLoadKeys, ...] = ()
    point_loads: tuple[PointLoadKeys, ...] = ()
    storey_reduction: bool = Field(False, description="Reduce imposed load from several storeys, under Eurocode 6")
    forces: tuple[ForceKeys, ...] = ()
    wind: WindKeys | None = None
    earthquake: EarthquakeKeys | None = None
