"""The vocabulary that masonry plugins share: the material, the members, their load effects and the questions."""

from dataclasses import replace

from codecheck import Aside, Command, MemberType, Starter, hookimpl
from codecheck_plugins.masonry import questions, ranges
from codecheck_plugins.masonry.actions import arrange
from codecheck_plugins.masonry.effects import BEARING_EFFECTS, WALL_EFFECTS
from codecheck_plugins.masonry.material import Masonry
from codecheck_plugins.masonry.members import Bearing, BearingLoads, Wall, WallLoads
from codecheck_plugins.masonry.parts import WALL_PARTS
from codecheck_plugins.masonry.reinforced.members import BEAM, COLUMN
from codecheck_plugins.masonry.sketches import bearing_views, wall_views

__all__ = ["questions", "ranges"]

_WALL_STATES = (
    questions.COMPRESSION,
    questions.BENDING,
    questions.OUT_OF_PLANE_SHEAR,
    questions.SHEAR,
    questions.IN_PLANE_BENDING,
    questions.REINFORCED_BENDING,
    questions.REINFORCED_FACE_SHEAR,
    questions.REINFORCED_SHEAR,
    questions.REINFORCED_IN_PLANE,
    replace(questions.LAPS, when=(), needs=("vertical_bars",)),
    questions.SEISMIC_PIER,
    questions.SEISMIC_DETAILING,
    questions.DETAILING,
)
_BEARING_STATES = (questions.BEARING, questions.BELOW_BEARING, questions.DETAILING)


@hookimpl
def codecheck_member_types() -> list[MemberType]:
    return [
        MemberType("masonry", "Masonry", Masonry, material=True, default=True),
        MemberType(
            "wall",
            "Wall",
            Wall,
            WallLoads,
            WALL_EFFECTS,
            wall_views,
            _WALL_STATES,
            default=True,
            placements={"floor_eccentricity": "floor_load"},
            arrange=arrange,
            parts=WALL_PARTS,
            divided_by="openings",
            enlarged_by="thickness",
        ),
        MemberType("bearing", "Bearing", Bearing, BearingLoads, BEARING_EFFECTS, bearing_views, _BEARING_STATES),
        COLUMN,
        BEAM,
    ]


@hookimpl
def codecheck_asides() -> list[Aside]:
    from codecheck_plugins.masonry.gross import ASIDES

    return ASIDES


@hookimpl
def codecheck_commands() -> list[Command]:
    from codecheck_plugins.masonry.starters import init, new_plugin
    from codecheck_plugins.masonry.units.command import COMMAND

    return [init.COMMAND, new_plugin.COMMAND, COMMAND]


@hookimpl
def codecheck_starters() -> list[Starter]:
    from codecheck_plugins.masonry.starters.projects import starters

    return starters()
