"""The keys that sweeps and sizing share."""

from collections.abc import Iterator
from typing import Any

from pydantic import Field, field_validator

from codecheck.declarations.extensions import Study
from codecheck.errors import InputError
from codecheck.plan.planner import Plan, matches
from codecheck.read.model import Project
from codecheck.studies.compare.free_input import Tried
from codecheck.studies.compare.resupplied import Resupplied, follows
from codecheck.studies.compare.subject import Subject
from codecheck.text.lists import items

MOST_VALUES = 10_000
_EITHER = "Give either a list of values, or both start and stop."


class Varying(Study):
    """Several inputs that are named together take the same values."""

    member: str = Field(description="A member or material, or a glob")
    input: tuple[str, ...] = Field(min_length=1, description="As thickness, loads.Q.axial_force or layers.2.depth")
    values: tuple[str | bool | float, ...] | None = Field(None, min_length=1, max_length=MOST_VALUES)
    start: str | float | None = None
    stop: str | float | None = None
    checks: tuple[str, ...] = ()

    @field_validator("input", "values", "checks", mode="before")
    @classmethod
    def _listed(cls, raw: Any) -> Any:
        return items(raw) if isinstance(raw, str) else raw

    def subjects(self, project: Project) -> Iterator[Subject]:
        if (self.start is None) != (self.stop is None) or (self.values and self.start is not None):
            raise InputError(_EITHER)
        if self.member not in project.members and (family := project.contributions.families.get(self.member)):
            entries = [project.members[name] for name in family]
            if not follows(project, entries[0], self.input):
                raise InputError(f"A design load is varied on one member at a time: name one, such as {family[0]}.")
            yield Resupplied(project, self.member, entries, self.input, self.checks)
            return
        Plan(project, self.checks, [self.member])  # refuses a glob that matches nothing
        entries = [
            e for e in (*project.materials.values(), *project.members.values()) if matches(e.name, [self.member])
        ]
        if not entries:
            raise InputError(f"'{self.member}' names a part of a member: name the whole member, with all its parts.")
        for entry in entries:
            if follows(project, entry, self.input):
                yield Resupplied(project, entry.name, [entry], self.input, self.checks)
            else:
                yield Subject(project, entry, self.input, self.checks)

    def listed(self, subject: Subject) -> Tried | None:
        """The values that were listed or, for a choice, all that it has. None stands for a range."""
        if self.start is not None:
            return None
        if not (values := self.values or subject.every_choice()):
            raise InputError(_EITHER if subject.spec.kind else f"List the values of {self.input[0]} to try.")
        return subject.read(values)
