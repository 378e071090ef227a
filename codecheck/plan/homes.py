"""Where in a project an input belongs that has not been given."""

from functools import cache

from codecheck.declarations.checks import reachable
from codecheck.declarations.inputs import specs
from codecheck.read.accepted import options_of
from codecheck.read.model import Entry, Project, Selection
from codecheck.registry import Registry


@cache
def _owned(registry: Registry, standard: str) -> tuple[frozenset[str], frozenset[str]]:
    """The inputs of a standard's load combinations, and those of its checks of materials."""
    rule = registry.standards[standard].combinations
    materials = {id for id, kind in registry.member_types.items() if kind.material}
    checks = (c for c in registry.checks.values() if c.standard == standard and materials & set(c.applies_to))
    of_rule = frozenset(spec.name for spec in (reachable(rule.inputs) if rule else ()))
    return of_rule, frozenset(spec.name for check in checks for spec in check.reachable())


def _section(entry: Entry) -> str:
    return "materials" if entry.type.material else "members"


def home(project: Project, entry: Entry, selection: Selection, name: str) -> tuple[str, ...]:
    """The keys that lead to the best place for an input of one of the entry's checks. A part's is with its whole,
    and a load has none."""
    while entry.part:
        entry = project.members[entry.part.whole]
    registry, label = project.registry, str(selection.scope.label)
    material = entry if entry.type.material else project.materials.get(entry.material)
    own = (_section(entry), entry.name)
    if name.startswith("overrides."):
        keys = (label, "overrides", name.partition(".")[2])
        holders = (one for one in (entry, material) if one and ".".join(keys) in one.written.facts)
        return next(((_section(one), one.name, *keys) for one in holders), ("standards", *keys))
    loads = (*entry.type.effects, *(specs(entry.type.loads) if entry.type.loads else ()))
    if name in loads and name not in specs(entry.type.inputs):
        return ()
    shared = not any(spec.declared.own for spec in options_of(registry, selection.scope.id).get(name, ()))
    if shared and name in specs(entry.type.inputs):
        return (*own, name)
    if shared and material and name in specs(material.type.inputs):
        return ("materials", material.name, name)
    of_rule, of_materials = _owned(registry, selection.scope.id)
    if name in of_rule:
        return ("standards", label, name)
    return (*(("materials", material.name) if material and name in of_materials else own), label, name)
