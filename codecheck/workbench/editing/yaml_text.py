"""Edits YAML or JSON at the positions that the parser gives, so that every other character stays as it is.

Loading and dumping, even by a round-trip library, would lay the whole file out anew.
"""

import json
import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from codecheck.errors import InputError
from codecheck.read.context import Keys
from codecheck.read.documents.yaml_events import LOADER
from codecheck.read.row_facts import uncollected
from codecheck.workbench.editing.data import ABSENT, at
from codecheck.workbench.editing.spelling import block, in_block, inline, tidied

# Bytes of an unknown code page are carried as lone surrogates, which the parser refuses.
_UNDECODED = re.compile("[\ud800-\udfff]")
_BLANKS = r"(?:\s|#[^\r\n]*+)*+"


@dataclass(slots=True)
class _Node:
    event: Any
    start: int
    end: int
    children: list["_Node"] = field(default_factory=list)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.event, yaml.MappingStartEvent)

    @property
    def is_collection(self) -> bool:
        return isinstance(self.event, yaml.CollectionStartEvent)

    @property
    def is_block(self) -> bool:
        return self.is_collection and not self.event.flow_style

    @property
    def entries(self) -> list[tuple["_Node", "_Node"]]:
        """Each key with its value. An item of a list is its own key."""
        both = (self.children[::2], self.children[1::2]) if self.is_mapping else (self.children, self.children)
        return list(zip(*both, strict=True))

    def find(self, key: str | int) -> int | None:
        if not self.is_mapping:
            return key if isinstance(key, int) and key < len(self.children) else None
        names = (getattr(name.event, "value", "") for name in self.children[::2])
        return next((index for index, name in enumerate(names) if key in (name, tidied(name))), None)


@uncollected()
def _tree(text: str) -> _Node:
    stack = [_Node(None, 0, 0)]
    for event in yaml.parse(_UNDECODED.sub("?", text), LOADER):
        assert event.start_mark and event.end_mark
        start, end = event.start_mark.index, event.end_mark.index
        if isinstance(event, yaml.CollectionEndEvent):
            node = stack.pop()
            node.end = node.children[-1].end if node.is_block else end
        elif isinstance(event, yaml.NodeEvent):
            if getattr(event, "style", None) in ("|", ">"):
                end = start + len(text[start:end].rstrip())
            stack[-1].children.append(node := _Node(event, start, end))
            if node.is_collection:
                stack.append(node)
    return stack[0].children[0]


class YamlText:
    def __init__(self, text: str, *, as_json: bool = False) -> None:
        self.text, self._as_json = text, as_json
        self._newline = found[0] if (found := re.search(r"\r\n?|\n", text)) else "\n"
        self._step = len(found[1]) if (found := re.search(r"(?m):\s*?^( +)[^\s#-]", text)) else 2

    def put(self, path: Keys, data: Any) -> None:
        """Makes the value at a path that of `data`. What stands under an alias, or is merged in, is written out."""
        parent, index, node = None, 0, _tree(self.text)
        for depth, key in enumerate(path):
            if not node.is_collection or (not node.children and at(data, path) is not ABSENT):
                path = path[:depth]
                break
            if (found := node.find(key)) is None:
                if (value := at(data, path[: depth + 1])) is ABSENT:
                    raise InputError("this is merged in from another place. Give another value, or remove it there.")
                return self._add(node, key, value, depth + 1)
            parent, index, node = node, found, node.entries[found][1]
        assert parent is not None
        if (value := at(data, path)) is not ABSENT and not self._is_dropped(parent, data, path):
            return self._replace(parent, index, value, len(path))
        if parent.is_block and len(parent.entries) == 1:
            return self.put(path[:-1], data)
        return self._cut(parent, index, remarks=len(path) > 2 and parent.is_mapping)

    @staticmethod
    def _is_dropped(parent: _Node, data: Any, path: Keys) -> bool:
        """The item of a list whose place the next one has taken."""
        return not parent.is_mapping and len(at(data, path[:-1])) < len(parent.children)

    def rename(self, path: Keys, name: str) -> None:
        key = node = _tree(self.text)
        for step in path:
            if not node.is_collection or (found := node.find(step)) is None:
                raise InputError("this is merged in from another place. Rename it there.")
            key, node = node.entries[found]
        self._splice(key.start, key.end, self._inline(name, bracketed=True))

    def _splice(self, start: int, end: int, new: str = "") -> None:
        self.text = self.text[:start] + new + self.text[end:]

    def _inline(self, value: Any, *, bracketed: bool) -> str:
        return inline(value, bracketed=bracketed, as_json=self._as_json)

    def _line_start(self, position: int) -> int:
        return max(self.text.rfind("\n", 0, position), self.text.rfind("\r", 0, position)) + 1

    def _line_end(self, position: int) -> int:
        return found.start() if (found := re.compile(r"[\r\n]").search(self.text, position)) else len(self.text)

    def _before(self, position: int) -> str:
        return self.text[self._line_start(position) : position]

    def _opening(self, parent: _Node, index: int) -> int:
        """Where an entry begins: at its key or, in a list without brackets, at its dash."""
        if parent.is_mapping or not parent.is_block:
            return parent.entries[index][0].start
        after = parent.children[index - 1].end if index else parent.start
        dash = re.compile(rf"(?:[&!]\S*+)?{_BLANKS}").match(self.text, after)
        assert dash
        return dash.end()

    def _add_lines(self, after: int, indent: int, lines: list[str]) -> None:
        end = self._line_end(after)
        self._splice(end, end, "".join(f"{self._newline}{line and ' ' * indent}{line}" for line in lines))

    def _add(self, parent: _Node, key: str | int, value: Any, depth: int) -> None:
        last = self._opening(parent, len(parent.entries) - 1)
        if parent.is_block:
            lines = list(block({key: value} if parent.is_mapping else [value], depth - 1, self._step))
            if value and isinstance(value, dict) and parent.is_mapping and parent.children[-1].is_block and depth == 2:
                lines = [f"{inline(key)}:", *(" " * self._step + line for line in block(value, depth, self._step))]
            spaced = len(lines) > 1 and depth <= 2
            return self._add_lines(parent.end, len(self._before(last)), [""] * spaced + lines)
        entry = self._inline({key: value} if parent.is_mapping else [value], bracketed=True)[1:-1]
        gap = " " if self._before(last).strip() else self._newline + self._before(last)
        return self._splice(parent.children[-1].end, parent.children[-1].end, f",{gap}{entry}")

    def _replace(self, parent: _Node, index: int, value: Any, depth: int) -> None:
        key, node = parent.entries[index]
        anchor = f"&{node.event.anchor} " if node.event.anchor and not isinstance(node.event, yaml.AliasEvent) else ""
        quoted = isinstance(value, str) and getattr(node.event, "style", None) in ('"', "'")
        new = json.dumps(value, ensure_ascii=False) if quoted else self._inline(value, bracketed=not parent.is_block)
        if quoted and node.event.style == "'" and "'" not in value:
            new = f"'{value}'"
        lined = parent.is_block and parent.is_mapping and in_block(value, depth)
        if not (lined or (node.is_block and parent.is_mapping)):
            bare = node.start == node.end and self.text[node.start - 1] != " "
            return self._splice(node.start, node.end, " " * bare + anchor + new)
        colon, indent = self.text.index(":", key.end) + 1, len(self._before(key.start)) + self._step
        head = self.text[colon : self._line_end(colon)]
        comment = "".join(re.findall(r"\s+#.*", head)) if node.is_block else ""
        end = self._line_end(node.end) if node.is_block else node.end
        self._splice(colon, end, f" {anchor}{'' if lined else new}".rstrip() + comment)
        return self._add_lines(colon, indent, list(block(value, depth, self._step)) if lined else [])

    def _remarks(self, key: _Node, node: _Node) -> list[str]:
        """The comments on the lines of an entry."""
        leaves, found = [key, node], []
        for leaf in leaves:
            leaves += leaf.children
        for end in sorted({leaf.end for leaf in leaves}):
            found += re.findall(r"^:?[ \t]+(#.*)", self.text[end : self._line_end(end)])
        return found

    def _cut(self, parent: _Node, index: int, *, remarks: bool) -> None:
        """With `remarks`, its comments stay: a field is often emptied only to be filled again."""
        start, end = self._opening(parent, index), parent.entries[index][1].end
        if parent.is_block and self._before(start).strip():  # the first key of an item, beside its dash
            return self._splice(start, self._opening(parent, index + 1))
        if parent.is_block and remarks and (kept := self._remarks(*parent.entries[index])):
            return self._splice(start, self._line_end(end), (self._newline + self._before(start)).join(kept))
        if parent.is_block:
            return self._cut_lines(start, end)
        comma = re.compile(rf"({_BLANKS}), *")
        if after := comma.match(self.text, end):
            self._splice(start, after.end(), after[1].lstrip(" "))
        elif index and (before := comma.match(self.text, parent.entries[index - 1][1].end)):
            self._splice(start, end)
            cut = before.end() if before.end() == start else before.end(1) + 1
            self._splice(before.end(1), cut)
            start -= cut - before.end(1)
        else:
            self._splice(start, end)
        empty = not self.text[self._line_start(start) : self._line_end(start)].strip()
        return self._cut_lines(start, start) if empty else None

    def _cut_lines(self, start: int, end: int) -> None:
        """With the blank line after them, if one stands before them too."""
        start, end, gap = self._line_start(start), self._line_end(end), self._newline * 2
        last = not self.text[end:].strip()
        spare = self.text.endswith(gap, 0, start) and (last or self.text.startswith(gap, end))
        self._splice(max(start - len(self._newline) * (1 + spare), 0), end)
