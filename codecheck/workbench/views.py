"""What the page shows of a run, by the report's own rendering."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from codecheck.present import words
from codecheck.present.markup import View, prose, safe, symbol_html
from codecheck.present.report.basis import basis_view
from codecheck.present.report.calculations import block_view, calculation_view, inputs_view, sketches_view
from codecheck.present.report.chapters import summary_view
from codecheck.present.report.sheets import Sheets
from codecheck.present.report.table_layout import bar
from codecheck.present.report.templates import BUILT_IN, environment_of
from codecheck.results.result import Block, Result
from codecheck.results.run import Run
from codecheck.results.values import format_utilisation, said
from codecheck.results.verdicts import Status
from codecheck.units import System

_MOST_IN_SUMMARY = 12


def element_id(path: Sequence[str | int]) -> str:
    return hashlib.sha256(json.dumps(path).encode()).hexdigest()[:12]


@cache
def _templates() -> jinja2.Environment:
    """Only the built-in ones: a project's own templates serve its reports."""
    loader = jinja2.FileSystemLoader([Path(__file__).with_name("templates"), BUILT_IN])
    environment = environment_of(jinja2.Environment, loader)
    environment.filters |= {"id": element_id, "prose": prose, "text": safe, "json": json.dumps}
    environment.filters["symbol"] = lambda name: Markup(symbol_html(name))
    return environment


def render(template: str, /, **data: Any) -> str:
    return _templates().get_template(template).render(data)


def _key(result: Result) -> str:
    return element_id([result.member, result.condition, result.standard, result.check])


def _worst(results: Iterable[Result]) -> Result | None:
    return max(results, key=lambda result: (result.status.rank, result.utilisation or 0), default=None)


def _listed(run: Run, name: str) -> list[Result]:
    """Those of its material are listed only if they do not pass, and that it is checked in parts needs no line."""
    results = (one for one in run.governing() if one.check or one.status is not Status.INFO)
    own = [one for one in results if one.member == name or one.member not in run.materials or one.status.exit_code]
    return sorted(own, key=lambda one: one.member in run.materials)


def _code(label: str, results: Iterable[Result]) -> View:
    worst = _worst(result for result in results if said(result.standard) == label)
    assert worst is not None
    number = format_utilisation(worst.utilisation) * (worst.utilisation is not None)
    return View(label=label, status=worst.status.value, finding=f"{number} {words.VERDICTS[worst.status]}".strip())


def verdict(run: Run, name: str) -> View:
    """Of the one member or material of a run: its sketches, and a bar for each check of each standard."""
    results, units, subject = _listed(run, name), run.appearance.units, run.describe(name)
    by_standard: dict[str, list[View]] = {}

    def whose(result: Result) -> str:
        part = result.member.removeprefix(f"{name}/") * (result.member != name)
        return ", ".join(filter(None, (part, said(result.condition))))

    for result in results:
        by_standard.setdefault(said(result.standard), []).append(
            View(
                key=_key(result),
                title=result.title,
                whose=whose(result),
                status=result.status.value,
                word=words.VERDICTS[result.status],
                bar=Markup(bar(result.utilisation, result.status).html if result.utilisation is not None else ""),
                outputs=words.outputs_text(result, units, 1) * (result.status is Status.INFO),
            )
        )
    worst = _worst(results)
    used = worst.utilisation if worst else None
    return View(
        status=run.status.value,
        word=words.VERDICTS[run.status],
        utilisation="" if used is None else format_utilisation(used),
        governs=worst and ", ".join(filter(None, (words.check_name(run, worst), whose(worst), said(worst.case)))),
        message=words.failure(run, worst) if worst and worst.message and not (worst.check and worst.missing) else "",
        sketches=sketches_view(subject.sketches, units, 95, 85),
        standards=by_standard,
        codes=[_code(label, results) for label in by_standard if label] * (len(by_standard.keys() - {""}) > 1),
        faults=[*run.faults, *filter(None, [subject.undrawn])],
        left_out=words.left_out(run),
    )


def calculation(run: Run, name: str, key: str, home: str) -> View:
    """Of the check that was chosen, or else of the one that governs. `home` names the project file."""
    results, units = _listed(run, name), run.appearance.units
    result = next((one for one in results if _key(one) == key), None) or _worst(results)
    subject = run.describe(result.member if result and result.member not in run.materials else name)
    view = given = None
    if result:
        view = calculation_view(traced := run.trace(result), units, home=home)
        view.title, view.remedy = prose(words.check_name(run, result)), prose(run.remedy(traced))
        view.governs, given, view.inputs = True, view.inputs, inputs_view((), units)
    reasons: dict[str, list[str]] = {}
    for title, reason in subject.not_checked:
        reasons.setdefault(said(reason), []).append(title)
    return View(
        key=_key(result) if result else "",
        calculation=view,
        inputs=given if given and (given.rows or given.wide) else None,
        workings=[calculation_view(working, units, home=home) for working in subject.workings],
        not_checked=reasons,
        basis=basis_view(run, home),
        notices=[notice for notice in run.notices if notice.startswith((f"Given for {name},", f"On {name},"))],
    )


def summary(run: Run) -> str:
    """With each member leading to its form."""
    sheets = Sheets(run, paged=False)
    sheets.anchors = {name: f"member/{quote(name, safe='')}" for name in run.members}
    sheets.anchors |= {name: f"material/{quote(name, safe='')}" for name in run.materials}
    view = summary_view(sheets, _MOST_IN_SUMMARY, all_plans=True)
    for link in (link for plan in view.plans for link in getattr(plan, "links", ())):
        link.anchor, link.name = sheets.anchors.get(link.member, ""), safe(link.member)
    return render("project.html", summary=view, basis=basis_view(run, sheets.home))


def blocks(found: Iterable[Block], units: System) -> str:
    return render("blocks.html", blocks=[block_view(block, units) for block in found])
