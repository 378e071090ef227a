"""The manual's examples run, and it leaves nothing public out."""

import re
import runpy
import shlex
import shutil
import tomllib
from itertools import pairwise
from pathlib import Path

import pytest
from scratch import ROOT

import codecheck
from codecheck import commands, hooks, testing
from codecheck.cli import main
from codecheck.registry import installed

PAGES = {page.name: page for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
TEXTS = {name: page.read_text(encoding="utf-8") for name, page in PAGES.items()}
MANUAL = "\n".join(text for name, text in TEXTS.items() if name not in ("checks.md", "reference.md"))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", TEXTS[page], re.DOTALL | re.MULTILINE)


@pytest.fixture
def checkout(tmp_path, monkeypatch, lintel_plugin):
    shutil.copytree(ROOT / "projects", tmp_path / "projects")
    shutil.copy(lintel_plugin, tmp_path)
    (tmp_path / "lintels.yaml").write_text(blocks("new-members.md", "yaml")[0], encoding="utf-8")
    for _, text in PROJECTS:
        if named := re.match(r"format: 1 +# (\S+)", text):
            (tmp_path / named[1]).write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)


PROJECTS = [(page, text) for page in PAGES for text in blocks(page, "yaml") if text.startswith("format: 1")]
COMMANDS = [
    line
    for page in PAGES
    if page != "tutorial.md"  # its files change from step to step, so test_worked_examples.py follows it in order
    for text in blocks(page, "sh")
    for line in text.replace("\\\n", " ").splitlines()
    if line.startswith("codecheck ")
]


@pytest.mark.parametrize(("page", "text"), PROJECTS, ids=[page for page, _ in PROJECTS])
def test_project_examples_run(checkout, page, text):
    Path("example.yaml").write_text(text, encoding="utf-8")
    run = codecheck.run(codecheck.load("example.yaml", plugins=["lintel.py"]))
    assert run.status in ("info", "pass", "fail"), [result.message for result in run.summary()]
    assert not [notice for notice in run.notices if "used by no" in notice]


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")])
def test_python_examples_run(checkout, page):
    Path("example.py").write_text("\n".join(blocks(page, "python")), encoding="utf-8")
    assert runpy.run_path("example.py")


@pytest.mark.parametrize("line", COMMANDS)
def test_command_examples_run(checkout, line):
    words = shlex.split(line, comments=True)[1:]
    for earlier in COMMANDS[: COMMANDS.index(line)] if words[0] == "diff" else ():
        if any(word.endswith(".json") and word in earlier for word in words):
            main(shlex.split(earlier, comments=True)[1:])
    assert main(words) in (0, 1)
    assert all(Path(after).stat().st_size for flag, after in pairwise(words) if flag == "-o")


@pytest.mark.parametrize("hook", [name for name in vars(hooks) if name.startswith("codecheck_")])
def test_every_hook_is_documented(hook):
    assert f"| `{hook}` |" in TEXTS["writing-plugins.md"]


def test_every_public_name_command_and_study_is_documented(capsys):
    main(["--help"])
    listed = re.findall(r"^    ([a-z-]+)\s", capsys.readouterr().out, re.MULTILINE)
    assert "run" in listed
    assert [name for name in listed if not re.search(f"codecheck {name}\\b|`{name}`", MANUAL)] == []
    names = [*codecheck.__all__, *commands.__all__, *testing.__all__, *installed().studies]
    assert [name for name in names if not re.search(rf"\b{name}\b", MANUAL)] == []


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", TEXTS[page])
    assert [target for target in targets if not (PAGES[page].parent / target).exists()] == []
    assert page == "README.md" or f"docs/{page}" in TEXTS["README.md"]


def test_the_generated_pages_are_current():
    for page, fresh in runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"]().items():
        assert fresh == TEXTS[page], "run: python docs/generate.py"


def test_the_diagram_has_the_folders_in_the_order_that_is_enforced():
    contract = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["importlinter"]["contracts"]
    layers = [layer.split(" | ") for layer in contract[0]["layers"] if layer != "__main__"]
    lines = [line.partition("   ")[0] for line in blocks("architecture.md", "text")[0].splitlines()]
    assert [re.findall(r"(\w+)(?:/|\.py)", line) for line in lines if line[:1].isalpha()] == layers
    drawn = set(re.findall(r"(\w+)/", blocks("architecture.md", "text")[0]))
    folders = {path.parent.name for path in (ROOT / "codecheck").glob("*/**/__init__.py")}
    assert drawn == folders


def test_no_folder_of_the_engine_is_crowded():
    folders = [path.parent for path in (ROOT / "codecheck").rglob("__init__.py")]
    assert [folder for folder in folders if len(list(folder.glob("[!_]*.py"))) > 15] == []
