"""What is declared about one input, and how a typed value is read into it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from difflib import get_close_matches
from functools import cache, cached_property
from pathlib import PurePath
from typing import TYPE_CHECKING, Annotated, Any, Literal, get_args, get_origin

import numpy as np
import pint
from pydantic import BaseModel, ConfigDict, TypeAdapter, WithJsonSchema
from pydantic_core import core_schema

from codecheck.errors import PluginError, suggest
from codecheck.formula.terms import TOLERANCE, Term, symbol
from codecheck.results.values import Value
from codecheck.text.lists import items
from codecheck.text.quantities import read_quantity
from codecheck.units import KINDS, Kind, describe, from_pint, kind_of

if TYPE_CHECKING:
    from codecheck.declarations.checks import Derivation

REQUIRED: Any = ...
Bound = str | float | None
_SIGNED = {"force", "force per length", "moment", "moment per length"}
LOAD_KINDS = {*_SIGNED, "pressure"}


def word(text: object) -> str:
    """A key or a choice, whatever its letter case, spaces and hyphens."""
    return "_".join(str(text).casefold().replace("-", " ").replace("_", " ").split())


def read_term(raw: Any, kinds: tuple[Kind, ...], decimal: Any = None) -> Term:
    """Text, a plain number, an array, a term or a pint quantity as a term of one of `kinds`."""
    if isinstance(raw, str | int | float) and not isinstance(raw, bool):
        value, kind = read_quantity(raw, kinds, decimal=decimal)
        return symbol("", np.float64(value), kind)
    if isinstance(raw, Term):
        magnitude, dimension, stated = raw.magnitude, raw.dimension, raw.kind
    elif isinstance(raw, Value):
        magnitude, dimension, stated = raw.magnitude, raw.kind.dimension, raw.kind
    elif isinstance(raw, pint.Quantity):
        (magnitude, dimension), stated = from_pint(raw), None
    elif isinstance(raw, np.ndarray | np.number):
        magnitude, dimension, stated = raw, KINDS["ratio"].dimension, None
    else:
        raise ValueError(f"expected {describe(kinds[0].dimension)}, such as {f'2.5 {kinds[0].si}'.strip()}")
    for kind in kinds:
        # A moment per length has the dimension of a force, so only its spelling can tell them apart.
        lookalike = kind is not kinds[0] and kind.name == "moment per length" and stated != kind
        if kind.dimension == dimension and not lookalike:
            values = np.asarray(magnitude, dtype=np.float64)[()]
            if values.ndim > 1 or (values.ndim == 0 and not math.isfinite(values)):
                raise ValueError("expected a finite number, or a one-dimensional array of rows")
            return symbol("", values, kind)
    raise ValueError(f"{describe(dimension)} was given where {describe(kinds[0].dimension)} is needed")


@dataclass(frozen=True)
class Measured:
    """Marks a field as a quantity of one kind."""

    kind: Kind

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        def read(raw: Any, info: Any) -> Term:
            if isinstance(raw, Term) and raw.op == "symbol":
                return raw
            return read_term(raw, (self.kind,), getattr(info.context, "decimal", None))

        return core_schema.with_info_plain_validator_function(read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": ["string", "number"], "examples": [f"2.5 {self.kind.si}".strip()]}


@dataclass(frozen=True, eq=False)
class Declaration:
    """The arguments of `declare`."""

    symbol: str = ""
    description: str = ""
    default: Any = REQUIRED
    unit: str | None = None
    nature: str = ""
    within: tuple[Bound, Bound] | None = None
    tested: tuple[Bound, Bound] | None = None
    per: str | None = None
    derive: Derivation | None = None
    own: bool = False
    safety_factor: bool = False
    hint: str = ""


def _parts(annotation: Any, many: bool = False) -> list[tuple[Any, bool]]:
    """The marks and types within an annotation, each with whether it stands inside a list."""
    origin, args = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return [(mark, many) for mark in args[1:]] + _parts(args[0], many)
    if origin is None or origin is Literal or (isinstance(origin, type) and issubclass(origin, Mapping)):
        return [(annotation, many)]
    inside = many or (isinstance(origin, type) and origin.__name__ != "UnionType")
    return [part for arg in args for part in _parts(arg, inside)]


def is_record(model: Any) -> bool:
    """Whether a type is a group of inputs. One that holds no quantity, and words itself, is a plain value."""
    return isinstance(model, type) and _is_record(model)


@cache
def _is_record(model: Any) -> bool:
    if not issubclass(model, BaseModel):
        return False
    parts = [part for f in model.model_fields.values() for part in (*f.metadata, *(p for p, _ in _parts(f.annotation)))]
    return model.__str__ is BaseModel.__str__ or any(isinstance(part, Measured) for part in parts)


def record_in(annotation: Any) -> tuple[Any, bool]:
    """The model of the records that a type holds, or None, and whether they are in a list."""
    found = ((part, many) for part, many in _parts(annotation) if is_record(part))
    return next(found, (None, False))


def _in_order(raw: Mapping[Any, Any]) -> Any:
    """Records that were given by their numbers, as columns and command lines give them."""
    numbers = [str(key).strip() for key in raw]
    if not numbers or not all(number.isdecimal() for number in numbers):
        return raw
    if sorted(map(int, numbers)) != list(range(1, len(numbers) + 1)):
        raise ValueError(f"the items are numbered {', '.join(numbers)}: number them from 1, and leave none out")
    return [item for _, item in sorted(zip(map(int, numbers), raw.values(), strict=True), key=lambda pair: pair[0])]


@dataclass(frozen=True, eq=False)
class Spec:
    """One input of a model: its name, its type and its declaration."""

    name: str
    annotation: Any
    declared: Declaration = field(default_factory=Declaration)

    @cached_property
    def kind(self) -> Kind | None:
        """The kind of quantity, or None for a plain value."""
        mark = next((part for part, _ in _parts(self.annotation) if isinstance(part, Measured)), None)
        if mark is None or self.declared.unit is None:
            return mark.kind if mark else None
        if (shown := kind_of(self.declared.unit)).dimension != mark.kind.dimension:
            raise PluginError(f"{self.name} is {describe(mark.kind.dimension)}, and cannot be shown in {shown.si}")
        return shown

    @cached_property
    def many(self) -> bool:
        """Whether it is a list of quantities, such as test results."""
        return any(many for part, many in _parts(self.annotation) if isinstance(part, Measured))

    @cached_property
    def record(self) -> tuple[Any, bool]:
        return record_in(self.annotation)

    @cached_property
    def kinds(self) -> tuple[Kind, ...]:
        """The kinds that may be given: the input's own, then its per-length form if it has one."""
        if self.kind is None:
            return ()
        return (self.kind, KINDS[f"{self.kind.name} per length"]) if self.declared.per else (self.kind,)

    @cached_property
    def choices(self) -> tuple[Any, ...]:
        """The values of a `Literal` input, where it can take no others."""
        parts = [(part, many) for part, many in _parts(self.annotation) if part is not type(None)]
        closed = all(get_origin(part) is Literal and not many for part, many in parts)
        return tuple(choice for part, _ in parts for choice in get_args(part)) if closed else ()

    @cached_property
    def yes_or_no(self) -> bool:
        return self.annotation in (bool, bool | None)

    @cached_property
    def examples(self) -> tuple[str, ...]:
        """Of an input that is typed as text, as its type's JSON schema gives them."""
        schemas = (part.json_schema or {} for part, _ in _parts(self.annotation) if isinstance(part, WithJsonSchema))
        return tuple(str(example) for schema in schemas for example in schema.get("examples", ()))

    @cached_property
    def _spellings(self) -> dict[str, Any]:
        return {word(choice): choice for choice in self.choices}

    @property
    def required(self) -> bool:
        return self.declared.default is REQUIRED

    @cached_property
    def default(self) -> Any:
        return None if self.required else self.read(self.declared.default)

    def _range(self, ends: tuple[Bound, Bound]) -> tuple[float, float]:
        low, high = (None if end is None else float(read_term(end, self.kinds[:1]).magnitude) for end in ends)
        return (
            -math.inf if low is None else low - abs(low) * TOLERANCE,
            math.inf if high is None else high + abs(high) * TOLERANCE,
        )

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """The values that make sense. Unless declared, forces and moments take any sign and the rest are positive."""
        largest = float(np.finfo(float).max)
        if self.declared.within is not None:
            low, high = self._range(self.declared.within)
            return max(low, -largest), min(high, largest)
        return -largest if self.kind and self.kind.name in _SIGNED else math.ulp(0), largest

    @cached_property
    def tested(self) -> tuple[float, float] | None:
        return None if self.declared.tested is None else self._range(self.declared.tested)

    @property
    def allowed(self) -> str:
        """The bounds in words."""
        if self.declared.within is None:
            return "a finite number" if self.bounds[0] < 0 else "greater than zero"
        return span(self.declared.within)

    def prepare(self, raw: Any, context: Any = None) -> Any:
        """Reads a quantity, or mends the spelling of a choice. Other values are left to pydantic."""
        if raw is None:
            return None
        if self.kind is not None:
            if not self.many:
                return self._quantity(raw, context)
            listed = items(raw) if isinstance(raw, str) else raw
            if not np.iterable(listed) or isinstance(listed, Mapping):
                raise ValueError("expected a list of values; on one line, separate them with ';'")
            return tuple(self._quantity(item, context) for item in listed)
        if self.choices:
            if (key := word(raw)) not in self._spellings:
                raise ValueError(self.hinted(f"'{raw}' is not a choice here. {self._offer(raw)}"))
            return self._spellings[key]
        if isinstance(raw, date | PurePath) and self.annotation in (str, str | None):
            return str(raw.date() if isinstance(raw, datetime) else raw)
        return _in_order(raw) if isinstance(raw, Mapping) and self.record[1] else raw

    def _offer(self, raw: Any) -> str:
        """Only a close misspelling is mended: M6 does not mean M, nor does earthquake mean earth."""
        close = not any(map(str.isdigit, str(raw))) and get_close_matches(word(raw), self._spellings, cutoff=0.8)
        if close or len(self.choices) > 30:
            return suggest(raw, self.choices)
        return f"Choose from: {', '.join(map(str, self.choices))}."

    def read(self, raw: Any, context: Any = None) -> Any:
        """One value, validated as the whole model would validate it."""
        value = self.prepare(raw, context)
        if value is None or self.kind is not None or self.choices:
            return value
        return self._adapter.validate_python(value, context=context)

    @cached_property
    def _adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.annotation | None, config=ConfigDict(arbitrary_types_allowed=True))

    def hinted(self, message: str) -> str:
        """Why a quantity could not be read, with the declaration's hint."""
        return f"{message.rstrip('.')}. {self.declared.hint}".replace("?.", "?") if self.declared.hint else message

    def _quantity(self, raw: Any, context: Any) -> Term:
        try:
            term = read_term(raw, self.kinds, getattr(context, "decimal", None))
        except ValueError as error:
            raise ValueError(self.hinted(str(error))) from None
        low, high = self.bounds
        if term.magnitude.ndim == 0 and not low <= term.magnitude <= high:
            shown = raw if isinstance(raw, str) else Value(float(term.magnitude), term.kind)
            raise ValueError(f"{shown} is not plausible: it must be {self.allowed}. Check the number and its unit")
        term.name = self.declared.symbol or self.name
        return term


def span(ends: tuple[Bound, Bound]) -> str:
    low, high = ends
    if low is None:
        return "a finite number" if high is None else f"at most {high}"
    return f"at least {low}" if high is None else f"from {low} to {high}"
