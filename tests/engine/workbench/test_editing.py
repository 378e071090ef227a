"""A project file is changed only where it is edited."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scratch import ROOT

from codecheck import InputError
from codecheck.workbench.editing.data import ABSENT, at, places, renamed, with_value
from codecheck.workbench.editing.project_file import ProjectFile

ODD = """\
# A header.
format:   1
title: 'A job'   # aligned
standards: [ec6]
actions: {G: permanent,   Q: imposed}

members:
    W1:   # the first
        Thickness:   "140 mm"    # as built
        height:
        description: |
            Two
            lines
        openings:
        - left: 1 m   # door
          sill: 0 m
        -   {left: 2 m, sill: 1 m}
        loads: {
            G: {axial_force: 1 kN},  # dead
            Q: {axial_force: 2 kN}   # live
        }

    # About the second.
    W2:
        loads:  # characteristic
            G:
                axial_force: 3 kN

    W3: {}
"""
SHARED = """\
materials:
  hollow: &block
    grouted: no
    ec6: {unit_group: 2, method: a}
  grouted:
    <<: *block
    grouted: yes
  same: *block
"""
TOML = """\
format = 1  # first

[members.W1]
thickness = "140 mm"  # as built
fraction = 0.450
loads = { G = { axial_force = "1 kN" } }

[[members.W1.openings]]
left = "1 m"

[[members.W1.openings]]
left = "2 m"

[members.W2]
height = "2 m"
"""


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    folder = tmp_path_factory.mktemp("editing")

    def project_file(text, name="project.yaml"):
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return ProjectFile(folder / name)

    return project_file


def after(file, path, value):
    return file.rewritten(with_value(file.document.data, tuple(path), value)).file.content


@pytest.mark.parametrize(
    ("path", "value", "old", "new"),
    [
        ("members W1 Thickness", "190 mm", '"140 mm"', '"190 mm"'),
        ("title project", "Another", "'A job'", "'Another'"),
        ("title job", "26: B", "'A job'", '{project: A job, job: "26: B"}'),
        ("members W1 height", "2.5 m", "height:\n", "height: 2.5 m\n"),
        ("members W1 description", "One # line", "|\n            Two\n            lines", '"One # line"'),
        ("members W1 Thickness", ABSENT, 'Thickness:   "140 mm"    # as built', "# as built"),
        ("members W1 height", ABSENT, "        height:\n", ""),
        ("members W1 loads G axial_force", "1,5 kN", "1 kN}", '"1,5 kN"}'),
        ("members W1 loads G eccentricity", "5 mm", "1 kN}", "1 kN, eccentricity: 5 mm}"),
        ("members W1 loads G axial_force", ABSENT, "G: {axial_force: 1 kN},  # dead", "# dead"),
        ("members W2 loads G moment_top", "null", "3 kN\n", '3 kN\n                moment_top: "null"\n'),
        ("members W2 loads Q axial_force", "1 kN", "3 kN\n", "3 kN\n            Q: {axial_force: 1 kN}\n"),
        ("members W3 height", "2 m", "W3: {}", "W3: {height: 2 m}"),
        ("members W3", ABSENT, "\n    W3: {}\n", ""),
        ("actions G type", "earth", "G: permanent", "G: earth"),
        ("actions Q category", "office", "Q: imposed", "Q: {type: imposed, category: office}"),
        ("actions G", ABSENT, "G: permanent,   ", ""),
        ("standards ec6 annex", "NL", "standards: [ec6]", "standards:\n    ec6: {annex: NL}"),
    ],
)
def test_only_what_is_edited_changes(opened, path, value, old, new):
    assert ODD.count(old) == 1
    assert after(opened(ODD), path.split(), value).decode() == ODD.replace(old, new)


def test_items_of_a_list_are_added_and_removed(opened):
    file, path = opened(ODD), ("members", "W1", "openings")
    assert after(file, (*path, 0), ABSENT).decode() == ODD.replace(
        "        - left: 1 m   # door\n          sill: 0 m\n", ""
    )
    assert after(file, (*path, 0, "left"), ABSENT).decode() == ODD.replace("left: 1 m   # door\n          ", "")
    assert after(file, (*path, 2), {"left": "3 m"}).decode() == ODD.replace("1 m}\n", "1 m}\n        - {left: 3 m}\n")


@pytest.mark.parametrize(
    "stored",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("A header", "Größe 𝛾 é").encode(),
        lambda text: text.replace("A header", "Größe").encode("cp1252"),
        lambda text: text.rstrip().encode(),
    ],
)
def test_the_encoding_and_the_line_ends_are_kept(opened, stored):
    changed = after(opened(stored(ODD)), ("members", "W2", "height"), "2 m")
    assert changed == stored(ODD.replace("3 kN\n", "3 kN\n        height: 2 m\n"))


def test_what_is_merged_or_aliased_is_written_out_where_it_is_edited(opened):
    file = opened(SHARED)
    changed = after(file, ("materials", "grouted", "ec6", "unit_group"), "1").decode()
    assert changed == SHARED.replace("yes\n", "yes\n    ec6: {unit_group: 1, method: a}\n")
    changed = after(file, ("materials", "same", "grouted"), "yes").decode()
    assert changed == SHARED.replace("same: *block", "same: {grouted: yes, ec6: {unit_group: 2, method: a}}")
    with pytest.raises(InputError, match="merged in from another place"):
        after(file, ("materials", "grouted", "ec6"), ABSENT)
    with pytest.raises(InputError, match="refer to this by its anchor"):
        after(file, ("materials", "hollow"), ABSENT)


def test_toml_keeps_its_comments_and_its_numbers(opened):
    file = opened(TOML, "project.toml")
    assert after(file, ("members", "W1", "thickness"), "190 mm").decode() == TOML.replace("140", "190")
    assert after(file, ("members", "W3"), file.document.data["members"]["W1"]).decode().count("fraction = 0.450") == 2


def test_a_renamed_table_keeps_its_place_in_toml(opened):
    file, path = opened(TOML, "project.toml"), ("members", "W1")
    document = file.rewritten(renamed(file.document.data, path, "A"), (path, "A"))
    assert document.file.content.decode().split() == TOML.replace("W1", "A").split()


def test_json_stays_json(opened):
    text = json.dumps({"format": 1, "members": {"W1": {"thickness": "1 m", "fraction": 1.25}}}, indent="\t")
    file = opened(text, "project.json")
    changed = after(file, ("members", "W1", "height"), "2 m").decode()
    assert changed == text.replace("1.25", '1.25,\n\t\t\t"height": "2 m"')
    assert (
        json.loads(after(file, ("members", "W2"), file.document.data["members"]["W1"]))["members"]["W2"]["fraction"]
        == 1.25
    )


TEXTS = {
    "odd.yaml": ODD,
    "crlf.yaml": ODD.replace("\n", "\r\n"),
    "project.toml": TOML,
    "project.json": json.dumps(
        {"a": {"b": [{"c": "1"}, {"c": "2", "d": {"e": "3"}}], "f": ["x", "y"]}, "g": "4"}, indent=1
    ),
    **{name: (ROOT / "projects" / name).read_text(encoding="utf-8") for name in ("house.yaml", "flats.yaml")},
}
WORDS = st.text("ab1 ,:#-'\"[{&*%é\\", min_size=1, max_size=5).filter(lambda text: text == text.strip())
VALUES = st.recursive(
    WORDS, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(WORDS, inner, max_size=3), max_leaves=4
)


@settings(max_examples=300)
@given(name=st.sampled_from(list(TEXTS)), pick=st.integers(0, 500), key=WORDS, value=VALUES, way=st.integers(0, 3))
def test_any_edit_reads_back_as_it_was_meant_and_spares_the_other_comments(opened, name, pick, key, value, way):
    file = opened(TEXTS[name], name)
    data, renaming = file.document.data, None
    every = [place for place in places(data) if len(place.path) > 1]
    place = every[pick % len(every)]
    if way == 0 and isinstance(place.value, dict):
        wanted = with_value(data, (*place.path, key), value)
    elif way == 1 and isinstance(place.path[-1], str) and at(data, (*place.path[:-1], key)) is ABSENT:
        wanted, renaming = renamed(data, place.path, key), (place.path, key)
    else:
        table = name.endswith(".toml") and not isinstance(place.value, str)  # no form puts a value in place of one
        wanted = with_value(data, place.path, ABSENT if way == 2 or table else value)
    document = file.rewritten(wanted, renaming)
    assert document.data == wanted
    kept = [line for line in TEXTS[name].splitlines() if line.startswith("#")]
    assert [line for line in document.file.content.decode().splitlines() if line.startswith("#")] == kept


def test_a_change_made_outside_is_never_written_over(opened):
    file = opened(ODD)
    document = file.rewritten(with_value(file.document.data, ("members", "W3", "height"), "2 m"))
    file.path.write_text(ODD + "# Mine.\n", encoding="utf-8")
    with pytest.raises(InputError, match="changed elsewhere"):
        file.save(document, "tab", "a change")
    assert file.path.read_text(encoding="utf-8") == ODD + "# Mine.\n"
