"""The fields and groups of a form, for any declared input and for whatever else a file holds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from codecheck.declarations.fields import Spec, word
from codecheck.declarations.inputs import specs
from codecheck.declarations.records import shown
from codecheck.present.words import input_text
from codecheck.read.context import Keys
from codecheck.units import System
from codecheck.workbench.editing.data import ABSENT, Place, at
from codecheck.workbench.editing.spelling import inline, text_of

State = Literal["given", "needed", "instead", "assumed", "derived", "inherited", "locked", "usual", "rest"]
_YES_OR_NO = {**dict.fromkeys(("true", "on", "y", "1"), "yes"), **dict.fromkeys(("false", "off", "n", "0"), "no")}
# More records than this are each folded away.
_FEW = 3


@dataclass(frozen=True)
class Mark:
    """What a run says of an input that the file does not give there. `value` is shown in grey, and
    `source` is where the file gives it instead."""

    state: State
    value: str = ""
    note: str = ""
    source: Keys = ()


@dataclass
class Field:
    """`varies` is its name in a sweep, if it has one. `sized` inputs may also be searched for the least value."""

    path: Keys
    label: str
    symbol: str
    text: str
    state: State
    grey: str = ""
    note: str = ""
    source: Keys = ()
    takes: str = ""
    unit: str = ""
    choices: Sequence[tuple[str, str]] = ()
    examples: Sequence[str] = ()
    plain: bool = False
    varies: str = ""
    sized: bool = False


@dataclass(frozen=True)
class Addition:
    """A button that adds `text` at the `index` of a list or, with none, under a name that it asks for."""

    noun: str
    path: Keys
    text: str = "{}"
    index: int | None = None
    names: Sequence[tuple[str, str]] = ()
    closed: bool = False


@dataclass
class Group:
    """One that is `idle` is folded away with the fields of the rest, and one that is `shut` shows its title alone.
    One that is `lacking` is needed, and has no item yet."""

    title: str
    path: Keys
    fields: list[Field] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)
    additions: list[Addition] = field(default_factory=list)
    note: str = ""
    removable: bool = False
    idle: bool = False
    shut: bool = False
    lacking: bool = False

    @property
    def rest(self) -> int:
        return sum(one.state == "rest" for one in self.fields) + sum(group.idle for group in self.groups)

    def unfold(self) -> None:
        for one in self.fields:
            one.state = "usual" if one.state == "rest" else one.state
        for group in self.groups:
            group.idle = False

    def needed(self) -> Iterable[tuple[Keys, str]]:
        yield from [(self.path, self.title)] * self.lacking
        yield from ((one.path, one.label) for one in self.fields if one.state == "needed")
        for group in self.groups:
            yield from group.needed()

    def every_field(self) -> Iterable[Field]:
        yield from self.fields
        for group in self.groups:
            yield from group.every_field()


def title_of(name: str | int) -> str:
    text = str(name).replace("_", " ")
    return text[:1].upper() + text[1:]


@cache
def _bare(annotation: Any) -> Any:
    """A type without its marks, and without None."""
    origin, args = get_origin(annotation), [arg for arg in get_args(annotation) if arg is not NoneType]
    return _bare(args[0]) if origin is Annotated or (origin in (Union, UnionType) and len(args) == 1) else annotation


def has_alternatives(spec: Spec) -> bool:
    """Whether its values, such as bars, offer others to try."""
    return hasattr(_bare(spec.annotation), "alternatives")


def _is_text(spec: Spec) -> bool:
    return _bare(spec.annotation) is str


def _choices(spec: Spec, text: str) -> tuple[str, list[tuple[str, str]]]:
    """The one that is chosen, and all of them with their words. A file may spell one loosely, or wrongly."""
    names = ["yes", "no"] if spec.yes_or_no else list(map(str, spec.choices))
    spelled = _YES_OR_NO.get(word(text), word(text)) if spec.yes_or_no else word(text)
    chosen = next((name for name in names if word(name) == spelled), text)
    return chosen, [(name, name.replace("_", " ")) for name in dict.fromkeys([*names, chosen]) if names and name]


@dataclass
class Builder:
    """`saved` is the file's data, and `marks` are by path. `hints` declare keys that stand where any key may."""

    units: System
    saved: Any
    marks: Mapping[Keys, Mark] = field(default_factory=dict)
    actions: tuple[str, ...] = ()
    hints: Mapping[str, Spec] = field(default_factory=dict)

    def has(self, place: Place) -> bool:
        """Whether it is typed or saved: a field stays while its value is being removed."""
        return place.value is not ABSENT or at(self.saved, place.path) is not ABSENT

    def _units(self, spec: Spec) -> str:
        return " or ".join(filter(None, (kind.unit(self.units) for kind in spec.kinds)))

    def _takes(self, spec: Spec) -> str:
        if spec.kind is None:
            return f"Such as {spec.examples[0]}." if spec.examples else ""
        units = self._units(spec)
        what = f"With a unit, such as {units}" if units and units != "%" else "A number"
        limits = "" if spec.allowed == "a finite number" else f"; {spec.allowed}"
        nature = spec.declared.nature and f"{title_of(spec.declared.nature)}. "
        return f"{nature}{what}{limits}." + " Separate the values with ';'." * spec.many

    def _unmarked(self, spec: Spec, place: Place, defaults: bool) -> Mark:
        if self.has(place):
            return Mark("needed" if spec.required and defaults else "usual")
        if not defaults or not (spec.required or spec.default not in (None, "", ())):
            return Mark("rest")
        return Mark("needed") if spec.required else Mark("assumed", input_text(shown(spec.default), self.units))

    def leaf(self, spec: Spec, place: Place, *, defaults: bool = True) -> Field:
        """With `defaults`, the declaration says what happens without it. Otherwise only a run can."""
        declared, (text, choices) = spec.declared, _choices(spec, text_of(place.value))
        mark = self.marks.get(place.path)
        if place.given:
            mark = replace(mark, state="given") if mark and mark.state in ("given", "needed") else Mark("given")
        elif mark is None or (mark.state == "usual" and spec.required):
            mark = self._unmarked(spec, place, defaults)
        return Field(
            place.path,
            declared.description or title_of(spec.name),
            declared.symbol,
            text,
            mark.state,
            mark.value,
            mark.note or declared.hint * declared.safety_factor,
            mark.source,
            self._takes(spec),
            self._units(spec),
            choices,
            spec.examples if len(spec.examples) > 1 else (),
            _is_text(spec) and not isinstance(place.value, Mapping | list),
        )

    def add(self, group: Group, spec: Spec, place: Place, *, defaults: bool = True) -> Field | None:
        """An input, as a field or as a group of its own."""
        kind, (model, many) = _bare(spec.annotation), spec.record
        title, value = spec.declared.description or title_of(spec.name), place.value
        mark = self.marks.get(place.path)
        if mark and mark.state in ("locked", "inherited") and not place.given:
            inner = None
        elif get_origin(kind) is dict and (isinstance(value, Mapping) or not place.given):
            inner = self._named(title_of(spec.name), place, get_args(kind)[1])
        elif model and many and (isinstance(value, list) or not place.given):
            inner = self._listed(title, place, model)
        elif model and not many and isinstance(value, Mapping):
            inner = self.record(title, place, model, removable=not spec.required)
        elif model and not place.given:
            inner = Group(
                title, place.path, additions=[Addition(title.lower(), place.path[:-1], names=[(spec.name, "")])]
            )
        else:
            inner = None
        if inner is None:
            group.fields.append(made := self.leaf(spec, place, defaults=defaults))
            return made
        inner.lacking = not place.given and bool((mark and mark.state == "needed") or (defaults and spec.required))
        inner.idle = not (place.given or inner.lacking)
        group.groups.append(inner)
        return None

    def record(self, title: str, place: Place, model: Any, *, removable: bool = False) -> Group:
        group, known = Group(title, place.path, removable=removable), specs(model)
        for name, spec in known.items():
            self.add(group, spec, place / name)
        self.others(group, place, known)
        if removable and at(self.saved, place.path) is ABSENT:
            group.unfold()
        return group

    def others(self, group: Group, place: Place, known: Iterable[str] = ()) -> None:
        """Whatever the file has there besides, so that nothing is hidden."""
        taken = set(map(word, known))
        saved = Place(place.path, at(self.saved, place.path))
        kept = (name for name in saved.names if isinstance(saved.value[name], str) or name in place.names)
        names = dict.fromkeys([*kept, *place.names])
        for inner in (place.item(name) for name in names if word(name) not in taken):
            name, value = str(inner.path[-1]), inner.value
            if (spec := self.hints.get(word(name))) is not None:
                self.add(group, spec, inner, defaults=False)
            elif isinstance(value, Mapping):
                group.groups.append(self.loose(title_of(name), inner))
            elif isinstance(value, list) and value and all(isinstance(item, Mapping) for item in value):
                group.groups.append(self._listed(title_of(name), inner, None))
            else:
                group.fields.append(self.leaf(Spec(name, Any), inner, defaults=False))

    def loose(self, title: str, place: Place) -> Group:
        """Keys that nothing declares."""
        names = [(name, spec.declared.description) for name, spec in self.hints.items()]
        group = Group(title, place.path, additions=[Addition("a key", place.path, "", names=names)], removable=True)
        self.others(group, place)
        return group

    def _item(self, title: str, place: Place, model: Any) -> Group:
        return self.record(title, place, model, removable=True) if model else self.loose(title, place)

    def _listed(self, title: str, place: Place, model: Any) -> Group:
        count = len(place.value) if place.given else 0
        group = Group(title, place.path, additions=[Addition("another" if count else "one", place.path, index=count)])
        for item in map(place.item, range(count)):
            name = text_of((item / "name").value) or text_of((item / "type").value)
            group.groups.append(self._item(f"{item.path[-1] + 1}  {name}".strip(), item, model))  # type: ignore[operator]
        return self._folded(group)

    def _named(self, title: str, place: Place, annotation: Any) -> Group:
        inner, items = Spec("", annotation), [place.item(name) for name in place.names]
        if annotation is Any:
            return replace(self.loose(title, place), removable=False)
        if not inner.record[0] and get_origin(_bare(annotation)) is not dict:
            by_action = word(place.path[-1]) == "loads"
            items = list(map(place.item, dict.fromkeys([*self.actions * by_action, *place.names])))
            fields = [self.leaf(replace(inner, name=str(one.path[-1])), one, defaults=False) for one in items]
            group = Group(title, place.path, fields, additions=[Addition("another", place.path, "")] * (not by_action))
            group.unfold()
            return group
        usual = [key for key in (items[0].names if items else ()) if all(key in item.names for item in items)]
        blank = "{}" if inner.record[0] else f"{{{', '.join(f'{inline(key, bracketed=True)}: ' for key in usual)}}}"
        groups = [self._item(str(item.path[-1]), item, inner.record[0]) for item in items]
        return self._folded(Group(title, place.path, [], groups, [Addition("another", place.path, blank)]))

    def _folded(self, group: Group) -> Group:
        for inner in group.groups if len(group.groups) > _FEW else ():
            inner.shut = at(self.saved, inner.path) is not ABSENT
        return group
