"""Walls in compression (7.3), with and without a moment in their plane."""

from codecheck import Calculation, Force, Length, Stress, check
from codecheck_plugins.as3700.routes import verify_wall
from codecheck_plugins.as3700.slenderness import declare_effective_height
from codecheck_plugins.as3700.source import AS3700
from codecheck_plugins.as3700.strength import NATURE, STRENGTH_CHECKS, declare_strength
from codecheck_plugins.as3700.walls import Wall
from codecheck_plugins.masonry import questions
from codecheck_plugins.masonry.loads import declare_axial, require_in_plane

OUTPUTS = {"resistance": "design", "masonry_strength": NATURE, "effective_area": "bedded and grouted area"}


class Loaded(Wall):
    masonry_strength: Stress = declare_strength()
    effective_height: Length = declare_effective_height()
    axial_force: Force = declare_axial("F_top", "the top")


@check(
    "as3700.compression",
    "Vertical load",
    source=AS3700,
    question=questions.COMPRESSION,
    outputs=OUTPUTS,
    calls=STRENGTH_CHECKS,
)
def compression(calc: Calculation, given: Loaded) -> None:
    """The greatest vertical load in the wall against k F_o, by the simple rules or by refined calculation.

    The end eccentricities are moment over load, plus any that are given; equal signs mean the same side. The standard's
    equations know only those two, so a larger moment at mid-height, as from wind, is also tried as an eccentricity over
    the whole height, or else as a stress on the uncracked wall. A pier is checked about both axes.

    The simple rules take the lower line unless `floor` is `concrete`. Beyond t/6 at an end, or t/12 at mid-height, they
    give no more than the refined calculation.

    Only a `fixed` edge counts as restrained against rotation. The other leaf of a cavity wall, raked joints and
    robustness are left out.
    """
    verify_wall(calc, given, "vertical")


@check(
    "as3700.in_plane_bending",
    "In-plane bending",
    source=AS3700,
    question=questions.IN_PLANE_BENDING,
    outputs={"moment_resistance": "design", "effective_area": OUTPUTS["effective_area"]},
    calls=STRENGTH_CHECKS,
)
def in_plane_bending(calc: Calculation, given: Loaded) -> None:
    """The toe of a shear wall, at the sections and with the capacity of as3700.compression. Flanges are left out.

    The load stands on a uniform block centred under it. With `base_interface: masonry`, bond may hold the heel down
    instead. This rule is from statics, not from the standard. `moment_resistance` is at the bottom.
    """
    require_in_plane(given)
    verify_wall(calc, given, "in_plane")
