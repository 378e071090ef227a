"""A document's plain data: reading it by path, changed copies of it, and the differences between two."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from codecheck.declarations.fields import word
from codecheck.read.context import Keys

ABSENT: Any = ...
# The keys whose values may be written as one word, and the key that the word then stands for.
_SHORT = {"title": "project", "actions": "type"}


def at(data: Any, path: Keys) -> Any:
    for key in path:
        listed = isinstance(data, list) and isinstance(key, int) and 0 <= key < len(data)
        if not (listed or (isinstance(data, Mapping) and key in data)):
            return ABSENT
        data = data[key]
    return data


def spoken(path: Keys) -> str:
    """Items count from 1."""
    return " › ".join(str(key + 1 if isinstance(key, int) else key) for key in path)


def related(first: Keys, second: Keys) -> bool:
    """Whether one path leads to the other."""
    return first[: len(second)] == second[: len(first)]


@dataclass(frozen=True)
class Place:
    """A path as the file spells it, and what stands there."""

    path: Keys
    value: Any

    def item(self, name: str | int) -> "Place":
        """By a name that the user chose, or by an index."""
        return Place((*self.path, name), at(self.value, (name,)))

    def __truediv__(self, key: str) -> "Place":
        """By a declared key, in whatever letter case the file has it."""
        names = self.names
        return self.item(key if key in names else next((name for name in names if word(name) == word(key)), key))

    @property
    def names(self) -> list[str]:
        return list(self.value) if isinstance(self.value, Mapping) else []

    @property
    def given(self) -> bool:
        return self.value is not ABSENT and self.value is not None


def _put(data: Any, path: Keys, value: Any) -> Any:
    if not path:
        return value
    key, inner = path[0], _put(at(data, path[:1]), path[1:], value)
    if isinstance(key, int):
        items = data if isinstance(data, list) else []
        return [*items[:key], *([] if inner is ABSENT else [inner]), *items[key + 1 :]]
    changed = {**(data if isinstance(data, Mapping) else {}), key: inner}
    if inner is ABSENT:
        del changed[key]
    return changed


def without(data: Any, path: Keys) -> Any:
    """What is left empty goes too, unless it means something by being there, as a member or a condition does."""
    if at(data, path) is ABSENT:
        return data
    data, parent = _put(data, path, ABSENT), path[:-1]
    idle = len(parent) > 2 and isinstance(parent[-1], str) and word(parent[-2]) != "conditions"
    return without(data, parent) if idle and not at(data, parent) else data


def longhand(data: Any, only: Keys = ()) -> Any:
    """With the short forms of the title, the standards and the actions written out: all, or those on one path."""
    top = Place((), data)
    short = [top / "title", *map((top / "actions").item, (top / "actions").names)]
    for place in (place for place in short if isinstance(place.value, str) and related(place.path, only)):
        data = _put(data, place.path, {_SHORT[word(place.path[0])]: place.value})
    if isinstance((listed := top / "standards").value, str | list) and related(listed.path, only):
        names = [listed.value] if isinstance(listed.value, str) else listed.value
        data = _put(data, listed.path, {str(name): {} for name in names})
    return data


def with_value(data: Any, path: Keys, value: Any) -> Any:
    """A copy, which shares all that is unchanged. ABSENT removes the value."""
    if word(path[0]) in _SHORT and path[-1] == _SHORT[word(path[0])] and isinstance(at(data, path[:-1]), str):
        return _put(data, path[:-1], value)
    data = longhand(data, path)
    return without(data, path) if value is ABSENT else _put(data, path, value)


def renamed(data: Any, path: Keys, name: str) -> Any:
    return _put(data, path[:-1], {name if key == path[-1] else key: v for key, v in at(data, path[:-1]).items()})


def places(data: Any, path: Keys = ()) -> Iterator[Place]:
    """Every value, at any depth."""
    yield Place(path, data)
    inner = data.items() if isinstance(data, Mapping) else enumerate(data) if isinstance(data, list) else ()
    for key, value in inner:
        yield from places(value, (*path, key))


def differences(old: Any, new: Any, path: Keys = ()) -> Iterator[Place]:
    """The values to put into `old`, in order, to make `new` of it. What is added comes before what is removed."""
    if old is new or old == new:
        return
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        for key in {**new, **old}:
            yield from differences(old.get(key, ABSENT), new.get(key, ABSENT), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(new) >= len(old):
        for index, item in enumerate(new):
            yield from differences(at(old, (index,)), item, (*path, index))
    else:
        indices = range(len(old)) if isinstance(old, list) else ()
        gone = next((index for index in indices if [*old[:index], *old[index + 1 :]] == new), None)
        yield Place(path, new) if gone is None else Place((*path, gone), ABSENT)
