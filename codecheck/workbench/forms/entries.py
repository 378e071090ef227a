"""The form of one member or material: its description, its loads, and what each of its standards takes."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

from codecheck.declarations.checks import reachable
from codecheck.declarations.extensions import MemberType
from codecheck.declarations.fields import Declaration, Spec, word
from codecheck.declarations.inputs import specs
from codecheck.plan.homes import home
from codecheck.read.accepted import by_name, options_of
from codecheck.read.context import Keys
from codecheck.read.header import ActionKeys
from codecheck.read.members import MATERIAL_KEYS, MEMBER_KEYS, spelled
from codecheck.registry import Registry
from codecheck.workbench.editing.data import ABSENT, Place, at, spoken
from codecheck.workbench.editing.spelling import text_of
from codecheck.workbench.forms.fields import Addition, Builder, Field, Group, Mark, has_alternatives
from codecheck.workbench.forms.marks import in_form
from codecheck.workbench.reading import Reading

# So many other members are looked at, for the inputs that are usual in this project.
_ALIKE = 20
_SELECTING = {
    "description": "Description",
    "standards": "Only these standards",
    "checks": "Only these checks",
    "checked_elsewhere": "Loads that are checked by other means",
    "note": "Note, shown as a warning",
}


def key_spec(name: str) -> Spec:
    text: Any = str | None if name in ("description", "note") else Any
    return Spec(name, text, Declaration("", _SELECTING.get(name, ""), None))


def merged(candidates: Sequence[Spec]) -> Spec:
    """Checks may word one input differently, and give one choice different values."""
    wording = Counter(spec.declared.description for spec in candidates)
    spec = max(candidates, key=lambda spec: wording[spec.declared.description])
    natures = {one.declared.nature for one in candidates} - {""}
    spec = replace(spec, declared=replace(spec.declared, nature=spec.declared.nature * (len(natures) < 2)))
    vars(spec)["choices"] = tuple(dict.fromkeys(choice for one in candidates for choice in one.choices))
    return spec


def standards_of(top: Place, registry: Registry) -> Iterator[tuple[str, str, str, Place]]:
    """The label, id and title of each that the data selects."""
    for place in map((top / "standards").item, (top / "standards").names):
        typed = str(place.path[-1])
        if (id := word(text_of((place / "use").value) or typed)) in registry.standards:
            own, title = word(typed) == id, registry.standards[id].title
            yield id if own else typed, id, title if own else f"{title}, {typed}", place


def action_group(builder: Builder, title: str, place: Place) -> Group:
    group = replace(builder.record(title, place, ActionKeys), removable=True)
    for one in (one for one in group.fields if not one.text and one.state != "needed"):
        wanted = one.path[-1] == "category" and word(text_of((place / "type").value)) == "imposed"
        one.state, one.grey = "needed" if wanted else "rest", ""
    return group


def _offer(field: Field | None, spec: Spec, name: str, *, sized: bool = True) -> None:
    if (
        field
        and not spec.many
        and (spec.kind or spec.choices or spec.yes_or_no or (has_alternatives(spec) and field.text))
    ):
        field.varies, field.sized = (
            name,
            sized and not (field.state == "locked" or field.choices or spec.declared.safety_factor),
        )


def _begin(group: Group, kind: MemberType, *, lateral: bool) -> None:
    """An action with no load shows that of the type's first limit state or, if lateral, those of the next."""
    if any(one.state != "rest" for one in group.fields):
        return
    names = [one.path[-1] for one in group.fields]
    firsts = [*dict.fromkeys(state.when[0] for state in kind.limit_states if state.when and state.when[0] in names)]
    wanted = (lateral and firsts[1:3]) or firsts[:1] or names[:1]
    for one in (one for one in group.fields if one.path[-1] in wanted):
        one.state = "usual"


@dataclass
class EntryForm:
    """`top` is the data as it is typed, which may not be readable: the form then rests on the declarations alone."""

    builder: Builder
    registry: Registry
    top: Place
    found: Reading

    def _type(self, place: Place, material: bool) -> MemberType | None:
        project, name = self.found.project, str(place.path[-1])
        if project and (entry := (project.materials if material else project.members).get(name)):
            return entry.type
        kinds = {id: kind for id, kind in self.registry.member_types.items() if kind.material == material}
        stated = text_of((place / "type").value)
        return kinds.get(word(stated)) if stated else next((kind for kind in kinds.values() if kind.default), None)

    @cached_property
    def _homes(self) -> dict[Keys, set[str]]:
        """The inputs of its checks, by the keys under which each belongs. Those that come from loads have no place."""
        plan, entry, found = self.found.plan, self.found.entry, dict[Keys, set[str]]()
        if plan is None or entry is None:
            return {}
        loads = {*entry.type.effects, *(specs(entry.type.loads) if entry.type.loads else ())}
        family = [*plan.family(entry), *filter(None, [plan.project.materials.get(entry.material)])]
        planned = {(s.scope.label, check) for one in family for s, check in plan.checks(plan.targets_of(one)[0])}
        for label, selection in plan.project.selections.items():
            rule = selection.standard.combinations
            inputs = [spec for by, check in planned if by == label for spec in check.reachable()]
            for name in by_name([*inputs, *(reachable(rule.inputs) if rule else ())]).keys() - loads:
                found.setdefault(in_form(self.found, home(plan.project, entry, selection, name))[:-1], set()).add(name)
        return found

    def _options(self, title: str, place: Place, label: str, id: str, keys: Keys) -> Group:
        group, here = Group(title, place.path), self._homes.get(keys, ())
        marked = {path[-1] for path in self.builder.marks if path[:-1] == place.path}
        known = options_of(self.registry, id)
        for name, candidates in known.items():
            if name in here or name in marked or self.builder.has(place / name):
                spec = merged(candidates)
                _offer(self.builder.add(group, spec, place / name, defaults=False), spec, f"{label}.{name}")
        self.builder.others(group, place, [*known, "overrides", "use", "checks", "combinations"])
        overrides = place / "overrides"
        names = [*overrides.names, *(p[-1] for p in self.builder.marks if p[:-1] == overrides.path)]
        items = [overrides.item(name) for name in dict.fromkeys(names)]
        fields = [self.builder.leaf(Spec("", Any, Declaration("", str(i.path[-1]), None)), i) for i in items]
        keys_used = (
            {c.key: c.description for _, c in self.found.run.cautions() if c.form == "unconfirmed"}
            if self.found.run
            else {}
        )
        adding = Addition("an override", overrides.path, "", names=[one for one in keys_used.items() if one[0]])
        group.groups.append(Group("Overrides", overrides.path, fields, additions=[adding], idle=not fields))
        return group

    def _described(self, title: str, place: Place, kind: MemberType, own: Sequence[str]) -> Group:
        group, builder = Group(title, place.path), self.builder
        builder.add(group, key_spec("description"), place / "description")
        if not kind.material:
            group.fields.append(self._material_field(place / "material"))
        for name, spec in specs(kind.inputs).items():
            _offer(builder.add(group, spec, place / name), spec, name)
        for key in (key for key in ("standards", "checks", "checked_elsewhere") if key in own):
            builder.add(group, key_spec(key), place / key)
        selected = list(standards_of(self.top, self.registry))
        hidden = [key for key in own if key != "conditions"]
        builder.others(group, place, [*hidden, *specs(kind.inputs), *(label for label, *_ in selected)])
        return group

    def _by_standard(self, place: Place, kind: MemberType) -> Iterator[Group]:
        """What stands under a standard's id serves each further use of it too."""
        start = ("materials" if kind.material else "members", name := str(place.path[-1]).strip())
        selected = list(standards_of(self.top, self.registry))
        for label, id, title, _ in selected:
            first, own = place / id, place / label
            given = {word(key): first.item(key) for key in first.names if label != id}
            self.builder.marks = {**self.builder.marks} | {
                (own / key).path: Mark("inherited", text_of(one.value), f"From {spoken(one.path)}", one.path)
                for key, one in given.items()
            }
            group = self._options(f"{title}  for {name}", own, label, id, (*start, label))
            further = [other for other, use, *_ in selected if use == id == label != other]
            yield replace(group, note=f"These values also serve {', '.join(further)}." * bool(further))

    def _material_field(self, place: Place) -> Field:
        made = self.builder.leaf(Spec("material", str | None, Declaration("", "Material", None)), place)
        names = [*(self.top / "materials").names, *(self.found.project.materials if self.found.project else ())]
        made.choices = [(name, name) for name in dict.fromkeys([*names, made.text]) if name]
        made.state = "usual" if made.state == "rest" else made.state
        return made

    @property
    def _is_drafted(self) -> bool:
        """The loads of such a member are worked out, and cannot be swept."""
        project, entry = self.found.project, self.found.entry
        return bool(project and entry and entry.name in project.contributions.drafted)

    def _load_group(self, title: str, place: Place, kind: MemberType, prefix: str) -> Group:
        assert kind.loads is not None
        group = Group(title, place.path)
        for name, spec in specs(kind.loads).items():
            made = self.builder.add(group, spec, place / name, defaults=place.given)
            if made and prefix and (made.text or made.grey) and not self._is_drafted:
                _offer(made, spec, prefix + name, sized=False)
        self.builder.others(group, place, specs(kind.loads))
        return group

    def _loads(self, place: Place, kind: MemberType) -> Group:
        assert kind.loads is not None
        loads, cases, actions = place / "loads", place / "design_loads", self.top / "actions"
        signs = " ".join((kind.loads.__doc__ or "").split())
        group = Group("Loads", loads.path, note=f"Characteristic values, by action. {signs}".strip())

        def under(parent: Place) -> list[str]:
            marked = (str(path[-2]) for path in self.builder.marks if path[:-2] == parent.path)
            return list(dict.fromkeys([*parent.names, *marked]))

        for name in dict.fromkeys([*actions.names, *under(loads)]):
            about = (text_of((actions.item(name) / key).value) for key in ("type", "category"))
            title = f"{name}  {', '.join(filter(None, about)).replace('_', ' ')}".strip()
            group.groups.append(inner := self._load_group(title, loads.item(name), kind, f"loads.{name}."))
            if name not in actions.names:  # a way in which a plugin arranges an action
                inner.fields = [one for one in inner.fields if one.state != "rest"]
                continue
            inner.groups.append(action := action_group(self.builder, f"The action {name}", actions.item(name)))
            action.idle = at(self.builder.saved, action.path) is not ABSENT
            _begin(inner, kind, lateral=word(text_of((actions.item(name) / "type").value)) in ("wind", "seismic"))
        for name in under(cases):
            inner = self._load_group(f"{name}  design case, not factored", cases.item(name), kind, "")
            _begin(inner, kind, lateral=False)
            group.groups.append(replace(inner, removable=name in cases.names))
        group.additions = [Addition("an action", actions.path, "{type: }"), Addition("a design case", cases.path)]
        return group

    def _usual(self, place: Place, kind: MemberType) -> dict[Keys, Mark]:
        """While it is new, the inputs that another of its type has."""
        others = self.top / str(place.path[0])
        near = (others.item(name) for name in islice(others.names, _ALIKE))
        alike = (one for one in near if one.path != place.path and self._type(one, kind.material) is kind)
        new = len(place.names) < 4 if kind.material else not (place / "loads").given and self.found.entry is None
        return {(*place.path, name): Mark("usual") for one in islice(alike, new) for name in one.names}

    def groups(self, name: str, *, material: bool) -> list[Group]:
        holder = self.top / ("materials" if material else "members")
        place = holder.item(next((key for key in holder.names if key.strip() == name), name))
        if not (place.given or self.found.entry):
            return []
        if (kind := self._type(place, material)) is None:
            return [replace(self.builder.loose(name, place), removable=False)]
        self.builder.marks = {**self._usual(place, kind), **self.builder.marks}
        groups = [self._described(kind.title, place, kind, MATERIAL_KEYS if material else MEMBER_KEYS)]
        groups += [self._loads(place, kind)] if kind.loads else []
        groups += self._by_standard(place, kind)
        materials: Mapping[str, Any] = dict.fromkeys((self.top / "materials").names)
        typed = spelled([text_of((place / "material").value)], materials)[0]
        if made_of := self.found.entry.material if self.found.entry else typed:
            its = (self.top / "materials").item(made_of)
            if its_kind := self._type(its, True):
                group = self._described(f"Material  {made_of}", its, its_kind, MATERIAL_KEYS)
                groups.append(replace(group, note="Shared by all the members of this material."))
                groups += self._by_standard(its, its_kind)
        for label, id, title, selected in standards_of(self.top, self.registry):
            groups.append(self._options(f"{title}  for the whole project", selected, label, id, ("standards", label)))
        return groups
