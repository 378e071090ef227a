"""Load on the face (8.2.4, 9.2)."""

from codecheck import Calculation, check
from codecheck_plugins.masonry import questions
from codecheck_plugins.masonry.loads import require_on_face
from codecheck_plugins.masonry.paths import ON_THE_FACE
from codecheck_plugins.msjc.source import MSJC
from codecheck_plugins.msjc.strength import STRENGTHS
from codecheck_plugins.msjc.walls import Wall, verify_wall


@check(
    "msjc.bending",
    "Out-of-plane bending",
    source=MSJC,
    question=questions.BENDING,
    outputs={"resistance": "design or allowable", "pressure_resistance": "design or allowable"},
    when=ON_THE_FACE,
    calls=STRENGTHS,
)
def bending(calc: Calculation, given: Wall) -> None:
    """The better one-way span of an uncracked wall. Two-way action and a second leaf are left out.

    A vertical span is verified by its stresses, with those of the vertical load and its moments. The resistances are
    what those leave for the load on the face.
    """
    require_on_face(given)
    verify_wall(calc, given, "face")
