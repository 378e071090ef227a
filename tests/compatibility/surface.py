"""Lists everything that programs, plugins and project files may rely on, one promise to a line.

`python tests/compatibility/surface.py` adds the current lines to promised.txt. No line is ever taken out.
"""

import dataclasses
import inspect
import re
import runpy
from argparse import ArgumentParser
from importlib import import_module
from importlib.metadata import distribution
from pathlib import Path

import codecheck
from codecheck import cli, commands, hooks, testing
from codecheck.declarations.inputs import specs
from codecheck.read import header, project
from codecheck.read.accepted import options_of
from codecheck.read.schedules.vocabulary import TableKeys
from codecheck.registry import DISTRIBUTION, Registry
from codecheck.results.outcome import Outcome
from codecheck_plugins.masonry import questions, ranges

# Found by its path, since this file also runs as a script.
shapes = runpy.run_path(str(Path(__file__).with_name("sections.py")))["shapes"]
PROMISED = Path(__file__).with_name("promised.txt")
# The engine makes these, so only the members that the manual describes are public.
MADE_BY_THE_ENGINE = {
    codecheck.Check: "id title source inputs outputs question description output batch",
    codecheck.Condition: "holds",
    codecheck.DataFile: "open parse",
    codecheck.DataTable: "columns texts numbers place error origin refuse expecting",
    codecheck.Inputs: "need misnamed",
    codecheck.Loading: "actions factored load factor combine",
    codecheck.MemberSource: "type key supply",
    codecheck.Origin: "place error",
    codecheck.Project: "",
    codecheck.Supply: "actions materials origin complain table add relay notice report",
    codecheck.Run: "status results governing summary trace sections notices faults left_out write to_dict",
    codecheck.Study: "run",
    codecheck.Term: "magnitude kind in_",
    codecheck.Value: "magnitude kind value unit quantity to show",
    Outcome: "utilisation has output result",
}
# What outside plugins import from the modules of codecheck_plugins.masonry, besides its questions and ranges.
MASONRY = {
    "effects": "Loaded wall_weight axial_force axial_force_mid axial_force_bottom permanent_axial_force "
    "top_moment_of moment_top lateral_moment moment_mid moment_bottom in_plane_moment bearing_moment "
    "wall_load WALL_EFFECTS BEARING_EFFECTS",
    "factors": "TITLES Row tabulated",
    "lime": "Mortar warn_of_young_lime",
    "material": "UnitMaterial UnitForm MortarKind MortarType Binder Bedding Bond Density Masonry",
    "members": "Edge Floor InPlaneEnds Wall Bearing WallLoads BearingLoads",
    "seating": "Seat loaded_area",
    "section": "Construction is_solid Leaf thinnest_shell Shells shell bedded_area Section second_moment "
    "section_modulus Held effective_height Vertical load_at_bottom Bent Level levels least greatest "
    "fail_in_tension InPlane in_plane_levels",
    "sketches": "Shape Side Point wall_views bearing_views",
    "spans": "Panel verify_one_way NO_STRESS",
    "strengths": "NET Specified declare_specified_unit_strength Prisms MaybeTested from_prisms_or_units",
}


def parameters(name, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD) else position
        yield f"{name}({parameter.name}) {place}"
        if parameter.default is not parameter.empty:
            yield f"{name}({parameter.name}) optional"


def attributes(item):
    """Those that a class sets on its instances."""
    return re.findall(r"\bself\.(\w+)(?=[\w., ]*(?::[^=\n]+)? = )", inspect.getsource(item))


def python_object(name, item):
    yield name
    if inspect.isfunction(item):
        yield from parameters(name, item)
    elif item is codecheck.Calculation or (inspect.isclass(item) and item in MADE_BY_THE_ENGINE):
        present = {*dir(item), *getattr(item, "__dataclass_fields__", ()), *attributes(item)}
        wanted = MADE_BY_THE_ENGINE[item].split() if item in MADE_BY_THE_ENGINE else present
        for member in (member for member in wanted if member in present and not member.startswith("_")):
            yield from python_object(f"{name}.{member}", getattr(item, member, None))
    elif dataclasses.is_dataclass(item) and inspect.isclass(item):
        yield from parameters(name, item)


def keys(name, found):
    for spec in found:
        yield f"{name}: {spec.name}" + (f" ({spec.kind.saved or 'ratio'})" if spec.kind else "")
        yield from (f"{name}: {spec.name} = {choice}" for choice in spec.choices)


def masonry():
    for module, names in MASONRY.items():
        found = vars(import_module(f"codecheck_plugins.masonry.{module}"))
        for name, item in ((name, found[name]) for name in names.split() if name in found):
            yield from python_object(f"masonry.{module}.{name}", item)
            if inspect.isclass(item) and issubclass(item, codecheck.Inputs):
                yield from (f"masonry.{module}.{name}.{field}" for field in specs(item))


def surface():
    points = distribution(DISTRIBUTION).entry_points.select(group="codecheck")
    registry = Registry([point.load() for point in points], installed=False)
    for module in (codecheck, commands, testing):
        for name in module.__all__:
            yield from python_object(f"{module.__name__}.{name}", getattr(module, name))
    yield from python_object("Check.batch()", Outcome)
    yield from parameters("codecheck.Value", codecheck.Value)
    yield from (f"{item.__name__}.to_dict" for item in (codecheck.Result, codecheck.Section) if item.to_dict)
    yield from (f"data of {kind}: {path}" for kind, paths in shapes().items() for path in paths)
    for question in (item for item in vars(questions).values() if isinstance(item, codecheck.Question)):
        yield from (f"question {question.id}: {name}" for name in (question.answer, *question.factors) if name)
    yield from (
        f"masonry.{m.__name__.split('.')[-1]}.{n}"
        for m in (questions, ranges)
        for n in vars(m)
        if n.isupper() and n[0] != "_"
    )
    yield from masonry()
    yield from (f"hook {name}" for name in vars(hooks) if name.startswith("codecheck_"))
    yield from (f"data set {id}" for id in registry.data_sets)
    for name, command in cli._commands("", registry).items():
        command.configure(parser := ArgumentParser())
        yield from (f"command {name} {flag}" for action in parser._actions for flag in action.option_strings)
    for id, check in registry.checks.items():
        yield f"check {id}"
        yield from (f"check {id} gives {name}" for name in check.outputs)
        yield from (f"check {id} takes {name}" for name in specs(check.inputs) if name != "loading")
    for id in registry.standards:
        yield from keys(f"key {id}", (spec for found in options_of(registry, id).values() for spec in found))
    yield from (f"key {name}" for name in project.KEYS)
    models = {"title": header.TitleKeys, "report": header.ReportKeys, "action": header.ActionKeys}
    models |= {"table": TableKeys}
    for name, source in registry.member_sources.items():
        models[name] = source
        yield from (f"key {name}: type", f"key {name}: type = {name}") if source.type else (f"key {source.key}",)
    models |= {f"study {name}": study for name, study in registry.studies.items()}
    for id, kind in registry.member_types.items():
        models |= {id: kind.inputs} | ({f"{id} load": kind.loads} if kind.loads else {})
        yield from (f"effect {id} {name}" for name in kind.effects)
    for name, model in models.items():
        yield from keys(f"key {name}", specs(model).values())


def promised():
    return set(PROMISED.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    PROMISED.write_text("".join(f"{line}\n" for line in sorted(promised() | set(surface()))), encoding="utf-8")
