"""What the readers of one project share, and how validation errors become located problems."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from codecheck import limits
from codecheck.declarations.blanks import blank
from codecheck.declarations.extensions import MemberSource, Study
from codecheck.declarations.fields import Spec, record_in, word
from codecheck.declarations.inputs import Inputs, respell, specs
from codecheck.errors import InputError, Item, Origin, Problem, either, placed, suggest
from codecheck.read.files import Files
from codecheck.registry import Registry, installed

Keys = tuple[str | int, ...]
Locate = Callable[[Keys], Origin]
Model = TypeVar("Model", bound=BaseModel)

NO_VALUE = "this has no value: give one, or remove the key"
STOPPED = "There are so many problems that the reading stopped. Mend these first."
_MOST_OFFERED = 12
_WORDING = {
    "dict_type": "expected keys with values, as in {key: value}",
    "model_type": "expected keys with values, as in {key: value}",
    "list_type": "expected a list, as in [first, second]",
    "tuple_type": "expected a list, as in [first, second]",
    "string_type": "expected text",
    "bool_parsing": "expected yes or no",
    "bool_type": "expected yes or no",
    "int_parsing": "expected a whole number",
    "int_type": "expected a whole number",
    "int_from_float": "expected a whole number",
    "float_parsing": "expected a plain number",
    "float_type": "expected a plain number",
}


class TooManyProblemsError(InputError):
    """Ends the reading. Whoever collects problems lets this one through."""


def no_value(spec: Spec | None) -> str:
    """A quantity's hint is about its unit, so only that of another input is added."""
    return NO_VALUE if spec is None or spec.kind else spec.hinted(NO_VALUE)


def meant(key: object, value: object, known: Iterable[str], models: Iterable[type[Inputs]] = (), most: int = 12) -> str:
    """What to write in place of an unknown key. The nearest in spelling may mean something else, so the models' own
    advice comes first, and then all the keys that have it as a part."""
    name, known = word(key), list(known)
    if advice := next(filter(None, (model.misnamed(name, value) for model in models)), ""):
        return advice
    wider = [f"'{one}'" for one in dict.fromkeys(known) if f"_{name}_" in f"_{word(one)}_"]
    return f"Did you mean {either(wider)}?" if 1 < len(wider) <= _MOST_OFFERED else suggest(key, known, most)


def descriptions(registry: Registry) -> list[type[Inputs]]:
    """The models of every type of material and member, and of their loads."""
    return [model for kind in registry.member_types.values() for model in (kind.inputs, kind.loads) if model]


def _is_inputs(model: Any) -> bool:
    return isinstance(model, type) and issubclass(model, Inputs)


def under(locate: Locate, *keys: str | int) -> Locate:
    """`locate`, for paths that start at `keys`."""
    return lambda rest: locate((*keys, *rest))


@dataclass
class Context:
    """Collects problems up to a limit, so that they can be listed together. Validators get it from pydantic.

    Outside a project, the plugins are the installed ones, and paths start at the working folder.
    """

    _registry: Registry | None = None
    files: Files = field(default_factory=lambda: Files(Path.cwd()))
    decimal: Literal[".", ","] | None = None
    problems: list[Problem] = field(default_factory=list)
    locate: Locate = lambda keys: Origin()

    @property
    def registry(self) -> Registry:
        """Loading every plugin is slow, so it waits until a reader needs them."""
        return self._registry or installed()

    def complain(self, origin: Origin, message: str) -> None:
        message = message.strip()
        self.problems.append(Problem(message if message.endswith((".", "?")) else f"{message}.", origin))
        self._stop_if_many()

    def _stop_if_many(self) -> None:
        if len(self.problems) > limits.PROBLEMS:
            raise TooManyProblemsError(STOPPED, *self._sorted())

    def _sorted(self) -> list[Problem]:
        return sorted(dict.fromkeys(self.problems), key=lambda p: (p.origin.file, p.origin.sheet, p.origin.line or 0))

    def raise_problems(self) -> None:
        if self.problems:
            raise InputError(*self._sorted())

    @contextmanager
    def catching(self, locate: Locate, model: Any = None, others: Iterable[str] = ()) -> Iterator[None]:
        """Turns an error in the value at `locate` into problems. `others` are keys to suggest besides the model's."""
        self.locate = locate
        try:
            yield
        except ValueError as error:
            self.absorb(error, locate, model, others)

    def absorb(self, error: ValueError, locate: Locate, model: Any = None, others: Iterable[str] = ()) -> None:
        if isinstance(error, TooManyProblemsError):
            raise error
        if isinstance(error, InputError):
            origin = locate(())
            self.problems += [_named_in(problem, origin) for problem in placed(error, origin).problems]
            self._stop_if_many()
        elif not isinstance(error, ValidationError):
            self.complain(locate(()), str(error))
        for detail in error.errors(include_url=False) if isinstance(error, ValidationError) else ():
            keys, kind, before = _numbered(model, detail["loc"]), detail["type"], len(self.problems)
            if isinstance(cause := detail.get("ctx", {}).get("error"), ValueError):
                self.absorb(cause, under(locate, *keys))
            elif kind == "extra_forbidden":
                known = [*_keys_at(model, keys[:-1]), *(others if len(keys) == 1 else ())]
                advising = [model] if len(keys) == 1 and _is_inputs(model) else []
                hint = meant(keys[-1], detail["input"], known, advising)
                self.complain(locate(keys), f"'{keys[-1]}' is not a known key. {hint}")
            elif kind == "missing":
                spec = specs(model).get(str(keys[0])) if len(keys) == 1 and _is_inputs(model) else None
                typed = f", as {keys[-1]}: {blank(spec)}" if spec and blank(spec) != blank(None) else ""
                self.complain(locate(keys), f"'{keys[-1]}' is required: add it{typed}")
            elif detail["input"] is None:
                self.complain(locate(keys), NO_VALUE)
            else:
                self.complain(locate(keys), _WORDING.get(kind, detail["msg"]))
            if item := next((f"item {key!s}: " for key in keys if isinstance(key, Item)), ""):
                self.problems[before:] = [Problem(item + p.message, p.origin) for p in self.problems[before:]]

    def validate(self, model: type[Model], data: Any, locate: Locate, others: Iterable[str] = ()) -> Model | None:
        self.locate = locate
        if isinstance(data, Mapping) and len(data) > limits.PROBLEMS and model.model_config.get("extra") == "forbid":
            data = _with_fewer_strays(data, model)
        try:
            return model.model_validate({} if data is None else data, context=self)
        except ValueError as error:
            self.absorb(error, locate, model, others)
            return None

    def mapping(self, data: Any, locate: Locate, known: Iterable[str] = ()) -> dict[str, Any]:
        """A mapping with text keys, spelled as the `known` ones where they differ only in case and spacing."""
        if data is None:
            return {}
        if not isinstance(data, Mapping):
            self.complain(locate(()), _WORDING["dict_type"])
            return {}
        with self.catching(locate):
            named = {str(key).strip(): value for key, value in data.items()}
            if len(named) < len(data):
                raise ValueError("two keys differ only in the spaces around them: rename one")
            return respell(named, known)
        return {}


def _with_fewer_strays(data: Mapping[Any, Any], model: type[BaseModel]) -> dict[Any, Any]:
    """Enough unknown keys are left to end the reading, since pydantic would describe every one."""
    known, spare = {word(name) for name in model.model_fields}, iter(range(limits.PROBLEMS + 1))
    return {key: value for key, value in data.items() if word(key) in known or next(spare, None) is not None}


def _named_in(problem: Problem, origin: Origin) -> Problem:
    """A problem with a whole other file also says where that file is named."""
    if problem.origin == Origin(problem.origin.file) and origin.line and origin.file != problem.origin.file:
        return Problem(f"{problem.message.rstrip()} (named in {origin.place})", problem.origin)
    return problem


def _numbered(annotation: Any, keys: Keys) -> Keys:
    """A path with its indices into lists of records made items. Studies and sources number nothing in a report."""
    model, many = record_in(annotation)
    if model is None or not keys or issubclass(model, Study | MemberSource):
        return keys
    if many:
        return (Item(keys[0]), *_numbered(model, keys[1:])) if isinstance(keys[0], int) else keys
    inner = model.model_fields.get(keys[0])
    return (keys[0], *_numbered(inner.annotation, keys[1:])) if inner else keys


def _keys_at(annotation: Any, keys: Keys) -> list[str]:
    """The keys of the model that stands at a path within a type."""
    if not (isinstance(annotation, type) and issubclass(annotation, BaseModel)):
        return [name for arg in get_args(annotation) for name in _keys_at(arg, keys)]
    fields = annotation.model_fields
    inner = next((i for i, key in enumerate(keys) if key in fields), None)
    return list(fields) if inner is None else _keys_at(fields[str(keys[inner])].annotation, keys[inner + 1 :])
