"""What to write in place of the keys that engineers try first. The nearest spelling is often another quantity."""

import re
from collections.abc import Mapping

MORTARS = (
    "A Eurocode mortar is given by its strength, so M6 is mortar_strength: 6 MPa. An AS 3700 class is as3700: "
    "{mortar_class: M3}, and an ASTM or CSA type is mortar_type: S."
)
_MASONRY = "masonry_strength under the standard's key"
_UNITS = (
    "normalised_unit_strength (Eurocode f_b), specified_unit_strength (CSA and MSJC, net area), "
    "characteristic_unit_strength (AS 3700) or unit_strength (a tested mean, gross area)"
)
_LOAD = "A load stands under its action, as in loads: {{{}: {{{}}}}}, with {} under actions."


def _table(advice: Mapping[str, str]) -> dict[str, str]:
    return {key: sentence for keys, sentence in advice.items() for key in keys.split()}


OF_MATERIAL = _table(
    {
        "strength compressive_strength fc f_c": f"For the units, write {_UNITS}. For the masonry, write {_MASONRY}.",
        "block_strength brick_strength fu f_u": f"Write {_UNITS}.",
        "fb f_b": "For the Eurocode's f_b, write normalised_unit_strength.",
        "fuc f_uc f'uc f'_uc": "Write characteristic_unit_strength.",
        "fk f_k": f"Write {_MASONRY}, as in ec6: {{masonry_strength: ...}}.",
        "f'm f'_m fpm": f"Write {_MASONRY}, as in csa_s304: {{masonry_strength: ...}}.",
        "fm f_m": f"For the Eurocode's f_m, write mortar_strength. For f'm, write {_MASONRY}.",
        "fvk0 f_vk0 fvko": "Write initial_shear_strength under the standard's key.",
        "fxk1 f_xk1": "Write ec6: {flexural_strength_parallel: ...}.",
        "fxk2 f_xk2": "Write ec6: {flexural_strength_perpendicular: ...}.",
        "fy f_y fyk f_yk fsy yield_strength": "Write steel_strength.",
        "gamma_m γ_m γm": "Write partial_factor under the standard's key.",
        "group": "Write ec6: {unit_group: ...}.",
        "grout filled": "Write grouted: yes where every cell is filled; the grout's strength is grout_strength.",
        "brick block units": "Write unit_material (clay, concrete and others) and unit_form; or name a standard unit.",
    }
)
_LOADS = _table(
    {
        "dead dead_load dl gk permanent": _LOAD.format("G", "{gravity}: ...", "G: permanent"),
        "live live_load ll qk imposed imposed_load": _LOAD.format("Q", "{gravity}: ...", "Q and its category"),
        "wind wind_load wind_pressure wk": _LOAD.format("W", "lateral_pressure: ...", "W: wind"),
        "load udl": _LOAD.format("G", "{gravity}: ...", "G: permanent"),
    }
)
_BARS = "rebar rebars bars reinforcement steel"
OF_WALL = _table(
    {
        "width": "Write thickness for the size across the wall, and length for the size along it.",
        "depth t": "Write thickness for the size across the wall.",
        "span": "Write height for the span between floors, length for that along the wall; or add type: beam.",
        "h storey_height wall_height": "Write height.",
        "l": "Write length.",
        _BARS: "Write vertical_bars or horizontal_bars, as in vertical_bars: 16 mm @ 400 mm.",
    }
)
OF_COLUMN = _table(
    {
        "width depth size b": "The sides of a column are thickness and length.",
        "span h": "Write height.",
        _BARS: "Write vertical_bars, as in vertical_bars: 4 x 16 mm, and ties.",
        "links stirrups": "Write ties.",
    }
)
OF_BEAM = _table(
    {
        "width b": "The width of a beam is its thickness.",
        "height h": "The overall height of a beam is its depth.",
        "length l": "Write span, between the centres of the bearings.",
        f"{_BARS} vertical_bars": "Write bottom_bars, as in bottom_bars: 2 x 16 mm, and any top_bars and stirrups.",
        "links ties": "Write stirrups.",
    }
)
_VERTICAL = "load vertical vertical_load axial axial_load force n p udl dead live"
OF_WALL_LOADS = _table(
    {
        _VERTICAL: "A vertical load on top is axial_force, in total or per length.",
        "wind wind_load wind_pressure pressure lateral lateral_load w": (
            "Pressure on the face is lateral_pressure, and force in the wall's plane is shear_force."
        ),
        "moment bending_moment m": (
            "Out of plane, write moment_top, moment_mid or moment_bottom; in plane, in_plane_moment."
        ),
        "shear v": "Force in the wall's plane is shear_force.",
    }
)
OF_BEAM_LOADS = _table({f"{_VERTICAL} axial_force w": "Write line_load for a uniform load, or point_load."})


def _mortar(value: object) -> str:
    text = str(value).strip().upper().removeprefix("TYPE").strip()
    if text in ("M", "S", "N", "O"):
        return f"For ASTM or CSA Type {text}, write mortar_type: {text}."
    if not (found := re.fullmatch(r"M ?(\d+(?:\.\d+)?)", text)):
        return MORTARS
    eurocode = f"For a Eurocode M{found[1]}, write mortar_strength: {found[1]} MPa."
    australian = f" For AS 3700's class, which is not a strength, write as3700: {{mortar_class: M{found[1]}}}."
    return eurocode + australian * (found[1] in ("1", "2", "3", "4"))


def _weight(value: object) -> str:
    weight = "Write unit_weight, the weight of the masonry per volume, in kN/m³ or pcf"
    if found := re.fullmatch(r"(\d{3,4}) ?kg/m(?:\^?3|³)", str(value).strip()):
        weight += f": {found[0]} weighs {int(found[1]) * 9.80665e-3:.1f} kN/m³"
    return f"{weight}."


def of_material(key: str, value: object) -> str:
    if key in ("mortar", "mortar_grade", "mortar_mix", "mortar_designation"):
        return _mortar(value)
    if key == "mortar_class":
        return _mortar(value) if value else MORTARS
    if key in ("density", "weight", "specific_weight", "bulk_density", "masonry_density", "gamma", "rho"):
        return _weight(value)
    return OF_MATERIAL.get(key, "")


def of_member(table: Mapping[str, str], key: str, value: object, gravity: str = "axial_force") -> str:
    if advice := table.get(key) or _LOADS.get(key, "").replace("{gravity}", gravity):
        return advice
    return (advice := of_material(key, value)) and f"It describes the material, under materials. {advice}"
