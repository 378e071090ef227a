"""Follows the manual's worked examples as a reader does, and holds every number that they quote.

A `yaml` block that names a file on its first line is saved, a `diff` block edits one, and an `sh` block is run. Each
line of a `text` block is in what the commands before it printed.
"""

import math
import re
import shlex
from pathlib import Path

import pytest
from scratch import ROOT

import codecheck
from codecheck.cli import main


def text_of(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def blocks(text):
    return re.findall(r"^```(\w+)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def save(block):
    if named := re.match(r"format: 1 +# (\S+)", block):
        Path(named[1]).write_text(block, encoding="utf-8")


def edit(block):
    for name, hunk in re.findall(r"^@@ (\S+) @@\n((?:[ +-].*\n)+)", block, re.MULTILINE):
        old, new = ("".join(line[1:] for line in hunk.splitlines(True) if line[0] != other) for other in "+-")
        text = Path(name).read_text(encoding="utf-8")
        assert text.count(old) == 1
        Path(name).write_text(text.replace(old, new), encoding="utf-8")


def table(page, heading):
    """The cells of the table whose header row holds `heading`."""
    found = re.search(rf"^\|.*{re.escape(heading)}.*\n.*\n((?:\|.*\n)+)", text_of(page), re.MULTILINE)
    return [[cell.strip() for cell in row.split("|")[1:-1]] for row in found[1].splitlines()]


def by_hand(sum_):
    return eval(sum_.replace("×", "*").replace("−", "-").replace("^", "**"), {"exp": math.exp})


def as_printed(number):
    return pytest.approx(float(number), abs=0.5001 * 10 ** -len(number.partition(".")[2]))


def traced(run, member, check, standard):
    wanted = (member, check, standard)
    return run.trace(next(r for r in run.governing() if (r.member, r.check, r.standard) == wanted)).to_dict()


@pytest.fixture(autouse=True)
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for page in ("tutorial.md", "msjc.md", "comparing.md"):
        for _, block in blocks(text_of(page)):
            save(block)


@pytest.mark.parametrize("page", ["tutorial.md", "msjc.md"])
def test_the_commands_print_what_is_shown(page, capsys):
    printed = ""
    for language, block in blocks(text_of(page)):
        if language == "diff":
            edit(block)
        elif language == "sh":
            for words in map(shlex.split, block.splitlines()):
                status = main(words[1:])
                assert status in (0, 1)
                assert "-o" not in words or Path(words[-1]).stat().st_size
            printed = " ".join(capsys.readouterr().out.split())
            assert "used by no" not in printed
        elif language == "text":
            assert [line for line in block.splitlines() if " ".join(line.split()) not in printed] == []
    assert status == 0


@pytest.mark.parametrize(
    ("page", "project", "check", "standard", "utilisations"),
    [
        ("tutorial.md", "wall.yaml", "ec6.compression", "ec6", {"At mid-height": "0.40"}),
        (
            "msjc.md",
            "workshop.yaml",
            "msjc.bending",
            "msjc_asd",
            {"Flexural tension at mid-height": "0.545", "Flexural tension where the tension is greatest": "0.553"},
        ),
    ],
)
def test_the_hand_calculation_is_the_sheet(page, project, check, standard, utilisations):
    steps = traced(codecheck.run(project), "W1", check, standard)["steps"]
    for _, sum_, line in table(page, "on the sheet"):
        symbol, number, unit = re.fullmatch(r"(\S+) = (\S+) ?(.*)", line).groups()
        step = next(step for step in steps if step["symbol"] == symbol)
        value = (
            step["value"] / codecheck.quantity(1, unit).magnitude if unit in ("in²", "in³", "psi") else step["value"]
        )
        value /= {"kip": 4.4482216, "kip·ft": 1.3558179}.get(unit, 1)
        assert value == as_printed(number), symbol
        assert by_hand(sum_) == pytest.approx(value, rel=5e-4), symbol
    for title, number in utilisations.items():
        assert next(s["value"] for s in steps if s["description"] == title and s["value"]) == as_printed(number)
        assert number in text_of(page)


def test_the_takedown_by_hand_is_the_buildings():
    (building,) = [part for part in codecheck.run("office.yaml").to_dict()["sections"] if part["type"] == "building"]
    keys = {"on top": "axial_force", "at the foot": "axial_force_bottom", "shear": "shear_force"}
    for wall, load, sum_, shown in table("tutorial.md", "in the report"):
        (key,) = [key for words, key in keys.items() if load[2:].startswith(words)]
        value = building["data"]["loads"][wall.strip("`")][load[0]][key]
        assert value == as_printed(shown.removesuffix(" kN"))
        assert value == pytest.approx(by_hand(sum_))


def test_the_tutorials_two_walls_fail():
    failed = {result.member for result in codecheck.run("office.yaml").summary() if result.status == "fail"}
    assert failed == {"West/first", "East/first"}


CODES = {"Eurocode 6": "ec6", "CSA S304": "csa_s304", "MSJC": "msjc", "AS 3700": "as3700"}


def strengths():
    return {r.standard: r.outputs["strength"].value for r in codecheck.run("four_codes.yaml").results if not r.case}


def test_one_material_has_these_four_strengths(capsys):
    assert main(["compare", "four_codes.yaml"]) == 0
    lines, found = capsys.readouterr().out.splitlines(), strengths()
    for code, strength, nature, gross in table("comparing.md", "strength (MPa)"):
        assert found[CODES[code]] == as_printed(strength)
        assert [line for line in lines if line.startswith(code) and nature in line and f" {gross}" in line]


def test_each_code_reads_its_own_keys_and_no_others():
    text, before = Path("four_codes.yaml").read_text(encoding="utf-8"), strengths()
    others = {"mortar_strength": "6 MPa", "mortar_type": "N", "mortar_class": "M2"}
    for codes, unit, _, mortar in table("comparing.md", "reads, of the units"):
        for key in (cell.split("`")[1] for cell in (unit, mortar)):
            changed = re.sub(rf"\b{key}: [^}}\n]+", f"{key}: {others.get(key, '16 MPa')}", text)
            Path("four_codes.yaml").write_text(changed, encoding="utf-8")
            results = [result for result in codecheck.run("four_codes.yaml").results if result.member == "block"]
            after = {r.standard: r.outputs["strength"].value for r in results if "strength" in r.outputs}
            assert {code for code in before if after.get(code) != before[code]} == set(
                map(CODES.get, codes.split(", "))
            )
