"""The errors that codecheck raises, and the places that they point to."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, get_args


@dataclass(frozen=True, slots=True)
class Origin:
    """Where something was written: a line of a text file, or a cell of a table."""

    file: str = ""
    line: int | None = None
    sheet: str = ""
    cell: str = ""
    field: str = ""

    @property
    def place(self) -> str:
        """The file and the position in it, without the field."""
        position = f"cell {self.cell}" if self.cell else f"line {self.line}" if self.line else ""
        return ", ".join(part for part in (self.file, self.sheet and f"sheet {self.sheet}", position) if part)

    @property
    def where(self) -> str:
        """The place or, in a project that is no file, the field."""
        return self.place or self.field

    def __str__(self) -> str:
        return ", ".join(part for part in (self.place, self.field) if part)

    def error(self, message: str) -> "InputError":
        """An error to raise about this place."""
        return InputError(Problem(message, self))


class Item(int):
    """The index of a record in its list. It is written from 1, as the record's symbols are."""

    def __str__(self) -> str:
        return str(int(self) + 1)


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing wrong with the input. The message says what, and how to mend it."""

    message: str
    origin: Origin = Origin()

    def __str__(self) -> str:
        return f"{self.origin}: {self.message}" if str(self.origin) else self.message


class CodecheckError(Exception):
    """The base of every error that codecheck raises on purpose."""


class InputError(CodecheckError, ValueError):
    """Bad input or usage, with every problem found. Exit status 2."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = tuple(Problem(p) if isinstance(p, str) else p for p in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class PluginError(CodecheckError):
    """A mistake in a plugin's code or declarations. Exit status 3."""


class OutputWarning(UserWarning):
    """A file was written, and something is missing from it."""


def placed(error: InputError, origin: Origin) -> InputError:
    """The error, with `origin` given to each problem that names no file."""
    return InputError(*(p if p.origin.file else Problem(p.message, origin) for p in error.problems))


def require_choice(value: object, choices: Any, what: str) -> None:
    """Raises PluginError unless the value is one of a `Literal`'s."""
    if value not in get_args(choices):
        raise PluginError(f"{what} is {value!r}: choose from {', '.join(get_args(choices))}")


def either(words: Iterable[object]) -> str:
    """'A, B or C'."""
    *first, last = map(str, words)
    return f"{', '.join(first)} or {last}" if first else last


def suggest(word: object, options: Iterable[object], most: int = 12) -> str:
    """A sentence that offers the nearest option, or lists them where they are few."""
    names = {str(option).casefold(): str(option) for option in options}
    if close := get_close_matches(str(word).casefold(), names, n=1, cutoff=0.65):
        return f"Did you mean '{names[close[0]]}'?"
    return f"Choose from: {', '.join(names.values())}." if 0 < len(names) <= most else ""
