"""What the codes' ways to the strength of masonry, from its units or from prisms, have in common."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from codecheck import Calculation, Check, Inputs, Length, Source, Stress, Term, check, declare, derivation, sqrt, total
from codecheck_plugins.masonry import questions, ranges
from codecheck_plugins.masonry.material import Binder, MortarKind, MortarType
from codecheck_plugins.masonry.misnomers import MORTARS

NET = "specified, net area"
_MIXES = {"M": "1:¼:3", "S": "1:½:4½", "N": "1:1:6", "O": "1:2:9"}


class Specified(Inputs):
    specified_unit_strength: Stress = declare("f'_u", "Strength of the units", nature=NET, within=ranges.UNIT_STRENGTH)


@derivation()
def _as_specified(calc: Calculation, given: Specified) -> Term:
    return given.specified_unit_strength


def declare_specified_unit_strength() -> Any:
    """The shared `unit_strength` is a tested mean on the gross area, and is never taken for this one."""
    return declare(
        "f'_u", "Strength of the units", nature=NET, within=ranges.UNIT_STRENGTH, own=True, derive=_as_specified
    )


class Estimating(Inputs):
    """Without `estimate_strengths` no estimate is made, and a check that lacks the input names both."""

    estimate_strengths: bool = declare("", "Strengths that a code lacks are estimated")


class MortarByType(Estimating):
    mortar_type: MortarType = declare("", "Mortar type", hint=MORTARS)
    mortar_kind: MortarKind | None = declare("", "Kind of mortar", default=None)
    binder: Binder | None = declare("", "Binder of the mortar", default=None)


def usual_mix(given: MortarByType) -> str | None:
    """Cement, lime and sand by volume, if an estimate is wanted and the mortar is not said to be of another sort."""
    usual = (
        given.estimate_strengths and given.mortar_kind in (None, "general") and given.binder in (None, "cement_lime")
    )
    return _MIXES[given.mortar_type] if usual else None


def estimated(calc: Calculation, what: str, rule: str, ref: str) -> None:
    """Prints the rule of an estimate, and lists it for the engineer to confirm."""
    calc.note(f"Estimate of the {what}: {rule}.", ref=ref, basis="unconfirmed")


def declare_prism_strengths(description: str = "Strength of each prism", area: str = "net", **options: Any) -> Any:
    return declare("f_p", description, nature=f"tested, {area} area", within=ranges.MASONRY_STRENGTH, **options)


class Prisms(Inputs):
    prism_strengths: tuple[Stress, ...] = declare_prism_strengths()
    prism_height: Length = declare("h_p", "Height of the prisms")
    prism_thickness: Length = declare("t_pr", "Least width of the prisms")


class MaybeTested(Inputs):
    prism_strengths: tuple[Stress, ...] | None = declare_prism_strengths(default=None)


def mean_strength(calc: Calculation, results: Sequence[Term], ref: str) -> Term:
    return calc.step("f_p,mean", total(results) / len(results), "Mean strength of the prisms", ref=ref)


def standard_deviation(results: Sequence[Term], mean: Term) -> Term:
    return sqrt(total((result - mean) ** 2 for result in results) / (len(results) - 1))


def aspect_ratio(calc: Calculation, given: Prisms, ref: str, name: str = "r_p") -> Term:
    return calc.step(name, given.prism_height / given.prism_thickness, "Height over thickness", ref=ref)


@dataclass(frozen=True)
class Strengths:
    """Declares a standard's two ways to the strength of masonry. Prisms are used wherever there are any."""

    standard: str
    source: Source
    nature: str = NET

    def of_units(self, title: str = "Compressive strength by the unit strength method") -> Callable[[Any], Check]:
        return self._check("strength", title, unless=("masonry_strength", "prism_strengths"))

    def of_prisms(self) -> Callable[[Any], Check]:
        return self._check("prism_strength", "Compressive strength from prism tests", when=("prism_strengths",))

    def _check(self, name: str, title: str, **asked: Any) -> Callable[[Any], Check]:
        id, outputs = f"{self.standard}.{name}", {"strength": self.nature}
        return check(id, title, source=self.source, question=questions.MASONRY_STRENGTH, outputs=outputs, **asked)


def from_prisms_or_units(prisms: Check, units: Check, evidence: type[Inputs] = MaybeTested) -> Any:
    """A derivation of the masonry's strength: from prism tests where there are any."""

    def strength(calc: Calculation, given: MaybeTested) -> Term:
        return calc.call(units if given.prism_strengths is None else prisms)["strength"]

    return replace(derivation()(strength), inputs=evidence)
