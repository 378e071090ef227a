"""Walls under mainly vertical load (6.1.2), and the compressed part of a shear wall (6.2)."""

from codecheck import Calculation, Force, Stress, check
from codecheck_plugins.ec6.routes import verify_wall
from codecheck_plugins.ec6.source import EC6
from codecheck_plugins.ec6.stiffness import declare_strength
from codecheck_plugins.ec6.walls import Wall
from codecheck_plugins.masonry import questions
from codecheck_plugins.masonry.loads import declare_axial, require_in_plane


class Loaded(Wall):
    masonry_strength: Stress = declare_strength()
    axial_force: Force = declare_axial("N_top", "the top")


@check(
    "ec6.compression",
    "Vertical load",
    source=EC6,
    question=questions.COMPRESSION,
    outputs={"resistance": "design", "slenderness_factor": "", "effective_area": "gross"},
)
def compression(calc: Calculation, given: Loaded) -> None:
    """Resistance of an unreinforced wall or pier at its top, its mid-height, its bottom and its greatest eccentricity.

    `resistance` is that of the most used section, on the whole length. Load on the face takes the wall's best route:
    as an eccentricity here, or in flexure, which is then verified here too. A pier is checked about both axes. Only the
    loaded leaf of a cavity wall carries load. The Dutch annex adds a verification with pinned ends, which needs the
    clear `height`.
    """
    verify_wall(calc, given, "vertical")


@check(
    "ec6.in_plane_bending",
    "Compressed part of a shear wall",
    source=EC6,
    question=questions.IN_PLANE_BENDING,
    outputs={"resistance": "design", "effective_area": "gross"},
)
def in_plane_bending(calc: Calculation, given: Loaded) -> None:
    """Vertical load on the part of a shear wall that stays in compression, at the sections of ec6.compression.

    The load stands on a uniform block centred under it, which is shorter than the compressed length of the shear check.
    Out-of-plane slenderness and eccentricity reduce the resistance as in ec6.compression. Flanges are left out.
    """
    require_in_plane(given)
    verify_wall(calc, given, "in_plane")
