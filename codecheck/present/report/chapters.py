"""A run as the plain data that the report's templates show."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from codecheck.present import words
from codecheck.present.markup import View, prose, safe, shortened
from codecheck.present.report.abridge import Printed, identity
from codecheck.present.report.basis import basis_view
from codecheck.present.report.calculations import CROWDED, block_view, calculation_view, section_view, sketches_view
from codecheck.present.report.sheets import Sheets
from codecheck.present.report.table_layout import Content, Marked, badge, link, listing_view, literal, table
from codecheck.present.report.title_block import title_view
from codecheck.results.figures import Label, Outline, Sketch
from codecheck.results.plans import KEY, coloured_plans, wholes
from codecheck.results.run import Run
from codecheck.results.values import said
from codecheck.results.verdicts import Status

_MOST_MEMBERS, _MOST_ENTRIES, _MOST_LEFT_OUT = 400, 45, 12
_HEADLINES = {
    Status.INFO: "Values only: nothing was checked against a demand",
    Status.PASS: "All the selected checks pass",
    Status.NOT_CHECKED: "Some checks could not be made",
    Status.OUT_OF_SCOPE: "Some checks are outside the scope of their method",
    Status.FAIL: "At least one check fails",
    Status.ERROR: "Part of the calculation broke: do not rely on this report",
}


def _results_table(sheets: Sheets, indices: Sequence[int], *, described: bool) -> View:
    rows: list[list[Content]] = []
    results = [sheets.run.results[index] for index in indices]
    for result in results:
        anchor, name = (
            sheets.anchors.get(result.member),
            link(words.subject_name(result), sheets.anchors.get(result.member)),
        )
        description = sheets.describe(result.member).description if described and len(indices) <= 60 else ""
        if description := shortened(description, 60):
            html = f'{name.html}<br><span class="aside">{safe(description)}</span>'
            name = Marked(html, max(name.text, description[: len(description) * 3 // 4], key=len), "name")
        check, case = sheets.check_name(result), literal(result.case)
        rows.append([name, check, case, sheets.finding(result), badge(result.status), sheets.sheet_cell(anchor)])
    judged = "Utilisation" if any(result.utilisation is not None for result in results) else "Result"
    first = "Member" if sheets.run.members else "Material"
    columns = (first, "Governing check" if described else "Check", "Governing case", judged, "Verdict", "Sheet")
    return table("", columns, rows, sheets.units)


def _omissions(sheets: Sheets, shown: int) -> str:
    total, rest = len(sheets.run.members), "--detail governing gives a sheet for every member"
    if not total or sheets.detail in ("governing", "all"):
        return ""
    if sheets.detail == "described":
        return "This report compares the results, and sets out no calculation: add --detail for those."
    if sheets.detail == "summary":
        return f"This is a summary, with no calculation sheets for the members; {rest}."
    if sheets.detail == "failures":
        return (
            f"Only the checks that did not pass are set out, for {shown:,} of {words.plural(total, 'member')}; {rest}."
        )
    return (
        f"To stay short, this report has sheets for only the {shown} most critical of its {total:,} members, which set "
        "out the governing check and any that did not pass. --detail failures gives a sheet for every member that did "
        f"not pass; {rest}; --member GLOB reports on chosen members; and -o results.xlsx lists every check and case."
    )


def _most_critical(plans: Sequence[Sketch]) -> list[Sketch]:
    """As many as the first page has room for, in their own order."""

    def worst(plan: Sketch) -> tuple[int, float]:
        verdicts = (shape.verdict for shape in plan.shapes if isinstance(shape, Outline) and shape.verdict)
        return max(((status.rank, used or 0) for used, status in verdicts), default=(0, 0))

    crowded = any(sum(isinstance(shape, Label) for shape in plan.shapes) > CROWDED for plan in plans)
    kept = sorted(range(len(plans)), key=lambda at: worst(plans[at]), reverse=True)[: 2 if crowded else 6]
    return [plans[at] for at in sorted(kept)]


def _link(views: Iterable[View], sheets: Sheets) -> None:
    """A member that has no sheet leads to that of a part of it."""
    anchors = {
        name: anchor for part, anchor in reversed(sheets.anchors.items()) for name in wholes(part)
    } | sheets.anchors
    waiting = list(views)
    for view in waiting:
        waiting += view.blocks if view.form == "section" else ()
        for one in getattr(view, "links", ()):
            one.anchor, one.name = anchors.get(one.member, ""), safe(one.member)


def summary_view(sheets: Sheets, most: int | None = None, *, all_plans: bool = False) -> View:
    run, results = sheets.run, sheets.run.results
    materials = set(run.materials) if run.members else set()
    indices = [i for i in results.summary.tolist() if results.status[i] or sheets.name(i) not in materials]
    every = not run.members and len(results.summary) < len(results.governing) <= _MOST_ENTRIES
    indices = results.governing.tolist() if every else indices
    most, many = most or (len(indices) if run.appearance.detail else _MOST_MEMBERS), len(indices) > _MOST_ENTRIES
    listed = words.most_serious(run, indices, most, ranking=many)
    order = "The most critical come first." if many else ""
    if len(listed) < len(indices):
        order = f"The {len(listed):,} most critical of {len(indices):,} are listed."
    opening = [block_view(block, sheets.units) for section in run.sections for block in section.opening]
    every_plan = [] if opening else coloured_plans(run)
    plans = every_plan if all_plans else _most_critical(every_plan)
    reasons, left_out = [*words.reasons(run), *words.to_be_given(run)], words.left_out(run)
    if len(left_out) > _MOST_LEFT_OUT:
        left_out[_MOST_LEFT_OUT:] = [f"And {len(left_out) - _MOST_LEFT_OUT:,} more, listed with the members."]
    return View(
        status=run.status.value,
        verdict=words.VERDICTS[run.status],
        headline=_HEADLINES[run.status],
        judged=bool(len(results)) or run.status is not Status.INFO,
        tally=words.tally(run),
        opening=opening,
        members=_results_table(sheets, listed, described=not every) if listed and not opening else None,
        order=order * (not opening),
        left_out=[safe(sentence) for sentence in left_out],
        reasons=[safe(reason) for reason in reasons[:_MOST_ENTRIES]],
        more_reasons=max(len(reasons) - _MOST_ENTRIES, 0),
        plans=sketches_view(plans, sheets.units),
        key=KEY
        + f" These are the {len(plans)} most critical of {len(every_plan)} plans." * (len(plans) < len(every_plan)),
        sections=[],
        omissions="",
        partial=False,
    )


def _loads(run: Run, home: str, *, worked: bool) -> list[View]:
    units, blocks = run.appearance.units, []
    if run.actions:
        blocks.append(listing_view(run.actions, units, fold=True))
    for used in run.standards:
        if used.factors and used.factors.steps and worked:
            factors = replace(used.factors, condition=used.label) if len(run.standards) > 1 else used.factors
            blocks.append(calculation_view(factors, units, Printed(set(map(identity, used.options))), home=home))
        if used.combinations and worked:
            blocks.append(listing_view(used.combinations, units, fold=True))
    return blocks


def _not_checked(sheets: Sheets, names: Sequence[str]) -> View | None:
    """The limit states left out, for the members that have no sheet to say so."""
    found: dict[tuple[str, str], list[str]] = {}
    for name in names[:_MOST_MEMBERS]:
        for item in sheets.describe(name).not_checked:
            found.setdefault(item, []).append(name)
    rows: list[list[Content]] = [
        [title, said(why), literal(words.some(whose))] for (title, why), whose in found.items()
    ]
    note = f"Of the first {_MOST_MEMBERS} such members." if len(names) > _MOST_MEMBERS else ""
    title = "Limit states not checked, for the members without a sheet"
    return table(title, ("Limit state", "Reason", "Members"), rows, sheets.units, note) if rows else None


def _chapters(sheets: Sheets, basis: View) -> list[View]:
    run = sheets.run
    chapters: list[View] = []

    def add(form: str, title: str) -> View:
        number = str(len(chapters) + 1)
        names = {"title": safe(title), "name": words.printable(title)}
        chapters.append(View(form=form, number=number, anchor=f"s{number}", entries=[], **names))
        return chapters[-1]

    def add_sheets(title: str, names: Sequence[str], material: bool) -> None:
        if chosen := sheets.chosen(names, materials=material):
            chapter = add("sheets", title)
            numbered = enumerate(chosen, 1)
            chapter.entries = [sheets.sheet(name, f"{chapter.number}.{n}", material=material) for n, name in numbered]

    def add_sections(*, leading: bool) -> None:
        for section in (section for section in run.sections if section.leading == leading):
            chapter = add("section", section.title)
            chapter.section = section_view(section, sheets.units, chapter.number)
            chapter.entries = [block for block in chapter.section.blocks if block.form == "section"]

    first = bool(len(run.results)) and sheets.detail != "described"
    if first:
        add("basis", "Basis")
    add_sections(leading=True)
    add_sheets("Materials", run.materials, True)
    if loads := _loads(run, sheets.home, worked=sheets.detail != "described"):
        add("blocks", "Loads").blocks = loads
    add_sheets("Members", run.members, False)
    rest = [_not_checked(sheets, [name for name in run.members if name not in sheets.anchors])]
    if sheets.detail in ("summary", "failures") and len(run.results.governing) > len(run.results.summary):
        rest.insert(0, _results_table(sheets, run.results.governing.tolist(), described=False))
    if any(rest):
        add("blocks", "All checks" if len(rest) > 1 else "Other members").blocks = [block for block in rest if block]
    add_sections(leading=False)
    if not first and (basis.attention or basis.standards):
        add("basis", "Basis")
    add("provenance", "Versions and input files")
    for chapter in chapters:
        chapter.listed = chapter.entries if len(chapter.entries) <= _MOST_ENTRIES else []
    return chapters


def report_view(run: Run, *, paged: bool, attached: Sequence[str] = ()) -> View:
    """`paged` leaves room for sheet numbers; `attached` names the files that the PDF carries."""
    sheets = Sheets(run, paged)
    basis = basis_view(run, sheets.home)
    single = list(run.members) == [""] and len(run.results) == 1
    chapters = [] if single else _chapters(sheets, basis)
    summary = summary_view(sheets)
    summary.omissions = _omissions(sheets, sum(name in sheets.anchors for name in run.members))
    summary.partial = any(sheets.describe(name).not_checked for name in run.members[:_MOST_MEMBERS])
    summary.sections = [c.section for c in chapters if c.form == "section" and c.section.verdict]
    _link([*summary.plans, *(chapter.section for chapter in chapters if chapter.form == "section")], sheets)
    calculation = calculation_view(run.trace(run.results[0]), sheets.units) if single else None
    if calculation and calculation.title == prose(run.title.project):
        calculation.title = safe("Calculation")
    entries = sum(1 + len(chapter.listed) for chapter in chapters)
    return View(
        paged=paged,
        paper=run.appearance.paper,
        title=title_view(run.title),
        summary=summary,
        basis=basis,
        chapters=chapters,
        contents=entries > 4 and (bool(len(run.results)) or entries > 6),
        calculation=calculation,
        sections=[section_view(section, sheets.units) for section in run.sections] if single else [],
        home=safe(sheets.home if len(run.results) and not single else ""),
        versions=[View(name=safe(name), version=safe(version)) for name, version in run.versions.items()],
        files=[View(name=safe(name), sha256=sha) for name, sha in dict.fromkeys((f.name, f.sha256) for f in run.files)],
        attached=safe(", ".join(attached)),
    )
