"""Where in a project an input belongs that has not been given."""

from functools import cache

from codecheck.declarations.checks import reachable
from codecheck.declarations.inputs import specs
from codecheck.formula.items import CHOOSING
from codecheck.read.accepted import options_of
from codecheck.read.model import Entry, Project, Selection
from codecheck.registry import Registry
from codecheck.units import KINDS


@cache
def _owned(registry: Registry, standard: str) -> tuple[frozenset[str], frozenset[str]]:
    """The inputs of a standard's load combinations, and those of its checks of materials."""
    rule = registry.standards[standard].combinations
    materials = {id for id, kind in registry.member_types.items() if kind.material}
    checks = (c for c in registry.checks.values() if c.standard == standard and materials & set(c.applies_to))
    of_rule = frozenset(spec.name for spec in (reachable(rule.inputs) if rule else ()))
    return of_rule, frozenset(spec.name for check in checks for spec in check.reachable())


def keys_of(project: Project, entry: Entry) -> tuple[str, ...]:
    """Those that lead to its description. A member that a source drafted is described within that source's keys."""
    if entry.name in project.contributions.drafted:
        origin = entry.written.locate(())
        if not origin.cell and "." in origin.field and "[" not in origin.field:
            return tuple(origin.field.split(".", 2))
    return "materials" if entry.type.material else "members", entry.name


def whole_of(project: Project, entry: Entry) -> Entry:
    return whole_of(project, project.members[entry.part.whole]) if entry.part else entry


def home(project: Project, entry: Entry, selection: Selection, name: str) -> tuple[str, ...]:
    """The keys that lead to the best place for an input of one of the entry's checks.

    A part's is with its whole, and a load has none. Where only a material can hold it and the member has none, they
    lead to the member's `material`.
    """
    entry, registry, label = whole_of(project, entry), project.registry, str(selection.scope.label)
    material = entry if entry.type.material else project.materials.get(entry.material)
    own, kind = keys_of(project, entry), entry.type
    if name.startswith("overrides."):
        keys = (label, "overrides", name.partition(".")[2])
        holders = (one for one in (entry, material) if one and ".".join(keys) in one.written.facts)
        return next(((*keys_of(project, one), *keys) for one in holders), ("standards", *keys))
    declared = options_of(registry, selection.scope.id).get(name, ())
    shared = not any(spec.declared.own for spec in declared)
    if shared and name in specs(kind.inputs):
        return (*own, name)
    if name in kind.effects or (kind.loads and name in specs(kind.loads)):
        return ()
    if shared and material and name in specs(material.type.inputs):
        return ("materials", material.name, name)
    of_rule, of_materials = _owned(registry, selection.scope.id)
    lender = project.selections[selection.combinations]
    if name in of_rule or (declared and name in CHOOSING):
        return ("standards", label, name)
    if not declared and name in _owned(registry, lender.scope.id)[0]:
        return ("standards", selection.combinations, name)
    if not declared and material is None:
        return (*own, "material")
    of_material = name in of_materials or any(spec.kind == KINDS["stress"] for spec in declared)
    return (*(("materials", material.name) if material and of_material else own), label, name)
