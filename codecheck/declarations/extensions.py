"""What plugins contribute besides checks, such as standards, member types, sources of members and studies."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from codecheck.declarations.checks import Derivation, Question
from codecheck.declarations.inputs import Inputs, specs
from codecheck.declarations.loading import Action, ActionLevel, ActionType
from codecheck.errors import PluginError
from codecheck.results.figures import Sketch
from codecheck.results.result import Section
from codecheck.results.verdicts import Source


@dataclass(frozen=True, eq=False)
class Standard:
    """A standard or paper: the checks whose ids begin with `id`.

    `combinations` is a derivation whose inputs include `actions: tuple[Action, ...]`, and which returns the
    `Combination`s of those actions. `levels` says on which basis it takes wind and snow.

    `named` and `allowable` take its options by name. They give its name with its edition, which is otherwise the
    title, and whether its resistances are allowable ones, for unfactored loads.
    """

    id: str
    title: str
    combinations: Derivation | None = None
    levels: Mapping[ActionType, ActionLevel] = field(default_factory=dict)
    named: Callable[[Mapping[str, Any]], str] | None = None
    allowable: Callable[[Mapping[str, Any]], bool] | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.combinations, Derivation | None):
            raise PluginError(f"mark the combinations of {self.id} with @derivation(title, source=...)")


@dataclass(frozen=True, eq=False)
class Part:
    """A piece of a member that is checked as a member of its own, such as a pier of a wall. It is named `whole/name`.

    `inputs(calc)` gives what differs from the whole's description; None removes an input, also under a standard's key.
    It may also make a choice that only some standards take.
    `loads(description, loads, action)` gives all its loads under one action, or one design case where that is None,
    from its own description and the whole's loads. The steps of both are printed on its sheet.

    `type` is the id of its member type, if not the whole's. `questions` are the only ones asked of it, if any are
    listed, and `waived_by` holds the ids of the standards that do not need it. `refuses` names the inputs that hold
    only for the whole, and that it would be unsafe to drop: a member that has one is refused. The engine sets
    `within` on the parts into which a member is divided.
    """

    name: str
    description: str
    inputs: Callable[[Any], Mapping[str, Any]]
    loads: Callable[[Any, Any, Action | None], Mapping[str, Any]]
    type: str = ""
    questions: Sequence[Question] = ()
    waived_by: Sequence[str] = ()
    refuses: Sequence[str] = ()
    within: bool = False


@dataclass(frozen=True, eq=False)
class MemberType:
    """A type of member or, with `material`, of material. `default` marks the one that `type:` may be left out for.

    `inputs` is its physical description, which every check can read by name. `loads` is what one action puts on it, and
    `effects` derive the checks' inputs from those loads. `sketch` draws an instance of `inputs`, given the names of
    its loads. Of its `limit_states`, the report lists those that no check answered.

    `placements` maps an input that places a load, such as an eccentricity, to that load: it too must be verified.
    `arrange` takes an action, the names of the loads that it puts on a member and the member's choices, and gives the
    actions by which those loads are combined.

    `parts` maps an input to a function that gives the `Part`s of a member that has it, from its description and the
    names of its loads. A member that has the input `divided_by` is checked whole only by the checks that declare that
    input, and those parts are asked the other questions.

    `enlarged_by` is the size that a report tries greater values of, to say what would help a member that fails.
    """

    id: str
    title: str
    inputs: type[Inputs]
    loads: type[Inputs] | None = None
    effects: Mapping[str, Derivation] = field(default_factory=dict)
    sketch: Callable[[Any, frozenset[str]], Sequence[Sketch]] | None = None
    limit_states: Sequence[Question] = ()
    material: bool = False
    default: bool = False
    placements: Mapping[str, str] = field(default_factory=dict)
    arrange: Callable[[Action, frozenset[str], Mapping[str, str]], Mapping[Action, frozenset[str]]] | None = None
    parts: Mapping[str, Callable[[Any, frozenset[str]], Iterable[Part]]] = field(default_factory=dict)
    divided_by: str = ""
    enlarged_by: str = ""

    def __post_init__(self) -> None:
        for model in (self.inputs, self.loads or Inputs):
            if not (isinstance(model, type) and issubclass(model, Inputs)):
                raise PluginError(f"the inputs and loads of {self.id} must be subclasses of Inputs")
        for name in (name for name, effect in self.effects.items() if not isinstance(effect, Derivation)):
            raise PluginError(f"mark the effect {name} of {self.id} with @derivation()")
        if self.parts.keys() - specs(self.inputs).keys() or self.divided_by not in ("", *self.parts):
            raise PluginError(
                f"the parts of {self.id} must be keyed by its inputs, and divided_by must be one of those"
            )
        for spec in specs(self.loads or Inputs).values():
            if spec.many or spec.record[0]:
                raise PluginError(f"the load {spec.name} of {self.id} must be one quantity, so that it can be factored")


@dataclass(frozen=True, eq=False)
class Aside:
    """A further figure that a comparison gives beside each answer to some `questions`, by their ids.

    `find(result, nature, inputs)` gives a `Value`, text or None. `nature` is that of the answer, and `inputs` are those
    of the material and the member, by name.
    """

    title: str
    questions: Sequence[str]
    find: Callable[[Any, str, Mapping[str, Any]], Any]
    note: str = ""


@dataclass(frozen=True, eq=False)
class DataSet:
    """A table of tests. The first row holds the headers, with units in square brackets."""

    id: str
    title: str
    source: Source
    rows: Sequence[Sequence[str | float | None]]
    note: str = ""


class MemberSource(Inputs):
    """Supplies a project with members and their loads. Its fields are the keys that the project writes: in an entry
    under `tables` that has this `type`, or under this `key` at the top of the file. Set one of the two."""

    type: ClassVar[str] = ""
    key: ClassVar[str] = ""

    def supply(self, supply: Any) -> None:
        """Takes a `Supply`, and adds to it. Raises InputError for bad input."""
        raise NotImplementedError


class Study(Inputs):
    """An entry under `studies:` in a project, chosen by its `type`. It adds a section to the report."""

    type: ClassVar[str]
    title: str = ""

    def run(self, project: Any) -> Section:
        """Takes the `Project`. Raises InputError for bad input, and the message is given the study's place."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Starter:
    """A project to start from, for one kind of `job` in one `country`. `init` and the workbench offer it.

    `text()` gives the project file, as YAML. `note` is a line on what it holds.
    """

    id: str
    country: str
    job: str
    text: Callable[[], str]
    note: str = ""


@dataclass(frozen=True, eq=False)
class Command:
    """A subcommand. `run` returns the exit status."""

    name: str
    help: str
    configure: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], int]
