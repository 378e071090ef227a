"""Edits TOML, and keeps its comments and layout."""

from collections.abc import Mapping
from typing import Any

import tomlkit
from tomlkit.items import InlineTable

from codecheck.read.context import Keys
from codecheck.text.numbers import PointText
from codecheck.workbench.editing.data import ABSENT, at


def _item(value: Any, *, table: bool = False) -> Any:
    if isinstance(value, Mapping):
        made = tomlkit.table() if table else tomlkit.inline_table()
        made.update({key: _item(inner) for key, inner in value.items()})
        return made
    if isinstance(value, list):
        items = tomlkit.array()
        items.extend(map(_item, value))
        return items
    return tomlkit.value(value) if isinstance(value, PointText) else value


class TomlText:
    def __init__(self, text: str) -> None:
        self._document = tomlkit.parse(text)

    @property
    def text(self) -> str:
        return self._document.as_string()

    def _holder(self, path: Keys) -> Any:
        found: Any = self._document
        for key in path[:-1]:
            found = found[key]
        return found

    def put(self, path: Keys, data: Any) -> None:
        holder, key, value = self._holder(path), path[-1], at(data, path)
        if value is ABSENT or (isinstance(key, int) and len(at(data, path[:-1])) < len(holder)):
            del holder[key]
        elif isinstance(key, int) and key == len(holder):
            holder.append(_item(value, table=isinstance(holder, tomlkit.items.AoT)))
        else:
            holder[key] = _item(value, table=len(path) <= 2 and not isinstance(holder, InlineTable))

    def rename(self, path: Keys, name: str) -> None:
        holder = self._holder(path)
        names = list(holder)
        for key, value in [(key, holder.pop(key)) for key in names[names.index(path[-1]) :]]:
            holder[name if key == path[-1] else key] = value
