"""Finds a unit by its name, in the built-in catalogue or in an office's file."""

from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo, WithJsonSchema

from codecheck import DataFile, Term
from codecheck_plugins.masonry.units.file import CatalogueFile, spelling, words
from codecheck_plugins.masonry.units.supplying import Described, fits, value_of, weight

_SUFFIXES = (".yaml", ".yml", ".toml", ".json")
_NEAR = 4


class Unit(Described):
    """The value of a material's `unit`. The engine calls `implied` and `objections`."""

    def __str__(self) -> str:
        return self.name

    def implied(self) -> dict[str, tuple[Any, str, str]]:
        inputs = {name: found for name, found in self.values.items() if name != "grout_density"}
        supplied = {name: (value_of(self, name), found.text, self.origin(found)) for name, found in inputs.items()}
        return supplied | {"unit_weight": (weight, "calculated", "density, voids and grout")}

    def objections(self, facts: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        def known(name: str) -> Any:
            stated = facts.get(name)
            if isinstance(stated, Term | str):
                return stated
            return self.values[name].value if name in self.values else None

        thickness, width, form = known("thickness"), known("unit_width"), known("unit_form")
        if thickness is None or fits(thickness, width, form, lambda: known("joint_thickness")).holds.all():
            return
        listed = self.values["unit_width"]
        wide = f"{listed.text} wide" if width is listed.value else "as wide as the material's unit_width"
        built = "one unit thick" if form == "hollow" else "a whole number of units thick, with the joints between them"
        yield (
            "thickness",
            f"the material's {self.name} is {wide}, and its wall is {built}. Give the actual thickness, not the "
            "nominal one; or name another unit; or give the units' sizes in place of unit",
        )


def units_in(file: DataFile, catalogue: str) -> dict[str, Unit]:
    entries = file.parse(CatalogueFile).units
    return {spelling(name): Unit(name, catalogue, entry.stated()) for name, entry in entries.items()}


@cache
def built_in() -> dict[str, Unit]:
    return units_in(DataFile.open(Path(__file__).with_name("catalogue.yaml")), "catalogue")


def _near(name: str, units: Mapping[str, Unit]) -> str:
    def likeness(unit: Unit) -> tuple[int, float]:
        shared = set(words(name)) & set(words(unit.name))
        return len(shared), SequenceMatcher(None, spelling(name), spelling(unit.name)).ratio()

    return "; ".join(unit.name for unit in sorted(units.values(), key=likeness, reverse=True)[:_NEAR])


def _read(raw: object, info: ValidationInfo) -> Unit:
    if isinstance(raw, Unit):
        return raw
    if not isinstance(raw, str | int | float):
        raise ValueError("expected the name of a unit, such as US 8 in block, or FILE.yaml#NAME for one of your own")
    path, _, name = (part.strip() for part in str(raw).partition("#"))
    if Path(path).suffix.lower() in _SUFFIXES:
        file = DataFile.open(path, info)
        units, where, listing = units_in(file, file.name), file.name, f"codecheck units {path}"
        if not name:
            raise ValueError(f"name the unit too, with no space before the #: {path}#{next(iter(units.values()))}")
    else:
        units, where, listing, name = built_in(), "the catalogue", "codecheck units", str(raw).strip()
    if spelling(name) not in units:
        raise ValueError(f"'{name}' is not in {where}. The nearest are: {_near(name, units)}. `{listing}` lists all")
    return units[spelling(name)]


class _OfferingEveryUnit(WithJsonSchema):
    """A schema whose examples are the catalogue's names, which is read only when they are asked for."""

    def __init__(self) -> None:
        self.mode = None

    @property
    def json_schema(self) -> dict[str, Any]:  # type: ignore[override]
        return {"type": "string", "examples": [unit.name for unit in built_in().values()]}


NamedUnit = Annotated[Unit, PlainValidator(_read), _OfferingEveryUnit()]
