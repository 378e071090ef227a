"""Every example project runs cleanly, prints lines that work out, and fits the schema."""

import shutil
from functools import cache

import jsonschema
import pytest
import yaml
from scratch import ROOT

import codecheck
from codecheck.present.schema import project_schema
from codecheck.registry import installed
from codecheck.testing import line_faults

PROJECTS = sorted((ROOT / "projects").glob("*.yaml"))


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.name)
def test_it_runs(path, tmp_path):
    run = codecheck.compare(path)
    assert run.status != "error", (run.faults, [r.message for r in run.results if r.status == "error"])
    assert [notice for notice in run.notices if "used by no" in notice] == []
    for result in run.governing()[:40]:
        traced = run.trace(result)
        assert (traced.status, traced.utilisation) == (result.status, pytest.approx(result.utilisation))
        assert line_faults(traced) == []
    suffixes = ("html", "csv", "json", "xlsx")[: 2 if len(run.results) > 10_000 else 4]
    outputs = [tmp_path / f"report.{suffix}" for suffix in suffixes]
    run.write(*outputs)
    assert all(output.stat().st_size for output in outputs)


@cache
def validator():
    schema = project_schema(installed())
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


class EditorLoader(yaml.SafeLoader):
    """Editors read YAML 1.2, in which a date is text and every key is."""

    def construct_mapping(self, node, deep=False):
        return {str(key): value for key, value in super().construct_mapping(node, deep).items()}


EditorLoader.add_constructor("tag:yaml.org,2002:timestamp", lambda loader, node: node.value)


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.name)
def test_the_schema_accepts_it(path):
    data = yaml.load(path.read_text(encoding="utf-8"), EditorLoader)
    assert [(list(e.absolute_path), e.message[-200:]) for e in validator().iter_errors(data)] == []


@pytest.mark.parametrize(
    "mistake",
    [
        {"format": 2},
        {"standards": {"ec6": {"anex": "NL"}}},
        {"materials": {"m": {"unit_material": "cheese"}}},
        {"members": {"W": {"thickness": 215}}},
        {"members": {"W": {"ec6": {"effective_hight": "2 m"}}}},
        {"members": {"W": {"loads": {"G": {"axial": "1 kN"}}}}},
        {"studies": [{"type": "sweep", "point": 3}]},
    ],
)
def test_the_schema_finds_mistakes(mistake):
    assert validator().is_valid({"format": 1})
    assert not validator().is_valid({"format": 1} | mistake)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "{probe: 3,",
            "{probe: 99,",
            r"humpolec.yaml, line \d+, materials.Brickwork.iso13822: keep: there is no probe",
        ),
        ("humpolec/probes.csv", "probe.csv", r"probe.csv: there is no such.*\(named in humpolec.yaml, line \d+\)"),
        ("    thickness:", "    # thickness:", r"humpolec.yaml, line \d+, members.P1: 'thickness' is required"),
    ],
)
def test_a_slip_in_an_example_is_named_with_its_place(tmp_path, monkeypatch, old, new, message):
    shutil.copytree(ROOT / "projects/humpolec", tmp_path / "humpolec")
    text = (ROOT / "projects/humpolec.yaml").read_text(encoding="utf-8")
    (tmp_path / "humpolec.yaml").write_text(text.replace(old, new), encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(codecheck.InputError, match=message):
        codecheck.run("humpolec.yaml")
