"""What the page is told, and what is saved, for whatever is typed."""

import html
import json
import re
import time

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from lintels import PROJECT as LINTELS
from scratch import ROOT

import codecheck
from codecheck.registry import Registry, installed
from codecheck.workbench.desk import Desk, Request

THICKNESS, HEIGHT = ("members", "W1", "thickness"), ("members", "W1", "height")
_FIELD = re.compile(r'<div class="field (\w+)" id="\w+" data-path="([^"]*)"(.*?)<div class="about"(.*?)</div>', re.S)


class Tab:
    """As the page does, it sends what is typed with the revision that it last showed."""

    def __init__(self, desk, name="W1", view="member", tab="first"):
        self.desk, self.about = desk, {"view": view, "name": name, "tab": tab}
        self.since = desk.answer("look", Request(**self.about))["revision"]

    def __call__(self, verb, typed=(), new=(), **more):
        edits = [{"path": path, "text": text, "since": self.since, "new": True} for path, text in dict(new).items()]
        edits += [{"path": path, "text": text, "since": self.since} for path, text in dict(typed).items()]
        return self.desk.answer(verb, Request(**self.about | {"since": self.since} | more, edits=edits))

    def fields(self, typed=(), new=()):
        """The state and the markup of each, by its dotted path."""
        found = _FIELD.findall(self("detail", typed, new)["form"])
        return {".".join(map(str, json.loads(html.unescape(path)))): (state, a + b) for state, path, a, b in found}

    def errand(self, action, **more):
        id = self("begin", action=action, **more)["id"]
        while "found" not in (answer := self("follow", name=id)):
            time.sleep(0.02)
        return answer["found"] | {"id": id}

    def state(self):
        while not (answer := self("state"))["current"]:
            time.sleep(0.02)
        return answer


@pytest.fixture
def opened(folder):
    desks = []

    def tab(file="house.yaml", name="W1", view="member", registry=None):
        desks.append(Desk(folder / file, registry or installed()))
        return Tab(desks[-1], name, view)

    yield tab
    for desk in desks:
        desk.close()


def text(tab):
    return tab.desk.path.read_text(encoding="utf-8")


def worst(path, member):
    results = [one for one in codecheck.run(path).summary() if one.member.partition(f"{member}/")[0] in ("", member)]
    return max(results, key=lambda one: (one.status.rank, one.utilisation or 0))


@pytest.mark.parametrize(
    ("file", "member", "typed"),
    [
        ("house.yaml", "W1", {("members", "W1", "loads", "G", "axial_force"): "150 kN/m"}),
        ("house.yaml", "W1", {("members", "W1", "loads", "W", "lateral_pressure"): "3 kPa"}),
        ("house.yaml", "W1", {("materials", "block", "unit_strength"): "3.6 MPa"}),
        ("house.yaml", "P1", {("standards", "ec6", "execution_class"): "1"}),
        ("estate.yaml", "B-GF-S1", {("members", "B-GF-S1", "ec6", "effective_height"): "2.9 m"}),
        ("house_in_plan.yaml", "Spine1/ground", {("members", "Spine1/ground", "thickness"): "100 mm"}),
        ("block_building.yaml", "P1", {("materials", "grouted", "unit_weight"): "30 kN/m3"}),
    ],
)
def test_the_verdict_while_typing_is_that_of_running_the_saved_file(opened, file, member, typed):
    tab = opened(file, member)
    before, seen = tab("look"), tab("look", typed)
    assert [tuple(path) for path in tab("save", typed)["saved"]] == list(typed)
    expected = worst(tab.desk.path, member)
    assert (seen["status"], seen["utilisation"]) == (expected.status, f"{expected.utilisation:.2f}")
    assert seen["html"] != before["html"]


def test_what_is_half_typed_has_no_verdict_and_holds_up_nothing_else(opened):
    tab = opened()
    before, typed = text(tab), {THICKNESS: "14", HEIGHT: "2.6 m"}
    seen = tab("look", typed)
    assert (seen["status"], seen["waiting"]) == ("", [THICKNESS])
    assert "No verdict" in seen["html"]
    assert [(one["path"], "needs a unit" in one["message"]) for one in seen["problems"]] == [(THICKNESS, True)]
    assert tab("save", typed)["saved"] == [HEIGHT]
    assert text(tab) == before.replace("height: 2.5 m", "height: 2.6 m", 1)


def test_inputs_that_go_together_are_saved_together(opened):
    tab, load = opened(), ("members", "W1", "loads", "Q")
    first = {(*load, "line_load"): "0.7 kN/m"}
    assert tab("save", first)["saved"] == []
    assert "go together" in tab("look", first)["problems"][0]["message"]
    assert len(tab("save", first | {(*load, "line_load_height"): "1.1 m"})["saved"]) == 2


def test_a_new_member_keeps_its_type_and_material_however_its_fields_are_filled(opened):
    tab, start = opened(name="B2"), ("members", "B2")
    new = {start: "{type: bearing, material: block}"}
    typed = {(*start, "thickness"): "100 mm", (*start, "length"): "3 m", (*start, "height"): "2"}
    assert tab("save", typed, new)["saved"] == []
    needed = [path for path, (state, _) in tab.fields(typed, new).items() if state == "needed"]
    assert needed == [f"members.B2.{name}" for name in ("bearing_length", "bearing_width", "edge_distance")]
    typed |= {(*start, path.split(".")[-1]): "100 mm" for path in needed}
    assert len(tab("save", typed, new)["saved"]) == 6
    body = yaml.safe_load(text(tab))["members"]["B2"]
    assert (body["type"], body["material"], "height" in body) == ("bearing", "block", False)


def test_a_change_that_would_spoil_another_member_is_not_saved(opened):
    tab, typed = (
        opened("us_block_building.yaml", "block", "material"),
        {("materials", "block", "unit"): "US 12 in block"},
    )
    before, answer = text(tab), tab("save", typed)
    assert "members.W1.thickness" in answer["refused"][0][1]
    assert text(tab) == before


def test_a_form_shows_what_is_given_assumed_and_derived_and_folds_the_rest(opened):
    fields = opened().fields()
    assert fields["members.W1.thickness"][0] == "given"
    assert "from 20 mm to 5 m" in fields["members.W1.thickness"][1]
    assert fields["members.W1.left_edge"][0] == "assumed"
    assert fields["members.W1.pier_spacing"][0] == "rest"
    state, markup = fields["members.W1.ec6.effective_height"]
    assert (state, 'placeholder="1875 mm"' in markup) == ("derived", True)  # 0.75 h, between concrete floors


def test_filling_the_marked_fields_is_enough_for_another_code(opened):
    tab = opened()
    tab("save", new={("standards", "csa_s304"): "{}"})
    needed = {path for path, (state, _) in tab.fields().items() if state == "needed"}
    assert needed == {"materials.block.specified_unit_strength", "materials.block.mortar_type"}
    typed = {("materials", "block", "specified_unit_strength"): "15 MPa", ("materials", "block", "mortar_type"): "S"}
    assert (tab("look")["status"], tab("look", typed)["status"]) == ("not_checked", "pass")


def test_a_value_from_a_table_is_shown_with_its_cell(opened):
    fields = opened("estate.yaml", "B-GF-S1").fields()
    state, markup = fields["members.B-GF-S1.thickness"]
    assert (state, "readonly" in markup) == ("locked", True)
    assert re.search(r"From estate/schedule.xlsx, sheet Walls, cell [A-Z]\d+", markup)
    assert fields["members.B-GF-S1.floor"][0] == "inherited"


def test_an_outside_plugin_gets_its_form(opened, folder, lintel_plugin):
    (folder / "lintels.yaml").write_text(LINTELS, encoding="utf-8")
    name = next(iter(yaml.safe_load(LINTELS)["members"]))
    tab = opened("lintels.yaml", name, registry=Registry([lintel_plugin]))
    fields = tab.fields()
    assert "Effective span" in fields[f"members.{name}.span"][1]
    assert fields[f"members.{name}.layers.0.steel_strength"][0] == "assumed"
    assert tab("look", {("members", name, "loads", "Q", "line_load"): "500 kN/m"})["status"] == "fail"
    assert tab.state()["problems"] == []


@pytest.mark.parametrize(
    "file", sorted(path.name for path in (ROOT / "projects").glob("*.yaml") if path.stem != "flats")
)
def test_every_value_in_a_file_has_a_field(opened, file):
    def leaves(data, path):
        records = isinstance(data, list) and any(isinstance(item, dict) for item in data)
        inner = data.items() if isinstance(data, dict) else enumerate(data) if records else None
        return [path] if inner is None else [one for key, value in inner for one in leaves(value, f"{path}.{key}")]

    desk = opened(file, "", "project").desk
    data = yaml.safe_load(desk.path.read_text(encoding="utf-8"))
    entries = [(view, name) for view in ("member", "material") for name in list(data.get(f"{view}s", ()))[:2]]
    views = [("project", ""), ("source", "building"), *entries]
    shown = {path for view, name in views for path in Tab(desk, name, view).fields()}
    wanted = [one for view, name in entries for one in leaves(data[f"{view}s"][name], f"{view}s.{name}")]
    wanted += [one for key in data.keys() - {"members", "materials", "format"} for one in leaves(data[key], key)]
    covered = [
        path for path in wanted if any(f"{path}.".startswith(f"{one}.") or one.startswith(f"{path}.") for one in shown)
    ]
    assert [path for path in wanted if path not in covered and not re.fullmatch(r"members\.[^.]+\.type", path)] == []


def test_a_change_outside_is_picked_up_and_wins_until_the_user_says_otherwise(opened):
    tab = opened()
    outside = text(tab).replace("thickness: 100 mm", "thickness: 215 mm  # by hand", 1)
    tab.desk.path.write_text(outside, encoding="utf-8")
    typed = {THICKNESS: "140 mm", HEIGHT: "2.6 m"}
    assert tab("look", typed)["contested"] == [[THICKNESS, "215 mm"]]
    answer = tab("save", typed)
    assert text(tab) == outside.replace("height: 2.5 m", "height: 2.6 m", 1)
    tab.since = answer["revision"]
    tab("save", {THICKNESS: "140 mm"})
    assert "thickness: 140 mm  # by hand" in text(tab)


def test_a_second_tab_neither_writes_over_nor_undoes_nor_revives(opened):
    first = opened()
    second = Tab(first.desk, tab="second")
    first("save", {THICKNESS: "140 mm"})
    first("change", action="remove", path=("members", "W4"))
    saved = text(first)
    assert second("save", {THICKNESS: "190 mm", ("members", "W4", "height"): "2 m"})["saved"] == []
    for action, path in (("undo", ()), ("remove", ("members", "W1"))):
        with pytest.raises(codecheck.InputError, match="another tab|changed elsewhere"):
            second("change", action=action, path=path)
    assert text(first) == saved


def test_a_file_that_is_broken_outside_is_left_alone_until_it_is_mended(opened):
    tab = opened()
    sound = text(tab)
    tab.desk.path.write_text(broken := sound.replace("members:", "members: ["), encoding="utf-8")
    assert "not valid YAML" in tab("state")["problems"][0]["whole"]
    assert (tab("look")["status"], tab("save", {HEIGHT: "2.6 m"})["saved"], text(tab)) == ("", [], broken)
    tab.desk.path.write_text(sound, encoding="utf-8")
    assert tab("save", {HEIGHT: "2.6 m"})["saved"] == [HEIGHT]


def test_a_bad_value_from_outside_can_be_mended_in_the_form(opened, folder):
    (folder / "bad.yaml").write_text((folder / "house.yaml").read_text("utf-8").replace("3.6 m", "3.6 kN", 2), "utf-8")
    tab = opened("bad.yaml")
    assert [one["path"] for one in tab("look")["problems"]] == [("members", "W1", "length")]
    tab("save", {("members", "W1", "length"): "3.6 m"})
    assert tab("look")["status"] == "pass"
    assert [one["path"] for one in tab.state()["problems"]] == [("members", "W2", "length")]


def test_a_change_to_a_table_is_picked_up(opened, folder):
    tab = opened("estate.yaml", "B-GF-S1")
    before, table = tab("look"), folder / "estate" / "materials.csv"
    rows = table.read_text(encoding="utf-8").splitlines()
    table.write_text("\n".join([f"{rows[0]},bond", *(f"{row},stack" for row in rows[1:])]), encoding="utf-8")
    assert (before["status"], tab("look")["status"]) == ("pass", "out_of_scope")


def test_copying_renaming_and_deleting_can_all_be_undone(opened):
    tab = opened("block_building.yaml")
    texts = [text(tab)]
    for action, path, name in (
        ("copy", "members W1", "W9"),
        ("rename", "members W1", "A: 1"),
        ("rename", "materials hollow", "h"),
        ("remove", "members W2", ""),
    ):
        tab("change", action=action, path=path.split(), text=name)
        texts.append(text(tab))
    data = yaml.safe_load(texts[-1])
    assert list(data["members"]) == ["A: 1", "P1", "W9"]
    assert (data["members"]["W9"], data["members"]["W9"]["material"]) == (data["members"]["A: 1"], "h")
    assert data["studies"][0]["member"] == "A: 1"
    for earlier in texts[-2::-1]:
        tab("change", action="undo")
        assert text(tab) == earlier
    tab("change", action="redo")
    assert text(tab) == texts[1]


@pytest.mark.parametrize(
    ("action", "path", "name", "why"),
    [
        ("rename", "members W1", "W2", "already a 'W2'"),
        ("copy", "members W1", "block", "already a 'block'"),
        ("copy", "members W1", " ", "Give a name"),
        ("remove", "materials block", "", "there is no material 'block'"),
        ("remove", "actions W", "", "not one of the project's actions"),
    ],
)
def test_a_change_that_would_break_the_project_is_refused(opened, action, path, name, why):
    tab = opened()
    before = text(tab)
    with pytest.raises(codecheck.InputError, match=why):
        tab("change", action=action, path=path.split(), text=name)
    assert text(tab) == before


def test_a_value_that_the_file_shares_says_what_else_it_changed(opened):
    answer = opened("block_building.yaml")("save", {("materials", "hollow", "unit_strength"): "15 MPa"})
    assert answer["shared"] == ["materials › grouted › unit_strength"]


@pytest.mark.parametrize("key", [("standards", "ec6", "annex"), ("title", "logo"), ("confirmed",)])
@pytest.mark.parametrize("name", ["../private.yaml", "link.yaml"])
def test_nothing_outside_the_folder_is_read(opened, folder, key, name):
    (folder.parent / "private.yaml").write_text("secret: [", encoding="utf-8")
    (folder / "link.yaml").symlink_to(folder.parent / "private.yaml")
    seen = opened()("look", {key: name})
    assert ["outside the project's folder" in one["message"] for one in seen["problems"]] == [True]


def test_a_size_that_is_applied_passes_and_one_step_less_does_not(opened):
    tab = opened(name="P1")
    found = tab.errand("size", input="length", text="440 mm")
    ((_, least),), length = found["answers"], ("members", "P1", "length")
    less = f"{float(least.split()[0]) - float(found['span']['step'].split()[0])} mm"
    assert (tab("look", {length: least})["status"], tab("look", {length: less})["status"]) == ("pass", "fail")


def test_a_download_is_the_report_of_the_saved_file_and_writes_nothing(opened, folder):
    tab, before = opened(), sorted(folder.rglob("*"))
    name, content = tab.desk.download(tab.errand("xlsx")["id"])
    assert (name, content[:2], sorted(folder.rglob("*"))) == ("house.xlsx", b"PK", before)


KEYS = ["thickness", "height", "material", "top_edge", "openings", "loads.G.axial_force", "loads.X.drift", "ec6.annex"]
TYPED = [
    "",
    "0",
    "-1 m",
    "140 mm",
    "2.4 m",
    "1e400 kN",
    "50 kN/m",
    "[",
    "[1,5]",
    "{a: b}",
    "free",
    "brick",
    "*x",
    "null",
]


@settings(max_examples=25)
@given(st.dictionaries(st.sampled_from(KEYS), st.sampled_from(TYPED), max_size=3))
def test_whatever_is_typed_the_file_stays_a_project(tmp_path_factory, typed):
    path = tmp_path_factory.mktemp("typed") / "house.yaml"
    path.write_bytes((ROOT / "projects" / "house.yaml").read_bytes())
    tab, typed = Tab(Desk(path, installed())), {("members", "W1", *key.split(".")): one for key, one in typed.items()}
    seen, form, saved = tab("look", typed), tab("detail", typed)["form"], tab("save", typed)["saved"]
    assert "broke" not in json.dumps(seen["problems"])
    assert "Thickness" in form
    assert {*saved, *seen["waiting"]} == set(typed)
    status = codecheck.run(path, members="W1").status
    assert seen["status"] == ("" if seen["waiting"] else status)


def test_what_is_typed_on_a_form_from_before_an_item_was_removed_reaches_no_other_item(opened):
    tab, openings = opened("village_hall.yaml", "Front"), ("members", "Front", "openings")
    tab("change", action="remove", path=(*openings, 0))
    saved = text(tab)
    assert tab("save", {(*openings, 0, "width"): "0.9 m"})["saved"] == []
    with pytest.raises(codecheck.InputError, match="changed elsewhere"):
        tab("change", action="remove", path=(*openings, 0))
    assert text(tab) == saved


def test_a_half_typed_material_withholds_the_verdicts_of_its_own_members_alone(opened):
    typed = {("materials", "block", "unit_strength"): "3"}
    assert [opened(name=name)("look", typed)["status"] for name in ("W1", "P1")] == ["", "pass"]


def test_what_was_typed_under_an_earlier_server_is_saved_only_over_the_value_that_it_replaced(opened):
    desk = opened().desk
    for was, saved in (("90 mm", []), ("100 mm", [THICKNESS])):
        edits = [{"path": THICKNESS, "text": "140 mm", "since": 1, "was": was}]
        assert desk.answer("save", Request(view="member", name="W1", tab="first", edits=edits))["saved"] == saved


def test_a_safety_factor_says_all_that_it_replaces(opened):
    assert "compression, shear and flexure" in opened(name="W4").fields()["members.W4.ec6.partial_factor"][1]


def test_a_second_use_of_a_standard_shows_what_it_takes_from_the_first(opened):
    tab, typed = opened("us_warehouse.yaml"), {("members", "W1", "msjc", "effective_height"): "20 ft"}
    state, markup = tab.fields(typed)["members.W1.msjc_asd.effective_height"]
    assert (state, 'placeholder="20 ft"' in markup) == ("inherited", True)


def test_a_removal_that_cannot_be_written_keeps_its_field_and_has_no_verdict(opened):
    tab, path = opened("seismic_pier.yaml", "P1"), ("standards", "ec8_3_draft", "ground_acceleration_nc")
    ((_, why),) = tab("save", {path: ""})["refused"]
    request = Request(**tab.about, edits=[{"path": path, "text": "", "since": tab.since, "refused": why}])
    assert tab.desk.answer("look", request)["status"] == ""
    assert ".".join(path) in tab.fields({path: ""})


def test_of_several_sizes_the_one_that_passes_every_code_comes_first(opened):
    tab = opened("us_warehouse.yaml")
    answers = tab.errand("size", input="thickness", text="7 5/8 in")["answers"]
    assert [tab("look", {THICKNESS: least})["status"] for _, least in answers] == ["pass", "fail"]
    assert tab.errand("size", input="height", text="14 ft")["answers"] == []
