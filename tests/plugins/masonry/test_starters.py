"""The projects to start from, and the command that writes them."""

import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml

import codecheck
from codecheck.cli import main
from codecheck.present.schema import project_schema
from codecheck.registry import installed
from codecheck_plugins.masonry import codecheck_starters
from codecheck_plugins.masonry.units.catalogue import built_in

STARTERS = {starter.id: starter for starter in codecheck_starters()}
OUTSIDE = """
from codecheck import Starter, hookimpl

codecheck_api = 1


@hookimpl
def codecheck_starters():
    return [Starter("za-garden", "South Africa", "Garden wall", lambda: "format: 1  # ours\\n")]
"""


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def validator():
    return jsonschema.Draft202012Validator(project_schema(installed()))


def written():
    return Path("project.yaml").read_text(encoding="utf-8")


def test_every_country_has_every_job():
    countries, jobs = {s.country for s in STARTERS.values()}, {s.job for s in STARTERS.values()}
    assert (len(countries), len(jobs), len(STARTERS)) == (7, 4, 28)


@pytest.mark.parametrize("name", STARTERS)
def test_it_passes_with_room_to_spare_and_nothing_unused(name, validator):
    text = STARTERS[name].text()
    assert "$" not in text
    assert "example sizes" in text
    assert all(len(line) <= 120 and line == line.rstrip() for line in text.splitlines())
    assert [error.message for error in validator.iter_errors(yaml.safe_load(text))] == []
    Path("project.yaml").write_text(text, encoding="utf-8")
    run = (codecheck.compare if name == "four-wall" else codecheck.run)("project.yaml")
    assert run.status == "pass"
    assert {result.status for result in run.governing()} <= {"pass", "info"}
    assert [notice for notice in run.notices if "only the masonry is checked" not in notice] == []
    assert not run.left_out
    assert 0.3 < max(result.utilisation or 0 for result in run.governing()) < 0.9


def test_with_no_options_init_writes_the_uk_wall(capsys):
    assert main(["init"]) == 0
    said = capsys.readouterr().out
    assert "codecheck serve project.yaml" in said
    assert "codecheck run project.yaml" in said
    assert written() == STARTERS["uk-wall"].text()


@pytest.mark.parametrize(
    ("options", "name"),
    [
        (["--country", "United Kingdom", "--job", "Wall under wind"], "uk-wind"),
        (["--country", "U.S.A.", "--job", "REINFORCED"], "us-reinforced"),
        (["--country", "us"], "us-wall"),
        (["--country", "europe", "--job", "load-bearing wall"], "eu-wall"),
        (["--country", "aus", "--job", "plan"], "au-building"),
        (["--country", "four codes", "--job", "wall"], "four-wall"),
        (["--job", "building"], "uk-building"),
    ],
)
def test_init_forgives_spelling(options, name):
    assert main(["init", *options]) == 0
    assert written() == STARTERS[name].text()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--country", "Austria"], "au (Australia)"),
        (["--country", ""], "ca (Canada)"),
        (["--country", "united"], "Choose from: uk (United Kingdom); us (United States)."),
        (["--job", "arch"], "reinforced (Reinforced wall)"),
    ],
)
def test_a_wrong_choice_lists_the_right_ones_and_writes_nothing(capsys, options, message):
    assert main(["init", *options]) == 2
    assert message in capsys.readouterr().err
    assert list(Path().iterdir()) == []


def test_a_plugins_starter_is_listed_and_written(capsys):
    Path("outside.py").write_text(OUTSIDE)
    assert main(["init", "--list", "--plugin", "outside.py"]) == 0
    listed = capsys.readouterr().out
    assert all(text in listed for text in ("South Africa: --country za", "Garden wall", "Canada", "Building in plan"))
    assert not Path("project.yaml").exists()
    assert main(["init", "--country", "za", "--job", "wind", "--plugin", "outside.py"]) == 2
    assert main(["init", "--country", "south africa", "--plugin", "outside.py"]) == 0
    assert written() == "format: 1  # ours\n"


def test_the_schema_offers_every_unit(validator):
    assert all(f"'{unit.name}'" in str(validator.schema) for unit in built_in().values())


def test_a_project_that_names_no_unit_does_not_read_the_catalogue():
    assert main(["init"]) == 0
    code = (
        "import codecheck; codecheck.run('project.yaml');"
        "from codecheck_plugins.masonry.units.catalogue import built_in; print(built_in.cache_info().currsize)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "0\n"
