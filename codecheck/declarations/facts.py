"""The facts that a check draws its inputs from, and the order in which they are searched.

Facts are one flat mapping. A member's shared description is keyed by plain names (`thickness`), what sits under a
standard's key by `ec6.effective_height`, the project's options by `standards.ec6.annex`, and loads by
`loads.G.axial_force` with `factors.G`, or by `design.axial_force`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from codecheck.declarations.fields import Spec
from codecheck.declarations.inputs import Inputs, specs

Facts = Mapping[str, Any]
Absent = dict[str, tuple[Spec, "Absent"]]


@dataclass(frozen=True)
class Scope:
    """A standard as it is selected: its label in the project, and its id."""

    label: str
    id: str

    def keys(self, name: str, *, own: bool = False) -> tuple[str, ...]:
        """The keys that may hold an input, the most specific first."""
        shared = () if own else (name,)
        return (f"{self.label}.{name}", f"{self.id}.{name}", *shared, f"standards.{self.label}.{name}")

    def find(self, facts: Facts, name: str, *, own: bool = False) -> str | None:
        for key in self.keys(name, own=own):
            if key in facts:
                return key
        return None

    def by_name(self, facts: Facts) -> dict[str, Any]:
        """Each fact that it would find, under its bare name."""
        keys = {name: self.find(facts, name) for name in {key.rpartition(".")[2] for key in facts}}
        return {name: facts[key] for name, key in keys.items() if key}


def missing(model: type[Inputs], facts: Facts, scope: Scope, passed: Facts | None = None) -> Absent:
    """The required inputs that are absent, each with what its derivation lacks, if it has one."""
    absent = {}
    for name, spec in specs(model).items():
        if spec.required and name not in (passed or {}) and scope.find(facts, name, own=spec.declared.own) is None:
            behind = lacks(spec, facts, scope)
            if behind is None or behind:
                absent[name] = spec, behind or {}
    return absent


def lacks(spec: Spec, facts: Facts, scope: Scope) -> Absent | None:
    """What the derivation of an input still needs, or None if it has none."""
    derive = spec.declared.derive
    return None if derive is None else missing(derive.inputs, facts, scope)


def _wording(absent: Absent, told: frozenset[str] = frozenset()) -> Iterator[str]:
    """What would follow from the others is left out. An input of a standard's own is called by those that it comes
    from, since its name is also that of a shared one."""
    plain = told | {name for name, (_, behind) in absent.items() if not behind}
    for name, (spec, behind) in absent.items():
        others = ", ".join(_wording(behind, plain))
        if name not in told and (others or not behind):
            yield name if not behind else others if spec.declared.own else f"{name} (or {others})"


def missing_message(absent: Absent, facts: Facts) -> str:
    unlike = "".join(f" The {name} that is given means something else here." for name in absent if name in facts)
    return f"Needs {'; '.join(_wording(absent))}.{unlike}"
