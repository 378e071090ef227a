"""At each value, a sweep gives what `run` gives when the project is edited so that the member has that value."""

import copy
import random
from functools import reduce

import pytest
from planned import ACTIONS, EC6, box, floor, line, opening, project

import codecheck

BLOCK = {
    "unit_material": "concrete",
    "unit_kind": "block",
    "unit_form": "solid",
    "unit_strength": "17.5 MPa",
    "unit_height": "215 mm",
    "unit_width": "140 mm",
    "mortar_strength": "4 MPa",
    "unit_weight": "20 kN/m3",
}
LOADS = {"G": {"axial_force": "40 kN/m"}, "W": {"lateral_pressure": "0.5 kPa"}}
WALL = {"thickness": "200 mm", "length": "6 m", "height": "3 m", "loads": LOADS}
DOOR = [opening(1.8, 0, 2.4, 2.1)]
SEAT = {"type": "bearing", "bearing_length": "200 mm", "bearing_width": "140 mm", "edge_distance": "0.3 m"}
MEMBERS = {
    "plain": WALL,
    "openings": WALL | {"openings": DOOR},
    "parapet": WALL | {"parapet_height": "0.6 m"},
    "chase": WALL | {"chases": [{"direction": "vertical", "depth": "50 mm", "width": "2.4 m"}]},
    "bearing": WALL | SEAT | {"loads": {"G": {"axial_force": "60 kN"}}},
}
BUILT = {
    "building": {},
    "building, openings": {"walls": box(W={"openings": DOOR})},
    "building, beam": {"beams": {"B": line(0, 4, 6, 4, over="1", width="200 mm", loads={"G": "30 kN/m"})}},
}
# Where each input is written, and a value.
INPUTS = {
    "unit_strength": ("material", "7.3 MPa"),
    "unit_weight": ("material", "12 kN/m3"),
    "mean_masonry_strength": ("material", "4 MPa"),
    "unit_material": ("material", "calcium_silicate"),
    "mortar_strength": ("material", "2 MPa"),
    "ec6.unit_group": ("member", 2),
    "ec6.masonry_strength": ("member", "2 MPa"),
    "ec6.effective_height": ("member", "4 m"),
    "ec6.unit_weight": ("member", "12 kN/m3"),
    "ec6.execution_class": ("member", 1),
    "annex": ("standard", "recommended"),
    "thickness": ("member", "300 mm"),
    "height": ("member", "2.5 m"),
    "weight_per_area": ("member", "2 kPa"),
    "outer_leaf_thickness": ("member", "100 mm"),
    "top_edge": ("member", "free"),
    "left_edge": ("member", "fixed"),
    "self_weight": ("member", False),
    "loads.G.axial_force": ("member", "90 kN/m"),
    "loads.W.lateral_pressure": ("member", "1.5 kPa"),
}


def described(kind, material=BLOCK):
    """The member `W/1` has a material of its own, which is like that of any others."""
    top = {"materials": {"brick": material, "own": dict(material)}, "actions": {k: ACTIONS[k] for k in "GW"}}
    if kind in MEMBERS:
        members = {"W/1": MEMBERS[kind] | {"material": "own"}}
        return copy.deepcopy({"format": 1, "standards": {"ec6": EC6}, "members": members} | top)
    walls = BUILT[kind].get("walls", box()) | {"M": line(3, 0, 3, 3)}
    pushed = {"floors": [floor(0, 0, 6, 8, loads={"G": "5 kPa"})], "wind": {"action": "W", "pressure": "0.8 kPa"}}
    top["members"] = {"W/1": {"material": "own"}}
    return copy.deepcopy(project(1, top, **BUILT[kind] | pushed | {"walls": walls}))


def edited(data, name, place, value):
    data = copy.deepcopy(data)
    places = {"material": data["materials"]["own"], "member": data["members"]["W/1"]}
    *steps, last = name.split(".")
    within = places[place] if place in places else next(iter(data["standards"].values()))
    reduce(lambda inner, step: inner.setdefault(step, {}), steps, within)[last] = value
    return data


def studied(data, kind, name, *values):
    """With one material for all the members, so that the study must keep the value from the others."""
    data = edited(data, "material", "member", "brick")
    loaded = codecheck.load(data | {"studies": [{"type": kind, "member": "W/1", "input": name, "values": values}]})
    return loaded.studies[0][0].run(loaded).data


def swept(data, name, value):
    points = {(c["check"], c["condition"]): c["points"][0] for c in studied(data, "sweep", name, value)["curves"]}
    return {key: (at["status"], at["value"] and at["value"].magnitude) for key, at in points.items()}


def as_run(data):
    """The worst of the member and its parts, in each check."""
    results = (r for r in codecheck.run(data, members="W/1").governing() if r.member.startswith("W/1") and r.check)
    ranked = sorted(results, key=lambda r: (r.status.rank, r.utilisation or 0))
    return {(r.check, r.condition): (r.status, r.utilisation) for r in ranked}


def assert_as_edited(data, name, place, value):
    found = swept(data, name, value)
    try:
        expected = as_run(edited(data, name, place, value))
    except codecheck.InputError:
        assert {status for status, _ in found.values()} == {"out_of_scope"}
        return
    assert found.keys() == expected.keys()
    for key, (status, used) in expected.items():
        assert found[key][0] == status
        if status in ("pass", "fail"):
            assert found[key][1] == pytest.approx(used)


def drawn():
    """Each input on one kind of member, and the material's on those whose parts are of another type."""
    rng = random.Random(1)
    pairs = [(rng.choice([*MEMBERS, *BUILT]), name) for name in INPUTS]
    return sorted({*pairs, ("building, beam", "unit_strength"), ("openings", "unit_material"), ("chase", "left_edge")})


@pytest.mark.parametrize(("kind", "name"), drawn())
def test_a_sweep_is_the_edited_project_or_is_refused(kind, name):
    try:
        assert_as_edited(described(kind), name, *INPUTS[name])
    except codecheck.InputError:
        assert kind != "plain"
        assert name.startswith(("loads.", "ec6.")) or (kind in MEMBERS and INPUTS[name][0] == "member")


def test_a_size_in_a_building_holds_for_the_lintels_bearing():
    """f_k goes with the strength to the power 0.7, so a bearing that passes at u fails from 17.5 u^(1/0.7) down."""
    data = described("building, openings")
    data["building"]["walls"]["W"]["openings"] = [opening(1.8, 0, 4.4, 2.1)]
    data["building"]["floors"][0]["loads"]["G"] = "12 kPa"
    del data["building"]["wind"]
    least = 17.5 * as_run(data)["ec6.bearing", ""][1] ** (1 / 0.7)
    (found,) = studied(data, "size", "unit_strength", *(f"{k * least} MPa" for k in (0.99, 1.01)))["sizes"]
    assert (found["least"].magnitude, found["utilisation"]) == pytest.approx((1.01 * least, 1.01**-0.7))
    assert "lintel" in found["member"]


@pytest.mark.parametrize("kind", ["openings", "building"])
@pytest.mark.parametrize(
    "keys", [{"conditions": {"dry": {}, "wet": {"unit_strength": "9 MPa"}}}, {"ec6": {"unit_strength": "9 MPa"}}]
)
def test_a_condition_and_a_standard_keep_their_own_value(kind, keys):
    assert_as_edited(described(kind, BLOCK | keys), "unit_strength", "material", "25 MPa")


def test_a_number_that_the_load_combinations_read_changes_them():
    data = described("plain", BLOCK | {"mortar_type": "S", "msjc": {"masonry_strength": "14 MPa"}})
    data["standards"] = {"msjc": {"method": "strength", "short_period_acceleration": 0.1}}
    data["actions"]["W"] = "seismic"
    expected = as_run(edited(data, "short_period_acceleration", "standard", 0.3))
    assert None not in [used for _, used in expected.values()]
    assert expected != as_run(data)
    assert swept(data, "msjc.short_period_acceleration", 0.3) == {
        key: (status, pytest.approx(used)) for key, (status, used) in expected.items()
    }


def test_no_size_is_one_with_which_the_project_is_refused():
    """2.5 kPa on 50 mm would be 50 kN/m³."""
    data = edited(described("plain"), "weight_per_area", "member", "2.5 kPa")
    assert {status for status, _ in swept(data, "thickness", "50 mm").values()} == {"out_of_scope"}
    (found,) = studied(data, "size", "thickness", "50 mm", "300 mm", "3 m")["sizes"]
    assert (found["least"].magnitude, found["remark"]) == (300, "Some larger values do not pass.")


def test_a_load_on_a_wall_of_a_building_is_refused():
    with pytest.raises(codecheck.InputError, match="worked out with those of other members"):
        swept(described("building"), "loads.G.axial_force", "10 kN")
