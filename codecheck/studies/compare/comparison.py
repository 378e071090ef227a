"""How the standards of a project differ on its members, and why."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from codecheck.evaluate.usage import listed
from codecheck.plan.planner import Plan
from codecheck.read.model import Project
from codecheck.results.blocks import Cell, Listing, Paragraph, Utilisation
from codecheck.results.figures import Axis, Chart, Series
from codecheck.results.plans import KEY, coloured_plans
from codecheck.results.result import Block, Result, Section
from codecheck.results.run import Run
from codecheck.results.values import said
from codecheck.studies.compare.answers import Answer, Asked, answers_of
from codecheck.studies.compare.bases import conversions, mismatches
from codecheck.studies.compare.differences import Difference, difference
from codecheck.studies.compare.explaining import explained, sentence
from codecheck.studies.compare.tables import side_by_side

# So many members are on the first page, and so many are explained. Beyond that, only the most critical are.
_ON_PAGE_ONE, _EXPLAINED, _OF_MANY = 12, 30, 8
_HIGHEST_PLOTTED = 3
Key = tuple[str, str]
Worst = Mapping[Key, Mapping[str, Result]]


def _title(key: Key) -> str:
    return f"{key[0]} ({key[1]})" if key[1] else key[0]


def _rank(result: Result) -> tuple[int, float]:
    return result.status.rank, result.utilisation or 0


def _worst(governing: Sequence[Result], project: Project) -> Worst:
    """Of each member, under each standard."""
    found: dict[Key, dict[str, Result]] = defaultdict(dict)
    for result in (one for one in governing if one.member not in project.materials and one.standard):
        own = found[result.member, result.condition]
        own[result.standard] = max(own.get(result.standard, result), result, key=_rank)
    return found


def _labels(run: Run, worst: Worst) -> list[str]:
    return [used.label for used in run.standards if any(used.label in its for its in worst.values())]


def _matrix(worst: Worst, keys: Sequence[Key], labels: Sequence[str], note: str = "") -> Listing:
    rows: list[Sequence[Cell]] = [
        (_title(key), *(Utilisation(r.utilisation, r.status) if (r := worst[key].get(one)) else None for one in labels))
        for key in keys
    ]
    return Listing("Highest utilisation of each member", ("Member", *labels), rows, note)


def _chart(worst: Worst, keys: Sequence[Key], labels: Sequence[str]) -> Iterator[Chart]:
    used = {one: [(r := worst[key].get(one)) and r.utilisation for key in keys] for one in labels}
    if any(any(its) for its in used.values()):
        cut = any(one and one > _HIGHEST_PLOTTED for its in used.values() for one in its)
        series = [
            Series(said(label), range(len(keys)), [one and min(one, _HIGHEST_PLOTTED) for one in its], "bars")
            for label, its in used.items()
        ]
        series.append(Series("Limit", y=[1], style="horizontal", colour=8))
        note = f"Utilisations are cut off at {_HIGHEST_PLOTTED}." * cut
        yield Chart("", Axis("", categories=list(map(_title, keys))), Axis("Utilisation"), series, note)


def _doubts(answers: Sequence[Answer], unlike: Mapping[str, str]) -> Iterator[str]:
    for name in unlike:
        if any(re.search(rf" {re.escape(name)}( |\(|$)", answer.result.case) for answer in answers):
            yield f"These are not like with like: the standards take {name} on different bases."


def _subject(key: Key, asked: Asked, found: Difference | None, run: Run, unlike: Mapping[str, str]) -> Section:
    blocks: list[Block] = []
    if left_out := "; ".join(f"{one.load}: {said(one.reason)}" for one in run.left_out if key[0] in one.members):
        blocks.append(Paragraph(f"Loads not verified. {left_out}.", warning=True))
    every = [answer for answers in asked[key].values() for answer in answers]
    blocks += [Paragraph(doubt, warning=True) for doubt in _doubts(every, unlike)]
    blocks += explained(found, run.appearance.units) if found else ()
    first = found and found.sides[0].answer.question.id
    for id in sorted(asked[key], key=lambda id: id != first):
        blocks += side_by_side(asked[key][id], run, " ".join(_doubts(asked[key][id], unlike)))
    return Section(_title(key), blocks)


def _opening(run: Run, worst: Worst, keys: Sequence[Key], found: Mapping[Key, Difference]) -> Iterator[Block]:
    labels = _labels(run, worst)
    if found:
        key = max(found, key=lambda key: found[key].ratio)
        among = "" if len(worst) <= _EXPLAINED else f" of the {len(found)} most critical members"
        yield Paragraph(
            f"The largest difference{among} is on {_title(key)}. {sentence(found[key], run.appearance.units)}"
        )
    note = f"The {len(keys)} most critical of {len(worst):,}; the comparison lists them all." * (len(keys) < len(worst))
    yield _matrix(worst, keys, labels, note)
    yield from _chart(worst, keys, labels)


def _for_many(run: Run, worst: Worst) -> Iterator[Block]:
    for used in run.standards:
        if plans := coloured_plans(run, used.label):
            yield Section(f"Utilisation to {said(used.label)}", [*plans, Paragraph(KEY)], lengthy=True)
    if len(worst) > _ON_PAGE_ONE:
        yield _matrix(worst, list(worst), _labels(run, worst))
    if rows := [(listed(one.members), one.load, one.reason) for one in run.left_out]:
        note = "A standard's utilisation says nothing of a load that it leaves out."
        yield Listing("Loads not verified", ("Members", "Load", "Reason"), rows, note)


def with_comparison(run: Run, project: Project) -> Run:
    """The run, led by an overview and a section for each material and member. Of many members, only the most critical
    have one, unless a level of detail is asked for."""
    governing, unlike = run.governing(), mismatches(project)
    asked, worst = answers_of(Plan(project), governing), _worst(governing, project)
    ranked = sorted(worst, key=lambda key: max(map(_rank, worst[key].values())), reverse=True)
    chosen = set(ranked if len(ranked) <= _EXPLAINED else ranked[:_OF_MANY])
    found = {key: one for key in asked if key in chosen and (one := difference(list(asked[key].values()), run))}
    shown = [key for key in asked if key in chosen or key not in worst or run.appearance.detail in ("governing", "all")]
    shown.sort(key=lambda key: key not in worst)
    opening: list[Block] = [Paragraph(text, warning=True) for text in unlike.values()]
    if len(project.selections) < 2:
        opening.append(Paragraph("The project selects one standard. Add others to compare them."))
    first = set(ranked[:_ON_PAGE_ONE])
    opening += _opening(run, worst, [key for key in worst if key in first], found) if worst else ()
    opening += conversions(project, run)
    blocks = [*_for_many(run, worst), *(_subject(key, asked, found.get(key), run, unlike) for key in shown)]
    if not worst:
        opening, blocks = [], [*opening, *blocks]
    return replace(run, sections=(Section("Comparison", blocks, leading=True, opening=opening), *run.sections))
