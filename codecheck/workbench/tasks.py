"""The long work: on the saved file, and in a process of its own. Each task gives plain data."""

import glob
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from codecheck.errors import InputError, Origin, OutputWarning
from codecheck.evaluate.runner import run_project
from codecheck.present import words
from codecheck.present.output import rendered
from codecheck.read.context import Context
from codecheck.read.model import Project
from codecheck.read.row_facts import RowFacts
from codecheck.results.plans import verdicts
from codecheck.results.run import Run
from codecheck.results.values import Value, format_utilisation, said
from codecheck.results.verdicts import Status
from codecheck.studies.compare.around import around
from codecheck.studies.compare.comparison import with_comparison
from codecheck.studies.compare.size import Size
from codecheck.studies.compare.sweep import Sweep
from codecheck.units import System
from codecheck.workbench import views
from codecheck.workbench.reading import only

Tell = Callable[[str, int, int], None]
Found = dict[str, Any]


def _run(project: Project, tell: Tell) -> Run:
    return run_project(project, progress=lambda done, total: tell("Checking", done, total))


def survey(project: Project, tell: Tell) -> Found:
    """The verdict of every member, and whether the file alone describes it. Studies are left to the report."""
    run = _run(replace(project, studies=()), tell)
    found, rows = verdicts(run), []
    for entry in (*project.members.values(), *project.materials.values()):
        used, status = found.get(entry.name, (None, Status.INFO))
        kind = "material" if entry.type.material else "member"
        number = "" if used is None else format_utilisation(used)
        tabled = type(entry.written.facts) is RowFacts or entry.name in project.contributions.members
        rows.append([kind, entry.name, entry.description or entry.type.title, status.value, number, not tabled])
    return {"rows": rows, "summary": views.summary(run), "status": run.status.value}


def report(project: Project, tell: Tell, suffix: str, compared: bool) -> Found:
    run = _run(project, tell)
    run = with_comparison(run, project) if compared else run
    tell("Laying out the pages" if suffix == ".pdf" else "Writing the workbook", 0, 0)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", OutputWarning)
        content = rendered(run, suffix)
    losses = [str(one.message) for one in caught if one.category is OutputWarning]
    name = Path(run.files[0].name).stem + "-comparison" * compared + suffix
    verdict = f"{words.VERDICTS[run.status]}. {words.tally(run)}"
    return {"content": content, "name": name, "verdict": verdict, "warnings": [*losses, *run.faults, *run.undrawn]}


def compare(project: Project, tell: Tell, name: str) -> Found:
    """Of one member or material, or of all."""
    project = only(project, [name]) if name else replace(project, studies=())
    run = _run(project, tell)
    tell("Comparing", 0, 0)
    section = with_comparison(replace(run, sections=run.sections * (not name)), project).sections[0]
    return {"html": views.blocks([*section.opening, *section.blocks], project.appearance.units)}


def vary(project: Project, tell: Tell, sizing: bool, name: str, input: str, present: str, span: Found) -> Found:
    """A sweep or a sizing. With no `span`, a number takes a range about its `present` value."""
    units, keys = project.appearance.units, {"member": glob.escape(name), "input": [input]}
    subject = next(Sweep.model_validate(keys).subjects(project))
    if subject.spec.kind and not any(span.values()):
        try:
            span = around(subject, present, units)._asdict()
        except InputError as error:
            return {"html": "", "ask": error.problems[0].message, "span": {}, "answers": []}
    tell("Trying each value", 0, 0)
    context, kind = Context(project.registry, project.files, project.decimal), Size if sizing else Sweep
    typed = {key: text for key, text in span.items() if text and key in kind.model_fields}
    study = context.validate(kind, keys | typed, lambda path: Origin(field=".".join(map(str, path))))
    context.raise_problems()
    assert study is not None
    section = study.run(project)
    sizes = section.data.get("sizes", ())
    lowest = subject.read([span["start"]]).shown(0) if span.get("start") else None
    return {
        "html": views.blocks(section.blocks, units),
        "span": span if subject.spec.kind else None,
        "answers": _answers(sizes, lowest, units),
        "several": len(sizes) > 1,
    }


def _answers(sizes: Sequence[Found], lowest: Value | str | None, units: System) -> list[tuple[str, str]]:
    """The greatest comes first. The lowest that was tried is no answer: a lower may pass, or lower may be safer."""
    found = [(one["least"], said(one["standard"])) for one in sizes if one["least"] not in (None, lowest)]
    found.sort(key=lambda pair: -getattr(pair[0], "magnitude", 0))
    return [(standard, least.show(units) if isinstance(least, Value) else str(least)) for least, standard in found]
