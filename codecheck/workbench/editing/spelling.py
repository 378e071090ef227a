"""Values as YAML or JSON text, and back."""

import json
import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml

from codecheck.declarations.records import shown
from codecheck.errors import InputError
from codecheck.present.words import without_controls
from codecheck.read.documents.reader import read_document
from codecheck.read.documents.yaml_events import LOADER, NULLS
from codecheck.results.input_file import InputFile
from codecheck.text.numbers import PointText
from codecheck.workbench.editing.data import ABSENT

_RESERVED = {*NULLS, "<<"}


def tidied(text: str) -> str:
    """One line, as the reader of a file would give it."""
    return unicodedata.normalize("NFC", without_controls(" ".join(text.splitlines()))).strip()


def parsed(text: str) -> Any:
    """What is typed in brackets is a list, or keys with values."""
    if not text.startswith(("[", "{")):
        return text
    if not text.endswith(("]", "}")):
        raise InputError("Close the brackets.")
    document = read_document(InputFile("", Path("typed.yaml"), text.encode()))
    if document.problems:
        raise InputError(*document.problems)
    return document.data


def _is_plain(text: str, bracketed: bool) -> bool:
    try:
        lines = f"[{text} , {{{text}: {text}}}]" if bracketed else f"- {text}\n- {text}: {text}\n"
        return text not in _RESERVED and yaml.load(lines, LOADER) == [text, {text: text}]
    except yaml.YAMLError:
        return False


def inline(value: Any, *, bracketed: bool = False, as_json: bool = False) -> str:
    """On one line, with quotation marks only where they are needed."""

    def inner(item: Any) -> str:
        return inline(item, bracketed=True, as_json=as_json)

    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{inner(key)}: {inner(item)}' for key, item in value.items())}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(inner, value))}]"
    if isinstance(value, PointText) or (isinstance(value, str) and not as_json and _is_plain(value, bracketed)):
        return str(value)
    return json.dumps(value, ensure_ascii=False)


def text_of(value: Any) -> str:
    if isinstance(value, Mapping | list):
        return inline(value)
    return "" if value is ABSENT or value is None else str(shown(value))


def in_block(value: Any, depth: int) -> bool:
    """Whether a value takes lines of its own: a member or a material does, and what holds only records."""
    inner = list(value.values()) if isinstance(value, Mapping) else value if isinstance(value, list) else []
    return bool(inner) and (all(isinstance(item, Mapping) for item in inner) or (depth <= 2 and len(inner) > 2))


def block(value: Any, depth: int, step: int) -> Iterator[str]:
    """The lines of a value that is `in_block`, not yet indented."""
    if isinstance(value, list):
        yield from (f"- {inline(item)}" for item in value)
        return
    for key, item in value.items():
        if in_block(item, depth + 1):
            yield f"{inline(key)}:"
            yield from (" " * step + line for line in block(item, depth + 1, step))
        else:
            yield f"{inline(key)}: {inline(item)}"
