"""Walls under load on the face (5.5.5, 6.3.1, 6.4)."""

from codecheck import Calculation, check
from codecheck_plugins.ec6.routes import verify_wall
from codecheck_plugins.ec6.source import EC6
from codecheck_plugins.ec6.walls import Wall
from codecheck_plugins.masonry import questions
from codecheck_plugins.masonry.loads import require_on_face
from codecheck_plugins.masonry.paths import ON_THE_FACE


def _proportions(calc: Calculation, given: Wall) -> None:
    calc.heading("Proportions")
    t_ef, ref = given.effective_thickness, "Annex F"
    tall = calc.step("λ_F,h", given.need("height") / t_ef, "Height over effective thickness", ref=ref)
    if given.left_edge == given.right_edge == "free" and given.top_edge != "free":
        calc.require(tall <= 30, "Greatest height of a wall that is not held at its ends", ref=ref)
        return
    calc.step("λ_F,l", given.length / t_ef, "Length over effective thickness", ref=ref)
    calc.note("Compare these ratios with the serviceability charts, which are not checked here.", ref=ref)


@check(
    "ec6.bending",
    "Out-of-plane bending",
    source=EC6,
    question=questions.BENDING,
    outputs={"resistance": "design"},
    when=ON_THE_FACE,
)
def bending(calc: Calculation, given: Wall) -> None:
    """Uniform pressure or its moment, by the wall's best route: in flexure, one way or both, or with no tension.

    In flexure, vertical load adds to the strength along the bed joints, and its moment adds to the pressure's. Tied
    cavity leaves add their capacities, if the other leaf's strengths are given. Openings, arching, ties, shear at the
    supports and damp-proof courses are left out. `resistance` is the moment on a whole section: horizontal for a
    vertical span, and otherwise vertical.
    """
    require_on_face(given)
    verify_wall(calc, given, "face")
    if given.lateral_pressure is not None:
        _proportions(calc, given)
