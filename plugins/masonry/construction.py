"""Facts of construction that a description may leave out, assumed once for every standard."""

from typing import Any

from codecheck import Calculation, Condition, Inputs, Length, Term, declare, derivation, minimum, quantity, where
from codecheck_plugins.masonry.material import UnitForm
from codecheck_plugins.masonry.ranges import ANY

# A leaf up to so many times as thick as its units are wide has no room for two of them.
_ONE_UNIT = 1.5


class Units(Inputs):
    unit_form: UnitForm | None = declare("", "Form of the units", default=None)
    face_shell_thickness: Length | None = declare("t_fs", "Thickness of each face shell", default=None)


@derivation()
def usual_bedding(calc: Calculation, given: Units) -> str | None:
    """Hollow units may be bedded either way, and their face shells alone are the weaker."""
    form = given.unit_form
    if form != "hollow" and (form is not None or given.face_shell_thickness is None):
        return None
    calc.assume("bedding", "face_shell", "Mortar bedding of hollow units")
    return "face_shell"


def declare_bedding() -> Any:
    return declare("", "Mortar bedding", default="full", derive=usual_bedding)


def is_jointed(calc: Calculation, thickness: Term, length: Term | None, unit_width: Term | None) -> Condition:
    """Whether a mortar joint runs parallel to the face: in a wall more than one unit thick or, where the width of the
    units is not given, thicker than a brick is long. Of a pier, the lesser side counts."""
    least = thickness if length is None else minimum(thickness, length)
    jointed = least > (quantity(250, "mm") if unit_width is None else _ONE_UNIT * unit_width)
    title = "A mortar joint runs parallel to the face of the wall"
    with calc.when(jointed, quiet=True):
        calc.assume("longitudinal_joint", "yes", title)
    if unit_width is None:
        with calc.when(~jointed & (least > quantity(150, "mm")), quiet=True):
            calc.assume("longitudinal_joint", "no", title)
    return jointed


class InWall(Inputs):
    thickness: Length | None = declare("t", "Thickness of the loaded leaf", default=None)
    section_offset: Length | None = declare("e_s", "Eccentricity from a cut in one face", within=ANY, default=None)


def built_width(calc: Calculation, given: InWall, unit_width: Term) -> Term:
    """A leaf that is thicker than its units, yet has no room for two, must be of wider ones. Those count for less."""
    thickness, is_cut = given.thickness, given.section_offset is not None
    if thickness is None:
        return unit_width
    if not is_cut and (thinner := thickness < 0.9 * unit_width).holds.any():
        with calc.when(thinner, quiet=True):
            calc.warn("The wall is thinner than its units are wide: check unit_width, and their strength.")
    wider = (thickness > 1.05 * unit_width) & (thickness <= _ONE_UNIT * unit_width)
    if not wider.holds.any():
        return unit_width
    with calc.when(wider, quiet=True):
        calc.warn("The wall is one unit thick, yet thicker than unit_width: its units are taken to be that wide.")
    width = where(wider, thickness, unit_width)
    return calc.step("w_u'", width, "Width of the units in this wall", ref="geometry")
