"""The entries of a project's `tables`, and the keys that their columns may be named by."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from codecheck.declarations.fields import Spec, word
from codecheck.declarations.inputs import Inputs, specs
from codecheck.declarations.records import find_path
from codecheck.errors import suggest
from codecheck.read.accepted import options_of
from codecheck.read.context import NO_VALUE, Keys, Locate, meant
from codecheck.read.members import EntryReader
from codecheck.read.schedules.merging import Values, default

Names = Annotated[tuple[str, ...], BeforeValidator(lambda raw: [raw] if isinstance(raw, str) else raw)]


class ColumnKeys(Inputs):
    column: str
    unit: str | None = None


_Renamed = Annotated[ColumnKeys, BeforeValidator(lambda raw: {"column": raw} if isinstance(raw, str) else raw)]


class TableKeys(Inputs):
    """Members with their loads, or materials."""

    file: str
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    defaults: dict[str, Any] = Field(default_factory=dict)
    type: Literal["members", "materials"] | None = None
    columns: dict[str, _Renamed] = Field(default_factory=dict)
    ignore: Names = ()


@dataclass(frozen=True)
class Key:
    """What a column may be named. A `load` stands under the row's case or action; a `label` says whose row it is."""

    path: Keys
    role: Literal["description", "load", "label"] = "description"
    specs: list[Spec] = field(default_factory=list)


def _within(key: Key | None, path: str) -> Key | None:
    """The key of a value in the records that another holds, such as `layers.2.depth`."""
    steps = [word(step) for step in path.split(".")]
    found = [one for spec in (key.specs if key else ()) if (one := find_path(spec, steps))]
    return Key((*key.path, *found[0][0]), key.role, [spec for _, spec in found]) if key and found else None


@dataclass
class Vocabulary:
    """The keys of materials or of members, in one project."""

    reader: EntryReader
    material: bool

    def __post_init__(self) -> None:
        registry = self.reader.context.registry
        self.noun = "material" if self.material else "member"
        self.keys = {name: Key((self.noun,), "label") for name in (self.noun, "name")}
        self.keys |= {name: Key((name,)) for name in ("type", "description", "checks", "standards")}
        if not self.material:
            self.keys |= {name: Key((name,)) for name in ("material", "checked_elsewhere")}
            self.keys |= {"note": Key(("note",), "load")}
            self.keys |= {name: Key((name,), "label") for name in ("case", "action")}
        for kind in (kind for kind in registry.member_types.values() if kind.material == self.material):
            self._add((), specs(kind.inputs).values())
            loads = specs(kind.loads).values() if kind.loads else ()
            self._add((), loads, "load")
            for action in self.reader.actions:
                self._add(("loads", action), loads)
        self._standards = {word(label): label for label in self.reader.standard_keys}
        self._words = {word(name): key for name, key in self.keys.items()}

    def _add(self, start: Keys, found: Iterable[Spec], role: Literal["description", "load"] = "description") -> None:
        for spec in found:
            path = (*start, spec.name)
            key = self.keys.setdefault(".".join(map(str, path)), Key(path, role))
            key.specs.append(spec)
            if start:
                self.keys.setdefault(f"{start[1]}.{spec.name}", key)

    def _options(self, label: str) -> Mapping[str, list[Spec]]:
        return options_of(self.reader.context.registry, self.reader.standard_keys[label])

    def find(self, name: str) -> Key | None:
        if key := self.keys.get(name) or self._words.get(word(name)):
            return key
        start, _, rest = (part.strip() for part in name.partition("."))
        if (label := self._standards.get(word(start))) is None:
            return _within(self._words.get(word(start)), rest)
        inner, _, constant = rest.partition(".")
        if word(inner) == "overrides" and constant:
            return Key((label, "overrides", constant))
        options = self._options(label)
        key = next((Key((label, name), specs=options[name]) for name in options if word(name) == word(inner)), None)
        return _within(key, constant) if constant else key

    def every_key(self) -> dict[str, Key]:
        """With those that stand under the project's standards."""
        options = ((label, *option) for label in self.reader.scopes for option in self._options(label).items())
        return self.keys | {f"{label}.{name}": Key((label, name), specs=found) for label, name, found in options}

    def hint(self, name: str) -> str:
        """The key that an unknown name may mean."""
        options = {f"{label}.{option}": option for label in self.reader.scopes for option in self._options(label)}
        if own := next((key for key, option in options.items() if word(option) == word(name)), None):
            return f"It belongs to a standard: name it '{own}'."
        start, _, rest = name.rpartition(".")
        if start and (load := self.find(rest)) and load.role == "load":
            return f"'{start}' is not one of the project's actions. {suggest(start, self.reader.actions)}".strip()
        kinds = (kind for kind in self.reader.context.registry.member_types.values() if kind.material == self.material)
        models = [model for kind in kinds for model in (kind.inputs, kind.loads) if model]
        return meant(word(name), None, [*self.keys, *options], models, most=0)

    def defaults(self, data: Mapping[str, Any], size: int, locate: Locate) -> Iterator[tuple[Key, Values]]:
        """Values for every row, with keys nested or dotted."""
        seen = set()
        for path, raw in self._flat(data, ()):
            name = ".".join(map(str, path))
            if (key := self.find(name)) is None or key.path == (self.noun,):
                self.reader.context.complain(locate(path), f"'{name}' is not a key of a {self.noun}. {self.hint(name)}")
            elif raw is None or key.path in seen:
                self.reader.context.complain(locate(path), NO_VALUE if raw is None else "this is given twice: keep one")
            else:
                seen.add(key.path)
                yield key, default(key.path, raw, size, locate(path))

    def _flat(self, data: Mapping[Any, Any], path: Keys) -> Iterator[tuple[Keys, Any]]:
        for name, raw in data.items():
            here = (*path, str(name))
            if isinstance(raw, Mapping) and self.find(".".join(map(str, here))) is None:
                yield from self._flat(raw, here)
            else:
                yield here, raw
