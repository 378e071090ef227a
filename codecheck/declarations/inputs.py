"""Models of inputs, and the types of their quantities."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator

from codecheck.declarations.fields import REQUIRED, Bound, Declaration, Measured, Spec, word
from codecheck.errors import PluginError
from codecheck.formula.ledger import Refusal
from codecheck.formula.terms import Term
from codecheck.results.verdicts import Status
from codecheck.units import KINDS, kind_of

if TYPE_CHECKING:
    from codecheck.declarations.checks import Derivation

Ratio = Annotated[Term, Measured(KINDS["ratio"])]
Angle = Annotated[Term, Measured(KINDS["angle"])]
Length = Annotated[Term, Measured(KINDS["length"])]
Area = Annotated[Term, Measured(KINDS["area"])]
Force = Annotated[Term, Measured(KINDS["force"])]
LineLoad = Annotated[Term, Measured(KINDS["force per length"])]
Moment = Annotated[Term, Measured(KINDS["moment"])]
Stress = Annotated[Term, Measured(KINDS["stress"])]
Pressure = Annotated[Term, Measured(KINDS["pressure"])]
UnitWeight = Annotated[Term, Measured(KINDS["unit weight"])]


def measured_in(unit: str) -> Measured:
    """Makes a type for any other quantity: `Mass = Annotated[Term, measured_in("t")]`."""
    return Measured(kind_of(unit))


def declare(
    symbol: str,
    description: str,
    *,
    default: Any = REQUIRED,
    unit: str | None = None,
    nature: str = "",
    within: tuple[Bound, Bound] | None = None,
    tested: tuple[Bound, Bound] | None = None,
    per: str | None = None,
    derive: Derivation | None = None,
    own: bool = False,
    safety_factor: bool = False,
    hint: str = "",
) -> Any:
    """Declares an input. A choice has no symbol: pass "".

    | argument | meaning |
    |---|---|
    | default | used if the input is absent, and printed as assumed; None makes it optional |
    | unit | how it is shown, such as "m" for a length or "%" for a ratio |
    | nature | what it is: "mean", "characteristic, gross area"... |
    | within | the values that make sense, ends included; None leaves an end open. Without it, forces and moments take any sign and all else must be positive |
    | tested | a paper's tested range; outside it there is a warning |
    | per | a force or moment may be given per length, and is then multiplied by the input of this name |
    | derive | where it comes from if it is absent: `other_check.output("name")` or a `@derivation` |
    | own | never taken from the shared description of a member, where the name means something else |
    | safety_factor | a reliability study can set it to 1 |
    | hint | a sentence to add to the error for a quantity that cannot be read, as one of the wrong kind; for a word that is not one of the choices; or for any other input that is left blank |
    """  # noqa: E501
    if derive is not None and not hasattr(derive, "check"):
        raise PluginError('derive takes other_check.output("name"), or a function that is marked @derivation()')
    declared = Declaration(
        symbol, description, default, unit, nature, within, tested, per, derive, own, safety_factor, hint
    )
    info: Any = Field(None if derive and default is REQUIRED else default, description=description)
    info.metadata.append(declared)
    return info


def respell(data: Mapping[Any, Any], known: Iterable[str]) -> dict[Any, Any]:
    """The mapping with each key spelled as the known key that it differs from only in case and spacing."""
    spellings = {word(name): name for name in known}
    mended = {spellings.get(word(key), key): value for key, value in data.items()}
    if len(mended) < len(data):
        words = [word(key) for key in data]
        twice = " and ".join(f"'{key}'" for key in data if word(key) in spellings and words.count(word(key)) > 1)
        raise ValueError(f"{twice} are the same key: keep one")
    return mended


class Inputs(BaseModel):
    """The inputs of a check. Quantities reach the check as terms, and choices as plain values."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        arbitrary_types_allowed=True,
        defer_build=True,
        validate_default=True,
        coerce_numbers_to_str=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _respell(cls, data: Any) -> Any:
        known = specs(cls)
        return respell(data, known) if isinstance(data, dict) and not data.keys() <= known.keys() else data

    @field_validator("*", mode="before")
    @classmethod
    def _prepare(cls, raw: Any, info: ValidationInfo) -> Any:
        return specs(cls)[info.field_name or ""].prepare(raw, info.context)

    @classmethod
    def misnamed(cls, key: str, value: object) -> str:
        """For a member type's inputs or loads to override: a sentence on what to write in place of a key that does not
        exist, or "". The key is in lower case, with underscores."""
        return ""

    def need(self, *names: str, why: str = "") -> Any:
        """Optional inputs that are needed after all: one value, or a tuple of them. If any is absent, the result is
        `not_checked` and names it."""
        values = [getattr(self, name) for name in names]
        if absent := tuple(name for name, value in zip(names, values, strict=True) if value is None):
            reason = f": {why.rstrip('.')}" if why else ""
            raise Refusal(Status.NOT_CHECKED, f"Needs {', '.join(absent)}{reason}.", absent)
        return values[0] if len(values) == 1 else tuple(values)

    if not TYPE_CHECKING:

        def __getattr__(self, name):  # noqa: ANN001, ANN204
            """Within a check, an input is looked up or derived when it is first read."""
            fetch = self.__dict__.get("_fetch")
            if fetch is None or name.startswith("_"):
                return super().__getattr__(name)
            if name not in specs(type(self)):
                raise PluginError(f"'{name}' is not declared in {type(self).__name__}")
            value = self.__dict__[name] = fetch(specs(type(self))[name])
            return value


@cache
def specs(model: type[Inputs]) -> dict[str, Spec]:
    """The inputs of a model, by name."""
    found = {}
    for name, info in model.model_fields.items():
        declared = next((mark for mark in info.metadata if isinstance(mark, Declaration)), None)
        marks = tuple(mark for mark in info.metadata if mark is not declared)
        annotation: Any = Annotated[(info.annotation, *marks)] if marks else info.annotation
        default = REQUIRED if info.is_required() else info.get_default(call_default_factory=True)
        found[name] = Spec(name, annotation, declared or Declaration("", info.description or "", default))
    return found
