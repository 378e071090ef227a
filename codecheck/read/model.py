"""A validated project."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from codecheck.declarations.extensions import MemberType, Standard, Study
from codecheck.declarations.facts import Scope
from codecheck.declarations.loading import Action
from codecheck.errors import Origin
from codecheck.formula.confirmations import Confirmations
from codecheck.read.context import Locate
from codecheck.read.contributions import Contributions
from codecheck.read.files import Files
from codecheck.registry import Registry
from codecheck.results.run import Appearance, TitleBlock


def keys_to(key: str) -> tuple[str, ...]:
    """Those that lead to a fact, from its material, member or design case."""
    first, _, rest = key.partition(".")
    if first == "loads":
        return ("loads", *rest.rsplit(".", 1))
    return tuple((rest if first == "design" else key).split(".", 2))


@dataclass(frozen=True, slots=True)
class Written:
    """Facts, keyed as `codecheck.declarations.facts` describes, and where they were written."""

    facts: Mapping[str, Any]
    locate: Locate

    def origin(self, key: str) -> Origin:
        return self.locate(keys_to(key))


@dataclass(frozen=True, slots=True)
class DesignCase:
    """Design loads, given directly. `standards` limits who uses them; `note` is shown as a warning with them."""

    name: str
    written: Written
    standards: tuple[str, ...] | None = None
    note: str = ""


@dataclass(frozen=True, slots=True)
class PartOf:
    """How a part follows from its `whole`. It is `within` it if that is divided into such parts.

    `copies` maps each key that holds one of the whole's values under another name to the whole's key. `depends` has
    the keys from which other values were worked out, `replaced` the names of the inputs that it does not inherit, and
    `carries` the keys of the whole's loads that reach it.
    """

    whole: str
    within: bool
    questions: frozenset[str]
    waived_by: frozenset[str]
    copies: Mapping[str, str]
    depends: frozenset[str]
    replaced: frozenset[str]
    carries: frozenset[str]


@dataclass(frozen=True, slots=True)
class Entry:
    """A material or a member. `checks` and `standards`, where given, replace the project's selection for it."""

    name: str
    type: MemberType
    written: Written
    description: str = ""
    material: str = ""
    checks: tuple[str, ...] | None = None
    standards: tuple[str, ...] | None = None
    actions: tuple[str, ...] | None = None
    design: tuple[DesignCase, ...] = ()
    conditions: Mapping[str, Written] | None = None
    checked_elsewhere: tuple[str, ...] = ()
    part: PartOf | None = None
    parts: tuple[str, ...] = ()

    def load_names(self) -> frozenset[str]:
        """Of the loads that it has, under any action or in any design case."""
        keys = [key for key in self.written.facts if key.startswith("loads.")]
        keys += [key for case in self.design for key in case.written.facts]
        return frozenset(key.rpartition(".")[2] for key in keys)

    @property
    def divided(self) -> bool:
        return bool(self.type.divided_by and self.written.facts.get(self.type.divided_by))


@dataclass(frozen=True)
class Selection:
    """A standard as the project selects it. `combinations` is the label of the one whose load combinations it uses."""

    scope: Scope
    standard: Standard
    written: Written
    checks: tuple[str, ...] | None
    combinations: str

    @property
    def options(self) -> dict[str, Any]:
        return {key.removeprefix(f"standards.{self.scope.label}."): v for key, v in self.written.facts.items()}

    @property
    def name(self) -> str:
        """With its edition."""
        return self.standard.named(self.options) if self.standard.named else self.standard.title


@dataclass(frozen=True)
class Project:
    """What `codecheck.load` returns. `_again` reads it anew, with some facts of drafted members replaced."""

    registry: Registry
    files: Files
    title: TitleBlock
    appearance: Appearance
    selections: Mapping[str, Selection]
    actions: Mapping[str, Action]
    materials: Mapping[str, Entry]
    members: Mapping[str, Entry]
    studies: tuple[tuple[Study, Origin], ...] = ()
    notices: tuple[str, ...] = ()
    decimal: Literal[".", ","] | None = None
    checked_elsewhere: tuple[str, ...] = ()
    contributions: Contributions = field(default_factory=Contributions)
    _again: Callable[[Mapping[str, Mapping[str, Any]]], "Project"] | None = field(default=None, compare=False)
    confirmations: Confirmations | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        counts = f"{len(self.materials)} materials, {len(self.members)} members"
        return f"<Project: {', '.join(filter(None, (self.title.project, *self.selections, counts)))}>"
