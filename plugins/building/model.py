"""A building as it is analysed. Forces are in newtons, and a vector of loads has one for each action and then an
area."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from codecheck import Action, Draft, Origin, Supply
from codecheck_plugins.building.geometry import NEAR, Index, Line, Shape
from codecheck_plugins.building.keys import BeamKeys, FloorKeys, WallKeys
from codecheck_plugins.building.profile import Profile
from codecheck_plugins.masonry.members import Wall
from codecheck_plugins.masonry.piers import Pier, piers

Vector = Any
# A wall's checks add for themselves masonry that is `counted`, and the floors that are `framed` into it. A load from
# `overturning` is balanced by others. The last three stand for a continuous floor with only some spans loaded: what it
# adds as a `simple` span, and where its spans give the `most`; and all that it gives where they give the `least`.
Role = Literal["ordinary", "counted", "framed", "overturning", "simple", "most", "least"]
PATTERNS: dict[Role, str] = {
    "simple": ", more as a simple span",
    "most": ", more on its worst spans",
    "least": ", on the spans that lift it",
}
# A wall with a free top that is lower than this share of its storey does not reach the floor.
LOW = 0.7


def size(term: Any, otherwise: float = 0.0) -> float:
    return otherwise if term is None else float(term.magnitude)


class Seat(NamedTuple):
    """Where a concentrated load bears on a wall: its middle and its length along the wall, and its width across it."""

    at: float
    length: float
    width: float

    def overlaps(self, other: "Seat") -> bool:
        return abs(self.at - other.at) < (self.length + other.length) / 2 - 1


@dataclass
class Carried:
    """One load on top of a wall or a beam. `eccentricity` is to the left, and `side` is 1 for a floor or a beam from
    the left and -1 from the right. Where it is a product, `extent` is its area or its length and `rates` the rest.

    `levels` has, for each action, a bit for each storey whose floors give some of it.
    """

    title: str
    profile: Profile
    eccentricity: float = 0
    side: int = 0
    role: Role = "ordinary"
    extent: Literal["", "area", "length"] = ""
    rates: Vector = None
    levels: Any = 0
    seat: Seat | None = None
    floor: "Floor | None" = None
    outer_leaf: bool = False


@dataclass(eq=False)
class Bearer:
    """A wall or a beam. A floor's edge is on it within `reach` of its centre line."""

    name: str
    level: int
    line: Line
    thickness: float
    reach: float
    origin: Origin
    carried: list[Carried] = field(default_factory=list, kw_only=True)

    def loads(self, *roles: Role) -> list[Carried]:
        return [load for load in self.carried if load.role in roles]

    def levels(self) -> Any:
        return np.bitwise_or.reduce(np.broadcast_arrays(0, *(load.levels for load in self.carried)))


@dataclass(eq=False)
class Beam(Bearer):
    keys: BeamKeys
    ends: list[tuple[Bearer, Vector]] = field(default_factory=list)


class Contact(NamedTuple):
    """The stretch of a line that stands on a bearer, and how far to the bearer's left it does."""

    below: Bearer
    start: float
    stop: float
    offset: float


@dataclass(eq=False)
class StoreyWall(Bearer):
    """A wall in one storey. `weight` is per area of its face, and `face` is 1 where its left face is the positive one.

    `tied` has the length along which each floor holds its top, `loose` the stretches that none touches, `derived` the
    member's keys that follow from the plan, each with its reason. `turned` are the moments, to the left, of
    free-standing walls on it, and `toes` the stresses from the overturning of shear walls on it.
    """

    mark: str
    draft: Draft
    keys: WallKeys
    height: float
    low: bool
    weight: float = 0
    face: int = 1
    exposed: bool = False
    braces: bool = True
    tied: dict["Floor", float] = field(default_factory=dict)
    loose: list[tuple[float, float]] = field(default_factory=list)
    contacts: list[Contact] = field(default_factory=list)
    derived: dict[str, tuple[Any, str]] = field(default_factory=dict)
    turned: list[Carried] = field(default_factory=list)
    toes: list[Carried] = field(default_factory=list)
    outer_leaf: float = 0
    foot: Profile = field(init=False)

    @property
    def wall(self) -> Wall:
        described: Wall = self.draft.inputs
        return described

    @property
    def takes_floors(self) -> bool:
        return self.keys.loadbearing and not self.low

    @property
    def held(self) -> bool:
        return self.edge("top_edge") != "free"

    @property
    def compressed(self) -> int:
        """1 where a positive moment or eccentricity of the member is to the left. That is the side which a positive
        pressure compresses: the positive face of a span, and the other face of a cantilever."""
        return self.face if self.held else -self.face

    def edge(self, name: str) -> str:
        return str(getattr(self.wall, name) or self.derived[name][0])

    @cached_property
    def piers(self) -> list[Pier]:
        """A blank wall is one."""
        return piers(self.wall.openings or (), self.wall.length)


@dataclass(eq=False)
class Floor:
    """`shape` is the `outline` less its voids. `regions` are the parts of it that each bearer takes. Each of its
    continuous `strips` has, for each support, a name, the next span, and the widths that it takes and that lift it."""

    title: str
    level: int
    keys: FloorKeys
    outline: Shape
    shape: Shape
    pressures: Vector
    origin: Origin
    regions: list[tuple[Bearer, Shape]] = field(default_factory=list)
    strips: list[tuple[tuple[str, float | None, float, float], ...]] = field(default_factory=list)

    @property
    def rigid(self) -> bool:
        return (self.keys.diaphragm or ("flexible" if self.keys.type == "timber" else "rigid")) == "rigid"


@dataclass(eq=False)
class Storey:
    """With the floors and beams over it. `top` is their height above the ground."""

    name: str
    height: float
    top: float
    walls: list[StoreyWall] = field(default_factory=list)
    beams: list[Beam] = field(default_factory=list)
    floors: list[Floor] = field(default_factory=list)

    @cached_property
    def slack(self) -> float:
        """How far apart two things may be drawn that meet within the thickness of its walls."""
        return 2 * max((wall.reach for wall in self.walls), default=0) + NEAR

    @cached_property
    def wall_index(self) -> Index[StoreyWall]:
        return Index(self.walls, [wall.line.shape for wall in self.walls])

    @cached_property
    def floor_index(self) -> Index[Floor]:
        return Index(self.floors, [floor.outline for floor in self.floors])

    @cached_property
    def bearer_index(self) -> Index[Bearer]:
        bearers: list[Bearer] = [*(wall for wall in self.walls if wall.keys.loadbearing), *self.beams]
        return Index(bearers, [bearer.line.shape for bearer in bearers])

    def bearers(self, shape: Shape) -> list[Bearer]:
        """Those that are near enough to carry some of a shape."""
        return self.bearer_index.near(shape, self.slack)


class Applied(NamedTuple):
    """A vertical load where it is applied, at the top of the storey `level`; the ground is at -1."""

    kind: str
    level: int
    shape: Shape
    loads: Vector


@dataclass
class Model:
    supply: Supply
    actions: list[Action]
    storeys: list[Storey]
    applied: list[Applied] = field(default_factory=list)

    @property
    def walls(self) -> list[StoreyWall]:
        return [wall for storey in self.storeys for wall in storey.walls]

    @cached_property
    def columns(self) -> dict[str, int]:
        return {action.name: column for column, action in enumerate(self.actions)}

    def vector(self, loads: dict[str, float] | None = None) -> Vector:
        return np.array([*((loads or {}).get(action.name, 0.0) for action in self.actions), 0.0])

    def dead(self, weight: float) -> Vector:
        """Under the action that has the members' own weight."""
        return self.vector({action.name: weight for action in self.actions if action.self_weight})
