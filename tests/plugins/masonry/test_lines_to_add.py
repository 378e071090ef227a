"""A newcomer's sparse project, mended in one round from what the terminal says."""

import copy
import json
import re

import pytest
import yaml

import codecheck
from codecheck.cli import main
from codecheck.evaluate import additions, probing
from codecheck.evaluate.wants import wants
from codecheck.plan.planner import Plan

CODES = ["ec6", "csa_s304", "msjc", "as3700"]
# What the engineer knows, and gives only when asked.
KNOWN = {
    "annex": "UK-2013",
    "method": "strength",
    "unit_material": "concrete",
    "unit_form": "hollow",
    "unit_group": 2,
    "normalised_unit_strength": "18 MPa",
    "specified_unit_strength": "20 MPa",
    "characteristic_unit_strength": "15 MPa",
    "mean_masonry_strength": "9 MPa",
    "mortar_strength": "6 MPa",
    "mortar_type": "S",
    "mortar_class": "M3",
    "unit_height": "190 mm",
    "unit_width": "190 mm",
    "unit_length": "390 mm",
    "joint_thickness": "10 mm",
    "face_shell_thickness": "32 mm",
    "solid_fraction": 0.55,
    "unit_weight": "14 kN/m3",
    "height": "2.8 m",
    "span": "2.4 m",
    "effective_depth": "480 mm",
    "cover": "50 mm",
    "ties": "6 mm @ 200 mm",
    "grout_strength": "20 MPa",
    "characteristic_grout_strength": "20 MPa",
    "shear_factor": 0.18,
    "knowledge_level": "KL2",
    "in_plane_ends": "cantilever",
    "shear_span": "2.8 m",
    "short_period_acceleration": 0.3,
}
WALL = {"material": "block", "thickness": "190 mm", "length": "3 m"}
LOADS = {"G": {"axial_force": "40 kN/m"}, "W": {"lateral_pressure": "0.5 kPa", "shear_force": "10 kN"}}
MEMBERS = {
    "wall": WALL | {"loads": LOADS},
    "reinforced": WALL | {"vertical_bars": "16 mm @ 400 mm", "loads": LOADS},
    "bearing": WALL
    | {"type": "bearing", "bearing_length": "200 mm", "bearing_width": "150 mm", "edge_distance": "1 m"}
    | {"loads": {"G": {"axial_force": "20 kN"}}},
    "beam": {"type": "beam", "material": "block", "thickness": "190 mm", "depth": "590 mm"}
    | {"bottom_bars": "2 x 16 mm", "loads": {"G": {"line_load": "5 kN/m"}}},
    "column": {"type": "column", "material": "block", "thickness": "390 mm", "length": "390 mm"}
    | {"vertical_bars": "4 x 16 mm", "loads": {"G": {"axial_force": "200 kN"}}},
    "no material": {"thickness": "190 mm", "length": "3 m", "loads": {"G": {"axial_force": "40 kN/m"}}},
}
BUILDING = {
    "storeys": {"ground": {"height": "3 m"}, "first": {"height": "3 m"}},
    "walls": {
        name: {"from": [x, "0 m"], "to": [x, "8 m"], "thickness": "190 mm", "material": "block"}
        for name, x in (("A", "0 m"), ("B", "5 m"))
    },
    "floors": [
        {"over": storey, "from": ["0 m", "0 m"], "to": ["5 m", "8 m"], "span": "x", "loads": {"G": "4 kPa"}}
        for storey in ("ground", "first")
    ],
}


def sparse(codes, material=(), **keys):
    start = {"format": 1, "standards": {code: {} for code in codes}, "actions": {"G": "permanent", "W": "wind"}}
    return copy.deepcopy(start | {"materials": {"block": {"description": "Blocks", **dict(material)}}} | keys)


@pytest.fixture
def printed(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(project, command="run"):
        (tmp_path / "p.yaml").write_text(yaml.safe_dump(project, sort_keys=False), encoding="utf-8")
        main([command, "p.yaml"])
        return "".join(capsys.readouterr())

    return run


def blocks(text):
    """Each heading under 'To add', with its lines."""
    section = text.partition("\nTo add")[2].partition("\n\n")[0]
    return re.findall(r"^  (In .*):\n((?:    .*\n?)+)", section, re.MULTILINE)


def filled(lines, known=KNOWN):
    """Every line that is not a comment, and those comments that the engineer has a value for."""
    text = ""
    for indent, comment, key, blank in re.findall(r"^( +)(# )?([\w.]+):( <.*| yes.*)?$", lines, re.MULTILINE):
        name = key.rpartition(".")[2]
        if not blank or not comment or name in known:
            text += f"{indent}{key}: {known[name] if blank else ''}\n"
    return {key: value for key, value in yaml.safe_load(text).items() if value is not None}


def pasted(project, text, known=KNOWN):
    for heading, lines in blocks(text):
        for place in re.findall(r"(\w[^,(]*) \(line \d+\)", heading.partition(", under ")[2]):
            here = project
            for key in place.split("."):
                here = here[key]
            new = filled(lines, known)
            assert not new.keys() & here.keys(), "no key may stand twice"
            here |= new
    return project


def still_lacking(project):
    return {(r.member, r.check, r.message) for r in codecheck.run(project).results if r.missing}


@pytest.mark.parametrize("kind", MEMBERS)
@pytest.mark.parametrize("code", CODES)
def test_one_round_gives_verdicts(printed, code, kind):
    project = sparse([code], members={"M": MEMBERS[kind]})
    assert still_lacking(project)
    mended = pasted(project, printed(project))
    assert still_lacking(mended) == set()
    assert {result.status for result in codecheck.run(mended).governing() if result.member == "M"} & {"pass", "fail"}


def test_one_round_gives_a_comparison_of_four_codes(printed):
    project = sparse(CODES, {"unit_strength": "11 MPa", "ec6": {"conditioning": "air_dry"}}, members=MEMBERS)
    text = printed(project, "compare")
    assert still_lacking(pasted(project, text)) == set()
    material = next(lines for heading, lines in blocks(text) if "materials.block (" in heading)
    assert material.count(" unit_material: ") == 1


@pytest.mark.parametrize("code", CODES)
def test_one_round_serves_a_building(printed, code):
    project = sparse([code], {"unit_weight": "14 kN/m3"}, building=BUILDING)
    assert still_lacking(pasted(project, printed(project))) == set()


def test_one_round_serves_an_existing_pier(printed):
    loads = {"G": {"axial_force": "40 kN/m"}, "E": {"shear_force": "10 kN"}}
    project = sparse(["ec8_3"], members={"P": WALL | {"loads": loads}}, actions={"G": "permanent", "E": "seismic"})
    known = KNOWN | {"initial_shear_strength": "0.2 MPa", "partial_factor": 1.5}
    assert still_lacking(pasted(project, printed(project), known)) == set()


def test_a_line_has_its_place_and_its_choices(printed, tmp_path):
    project = sparse(["ec6"], members={"M": MEMBERS["wall"]})
    found = dict(blocks(printed(project)))
    line = (tmp_path / "p.yaml").read_text().splitlines().index("  block:") + 1
    lines = found[f"In p.yaml, under materials.block (line {line})"]
    assert "    ec6:\n      unit_group: <1 | 2 | 3 | 4>  # Group of the units\n" in lines
    assert re.search(r"mortar_strength: <number> MPa  # .*from 0.02 MPa to 100 MPa", lines)


def test_a_line_that_is_not_filled_in_is_refused():
    with pytest.raises(codecheck.InputError, match="unit_weight"):
        codecheck.load(sparse(["ec6"], {"unit_weight": "<number> kN/m³"}))


def test_a_table_is_told_its_columns_once(printed, tmp_path, monkeypatch):
    rows = [f"W{i},block,190,{2 + i / 1000},40" for i in range(500)]
    header = "member,material,thickness (mm),length (m),G.axial_force (kN/m)"
    (tmp_path / "walls.csv").write_text("\n".join([header, *rows]))
    probed, needs = [], additions.needs
    monkeypatch.setattr(additions, "needs", lambda *args: probed.append(args[1].check) or needs(*args))
    project = sparse(["csa_s304"], tables=["walls.csv"])
    text = printed(project)
    assert set(probed) == {"csa_s304.compression", "csa_s304.strength"}
    assert len(probed) <= 4
    (columns,) = (filled(lines) for heading, lines in blocks(text) if "walls.csv, as columns" in heading)
    assert columns == {"height": "2.8 m"}
    (tmp_path / "walls.csv").write_text("\n".join([f"{header},height", *(f"{row},2.8 m" for row in rows)]))
    assert still_lacking(pasted(project, text)) == set()


def wanted(project, check):
    loaded = codecheck.load(project)
    result = next(result for result in codecheck.run(loaded).governing() if result.check == check)
    return {want.name: want for want in wants(Plan(loaded), result)}


def test_wants_lists_what_the_check_would_ask_for_later():
    found = wanted(sparse(["ec6"], members={"M": MEMBERS["beam"]}), "ec6.beam")
    assert found["annex"].path == ("standards", "ec6", "annex")
    assert found["span"].path == ("members", "M", "span")
    assert found["unit_weight"].path == ("materials", "block", "unit_weight")
    instead = {want.name: want.path[2:] for want in found["masonry_strength"].instead}
    assert instead["unit_group"] == ("ec6", "unit_group")
    assert instead["mortar_strength"] == ("mortar_strength",)


def test_a_need_that_follows_from_a_choice_is_not_certain():
    found = wanted(sparse(["csa_s304"]), "csa_s304.strength")
    assert [name for name, want in found.items() if not want.certain] == ["masonry_strength"]
    assert found["masonry_strength"].why.startswith("may be needed if unit_material is clay")
    assert "masonry_strength" not in wanted(sparse(["csa_s304"], {"unit_material": "concrete"}), "csa_s304.strength")


def test_a_first_choice_that_is_out_of_scope_makes_nothing_certain():
    assert not wanted(sparse(["as3700"]), "as3700.strength")["strength_constant"].certain


def test_an_override_of_the_wrong_kind_is_wanted_where_it_stands():
    material = {"unit_material": "concrete", "specified_unit_strength": "20 MPa", "mortar_type": "S"}
    project = sparse(["msjc"], material | {"msjc": {"overrides": {"table_strength": "3 m"}}})
    (want,) = wanted(project, "msjc.strength").values()
    assert want.path == ("materials", "block", "msjc", "overrides", "table_strength")


def test_no_stand_in_reaches_the_results(monkeypatch):
    project = sparse(CODES, members={"M": MEMBERS["wall"]})
    run = codecheck.run(project)
    assert run._additions()
    monkeypatch.setattr(probing.Probe, "needs", lambda self: pytest.fail("a run must not probe"))
    assert json.dumps(run.to_dict()) == json.dumps(codecheck.run(project).to_dict())
    assert {result.status for result in run.results} == {"not_checked"}


@pytest.mark.parametrize("code", ["csa_s304", "msjc"])
def test_a_strength_that_is_given_is_not_asked_for(printed, code):
    project = sparse([code], {"unit_material": "concrete", "unit_strength": "20 MPa", "mortar_type": "S"})
    text = printed(project)
    assert "Needs specified_unit_strength. The unit_strength that is given means something else here." in text
    assert [filled(lines) for _, lines in blocks(text)] == [{"specified_unit_strength": "20 MPa"}]


def test_the_report_says_what_is_lacking_in_words(tmp_path):
    codecheck.run(sparse(["msjc"], {"unit_material": "concrete"})).write(tmp_path / "r.html")
    expected = "Still to be given for block: strength of the units (specified, net area); mortar type."
    assert expected in " ".join((tmp_path / "r.html").read_text(encoding="utf-8").split())


def test_calc_lists_all_that_it_lacks(capsys):
    main(["calc", "ec6.strength"])
    lines = capsys.readouterr().out.partition("To add")[2]
    assert "unit_group=<1 | 2 | 3 | 4>" in lines
    names = re.findall(r"^    (\w+)=", lines, re.MULTILINE)
    assert codecheck.calc("ec6.strength", **{name: KNOWN[name] for name in names}).status == "info"


@pytest.mark.parametrize("check", codecheck.checks())
def test_calc_with_no_inputs_lists_some_or_needs_none(capsys, check):
    status = main(["calc", check])
    assert (status, "\nTo add" in capsys.readouterr().out) in ((1, True), (0, False))


def test_a_load_that_nothing_verifies_is_told_beside_what_is_lacking(tmp_path):
    codecheck.run(sparse(["ec8_3"], members={"M": MEMBERS["wall"]})).write(tmp_path / "r.html")
    first_page = (tmp_path / "r.html").read_text(encoding="utf-8").partition("Why checks did not pass")[2]
    listed = first_page.partition("</ul>")[0]
    assert "No check verifies" in listed
    assert "Still to be given" in listed


def refusal(**keys):
    with pytest.raises(codecheck.InputError) as caught:
        codecheck.load(sparse(CODES, **keys))
    return str(caught.value)


@pytest.mark.parametrize(
    ("material", "said", "unsaid"),
    [
        ({"mortar": "M6"}, "mortar_strength: 6 MPa", "mortar_type"),
        ({"mortar": "M3"}, "as3700: {mortar_class: M3}", "mortar_type"),
        ({"mortar": "Type S"}, "mortar_type: S", "mortar_strength"),
        ({"ec6": {"mortar": "M12"}}, "mortar_strength: 12 MPa", "mortar_class"),
        ({"mortar_type": "M6"}, "mortar_strength: 6 MPa", "Did you mean"),
        ({"msjc": {"mortar_type": "M6"}}, "mortar_strength: 6 MPa", "Did you mean"),
        ({"as3700": {"mortar_class": "M6"}}, "mortar_strength: 6 MPa", "Did you mean"),
        ({"mortar_strength": "M6"}, "mortar_strength: 6 MPa", "Did you mean"),
        ({"density": "2000 kg/m3"}, "unit_weight", "unit_density"),
        ({"density": "2000 kg/m3"}, "19.6 kN/m³", "Did you mean"),
        ({"strength": "10 MPa"}, "normalised_unit_strength", "Did you mean"),
        ({"fk": "5 MPa"}, "ec6: {masonry_strength", "Did you mean"),
        ({"fm": "5 MPa"}, "mortar_strength. For f'm, write masonry_strength", "Did you mean"),
        ({"thickness": "100 mm"}, "describes a member", "ec6"),
        ({"unit_strenght": "5 MPa"}, "Did you mean 'unit_strength'?", "Write"),
    ],
)
def test_a_natural_key_of_a_material_is_steered_by_its_meaning(material, said, unsaid):
    message = refusal(material=material)
    assert said in message
    assert unsaid not in message


@pytest.mark.parametrize(
    ("kind", "keys", "said"),
    [
        ("wall", {"width": "3 m"}, "thickness for the size across"),
        ("wall", {"span": "3 m"}, "Write height"),
        ("wall", {"dead": "3 kN/m"}, "loads: {G: {axial_force"),
        ("wall", {"wind": "1 kPa"}, "loads: {W: {lateral_pressure"),
        ("wall", {"rebar": "No. 5"}, "vertical_bars"),
        ("wall", {"density": "18 kN/m3"}, "under materials. Write unit_weight"),
        ("wall", {"unit_strength": "18 MPa"}, "describes the material"),
        ("wall", {"edge": "free"}, "'top_edge', 'bottom_edge', 'left_edge' or 'right_edge'"),
        ("wall", {"loads": {"W": {"pressure": "1 kPa"}}}, "is lateral_pressure"),
        ("wall", {"loads": {"G": "40 kN/m"}}, "{axial_force: 40 kN/m}"),
        ("beam", {"rebar": "No. 5"}, "bottom_bars"),
        ("beam", {"dead": "3 kN/m"}, "loads: {G: {line_load"),
        ("column", {"width": "300 mm"}, "thickness and length"),
    ],
)
def test_a_natural_key_of_a_member_is_steered_by_its_meaning(kind, keys, said):
    assert said in refusal(members={"M": MEMBERS[kind] | keys})


def test_an_earthquake_is_not_steered_to_earth():
    message = refusal(actions={"E": "earthquake"})
    assert "an earthquake is seismic" in message
    assert "Did you mean" not in message
