"""The words and numbers that the terminal and the reports have in common."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from codecheck.results.blocks import Cell, Listing, Symbol, Utilisation
from codecheck.results.maths import as_text, typeset
from codecheck.results.outcome import Outcome
from codecheck.results.result import Given, Itemised, Result
from codecheck.results.run import Run
from codecheck.results.values import Several, Value, format_number, format_utilisation, said
from codecheck.results.verdicts import STATUSES, Status
from codecheck.units import KINDS, System

VERDICTS = {
    Status.INFO: "Info",
    Status.PASS: "Pass",
    Status.NOT_CHECKED: "Not checked",
    Status.OUT_OF_SCOPE: "Out of scope",
    Status.FAIL: "Fail",
    Status.ERROR: "Error",
}
BASES = {
    "paper": "from the source",
    "secondary": "secondary source",
    "unconfirmed": "unconfirmed",
    "overridden": "overridden",
    "confirmed": "confirmed",
    "corrected": "corrected",
}
# The bases of the steps that a reader is warned of.
FLAGGED = ("unconfirmed", "overridden", "corrected")
_COUNTED = {
    Status.ERROR: "broke",
    Status.FAIL: "failed",
    Status.OUT_OF_SCOPE: "out of scope",
    Status.NOT_CHECKED: "not checked",
    Status.PASS: "passed",
    Status.INFO: "for information",
}
_WRITTEN_NUMBER = re.compile(r"[+−-]?\d[\d,]*(\.\d+)?(e[−-]?\d+)?(\s?%)?|–")
_CHOICE = re.compile(r"[a-z][a-z0-9]*(_[a-z0-9]+)+")
# In inches: a US report gives a longer size in feet.
_LONG = 48.001
_MOST_FAILURES = 12
_LETTERS = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff\u200f]+"
_FROM_THE_RIGHT = re.compile(f"({_LETTERS}(?:[ _'\"\u200c\u200d]+{_LETTERS})*)\u200e?")
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def without_controls(text: str) -> str:
    """The text without the characters that steer a terminal or reverse the digits that follow."""
    return _CONTROLS.sub("", text)


def printable(text: str) -> str:
    """That, with a left-to-right mark after any words that run from the right. Without it they would draw the next
    number along with them, and a load factor would stand beside the wrong action."""
    text = without_controls(text)
    return text if text.isascii() else _FROM_THE_RIGHT.sub("\\1\u200e", text)


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some(names: Sequence[str], most: int = 6) -> str:
    """'A, B, C and 12 more'."""
    names = [name for name in names if name]
    return ", ".join(names) if len(names) <= most + 1 else f"{', '.join(names[:most])} and {len(names) - most:,} more"


def subject_name(result: Result) -> str:
    return f"{result.member} ({result.condition})" if result.condition else result.member


def tally(run: Run) -> str:
    """How the checks came out, each counted once by its governing case."""
    table = run.results
    if not len(table):
        return ""
    counts = np.bincount(table.status[table.governing], minlength=len(STATUSES))
    parts = [f"{counts[status.rank]:,} {word}" for status, word in _COUNTED.items() if counts[status.rank]]
    cases = f" in {plural(len(table), 'case')}" if len(table) > len(table.governing) else ""
    return f"{plural(len(table.governing), 'check')}{cases}: {', '.join(parts)}."


def most_serious(run: Run, indices: Sequence[int], most: int, *, ranking: bool = False) -> list[int]:
    """The `most` results with the worst verdicts and the highest utilisations, in the run's order or as a ranking."""
    at = np.asarray(indices, np.intp)
    ranked = np.lexsort((-np.nan_to_num(run.results.utilisation[at], nan=-1.0), -run.results.status[at]))
    chosen = at[ranked[:most]]
    return [int(index) for index in (chosen if ranking else np.sort(chosen))]


def _broken(traced: Result, units: System) -> str:
    """The numbers of the limit at which a calculation ended."""
    limits = [step for step in traced.steps if step.form == "limit" and step.holds is False]
    if not limits:
        return ""
    line = typeset(limits[-1], units)
    return f" Here {': '.join(as_text(side) for side in (line.formula, line.substituted) if side)}."


def failure(run: Run, result: Result) -> str:
    """Why a check fails, with its figures."""
    units, case = run.appearance.units, f" under {said(result.case)}" * bool(result.case)
    if result.message or result.demand is None or result.resistance is None:
        return f"{result.message.rstrip('.')}{',' * bool(case)}{case}.{_broken(run.trace(result), units)}"
    figures = f"{cell_text(result.demand, units)} against {cell_text(result.resistance, units)}, "
    figures *= bool(result.demand.kind.si)
    return f"{result.criterion}: {figures}a utilisation of {format_utilisation(result.utilisation)}{case}."


def _asks(outcome: Outcome, reason: int) -> bool:
    """A load that nothing verifies is also named as missing, but by no check."""
    return bool(outcome.check and outcome.reasons[reason][1])


def reasons(run: Run) -> list[str]:
    """The worst failures, each with what would help; and then each other message once, with its members. What is
    only for want of an input is left to `lacking`."""
    table = run.results
    at = table.governing[table.status[table.governing] > Status.PASS.rank]
    worst = most_serious(run, at[table.status[at] == Status.FAIL.rank].tolist(), _MOST_FAILURES, ranking=True)
    said_in_full = [
        f"{subject_name(result)}, {check_name(run, result)}. {failure(run, result)} {run.remedy(result)}".strip()
        for result in map(table.__getitem__, worst)
    ]
    at = np.setdiff1d(at, worst)
    found: dict[tuple[str, str], list[str]] = {}
    for number in np.unique(table.batch[at]):
        outcome, mine = table.batches[number].outcome, at[table.batch[at] == number]
        codes, check = outcome.reason[table.row[mine]], check_name(run, table[int(mine[0])]) * bool(outcome.check)
        for reason in np.unique(codes):
            if _asks(outcome, reason) and (table.status[mine[codes == reason]] == Status.NOT_CHECKED.rank).all():
                continue
            names = (table.subjects[subject][0] for subject in table.subject[mine[codes == reason]].tolist())
            message = outcome.reasons[reason][0] or "The demand exceeds the resistance."
            if np.count_nonzero(codes == reason) == 1 and len(at) <= _MOST_FAILURES:
                message += _broken(run.trace(table[int(mine[codes == reason][0])]), run.appearance.units)
            found.setdefault((check, message), []).extend(names)
    return said_in_full + [
        f"{', '.join(filter(None, (some(list(dict.fromkeys(names)), 4), check)))}: {message}"
        for (check, message), names in found.items()
    ]


def lacking(run: Run) -> list[str]:
    """Each message that asks for inputs, once, with its members and its checks."""
    table = run.results
    at = table.governing[table.status[table.governing] == Status.NOT_CHECKED.rank]
    found: dict[str, tuple[dict[str, None], dict[str, None]]] = {}
    for number in np.unique(table.batch[at]):
        outcome, mine = table.batches[number].outcome, at[table.batch[at] == number]
        codes = outcome.reason[table.row[mine]]
        for reason in (reason for reason in np.unique(codes) if _asks(outcome, reason)):
            names, checks = found.setdefault(outcome.reasons[reason][0], ({}, {}))
            names |= dict.fromkeys(table.subjects[i][0] for i in table.subject[mine[codes == reason]].tolist())
            checks[check_name(run, table[int(mine[0])])] = None
    sentences = []
    for message, (names, checks) in found.items():
        which = plural(len(checks), "check") if len(checks) > 1 else next(iter(checks))
        sentences.append(f"{', '.join(filter(None, (some(list(names), 4), which)))}: {message}")
    return sentences


def to_be_given(run: Run) -> list[str]:
    """What the project lacks, in an engineer's words."""
    spoken = {used.label: said(used.label) for used in run.standards}
    found: dict[str, list[str]] = {}
    for one in run._additions():
        names = [spoken.get(name, name) for name in dict.fromkeys(one.places.values())]
        found.setdefault(some(names, 4), []).extend(f"{t[0].lower()}{t[1:]}" for t in one.titles)
    sentences = [f"Still to be given for {names}: {'; '.join(titles)}." for names, titles in found.items() if titles]
    return sentences or lacking(run)


def check_name(run: Run, result: Result) -> str:
    several = len(run.standards) > 1 and result.standard
    return f"{result.title}, {said(result.standard)}" if several else result.title


def left_out(run: Run) -> list[str]:
    """The loads that were left out, with those that share their members and their reason in one sentence."""
    found: dict[tuple[str, str], list[str]] = {}
    for item in run.left_out:
        found.setdefault((some(item.members, 4), said(item.reason)), []).append(item.load)
    return [f"{members}: {'; '.join(loads)}: {reason}." for (members, reason), loads in found.items()]


def short_origins(origins: Sequence[str], home: str) -> tuple[list[str], str]:
    """A line of the file `home` is given alone. So is a cell of the commonest table, which the note then names."""
    tables = Counter(origin.rpartition(", cell ")[0] for origin in origins if ", cell " in origin)
    common = next((name for name, count in tables.most_common(1) if count > 1), "")
    origins = [origin.removeprefix("calculation: ") for origin in origins]
    short = [
        origin.removeprefix(f"{common}, ")
        if origin.startswith(f"{common}, cell ")
        else origin.removeprefix(f"{home}, ")
        for origin in origins
    ]
    return short, f"Cells of {common}." if common else ""


def tabulated(
    inputs: Sequence[Given], units: System = "SI"
) -> tuple[list[Given], list[tuple[Listing, list[Itemised]]]]:
    """The single inputs, and a table for each list of records with the inputs in it."""
    single: list[Given] = []
    lists: dict[str, list[Itemised]] = {}
    for given in inputs:
        if not isinstance(given, Itemised):
            single.append(given)
        elif given.item:
            lists.setdefault(given.table, []).append(given)
        else:
            single.append(replace(given, description=f"{given.table}: {given.description}"))
    return single, [(_items(title, found, units), found) for title, found in lists.items()]


def _items(title: str, inputs: Sequence[Itemised], units: System) -> Listing:
    columns: dict[str, dict[int, Cell]] = {}
    for given in inputs:
        nature = f" ({given.nature})" if given.nature not in given.description.lower() else ""
        columns.setdefault(f"{given.description}{nature} {given.column}".strip(), {})[given.item] = given.value
    for column in columns.values():
        if any(in_feet(cell, units) is not cell for cell in column.values()):
            column |= {item: Value(v.magnitude, KINDS["span"]) for item, v in column.items() if isinstance(v, Value)}
        column |= {item: input_text(text, units) for item, text in column.items() if isinstance(text, str)}
    items = sorted({given.item for given in inputs})
    rows = [(str(item), *(column.get(item) for column in columns.values())) for item in items]
    assumed = [g.symbol or f"{g.description.lower()} of item {g.item}" for g in inputs if g.origin == "assumed"]
    return Listing(title, ("i", *columns), rows, f"Assumed: {', '.join(assumed)}." if assumed else "")


def outputs_text(result: Result, units: System, most: int = 3) -> str:
    """The first outputs, which stand in for the utilisation of a result that has no demand."""
    outputs = list(result.outputs.items())[:most]
    return ", ".join(f"{name.replace('_', ' ')} {cell_text(value, units)}" for name, value in outputs)


def as_typed(value: Any) -> str:
    """An input that has not been read, such as a list of records, without Python's quotation marks."""
    if isinstance(value, Mapping):
        return f"({', '.join(f'{key} {as_typed(inner)}' for key, inner in value.items())})"
    if not isinstance(value, list | tuple):
        return str(value)
    table = any(isinstance(row, list | tuple) for row in value)
    return f"a table of {len(value) - 1} rows" if table else ", ".join(map(as_typed, value))


def one_line(item: Any) -> str:
    """A run, result, section or figure as a notebook lists it among others."""
    if isinstance(item, Run):
        parts = [item.title.project, VERDICTS[item.status], tally(item)]
    elif isinstance(item, Result):
        found = outputs_text(item, item._run.units if item._run else "SI")
        number = found if item.utilisation is None else format_utilisation(item.utilisation)
        parts = [subject_name(item), item.check, item.case, f"{VERDICTS[item.status]} {number}".strip()]
    else:
        parts = [getattr(item, name, "") for name in ("id", "title", "text")]
    return f"<{type(item).__name__}: {', '.join(filter(None, parts))}>"


class ColumnFormat(NamedTuple):
    """The unit that all of a column's values share, if any; whether it holds numbers; and their common decimals."""

    unit: str = ""
    numeric: bool = False
    decimals: int | None = None


def _number(cell: Value | float, units: System) -> float:
    return cell.to(cell.kind.unit(units)) if isinstance(cell, Value) else cell


def cell_text(cell: Cell, units: System, column: ColumnFormat | None = None) -> str:
    """In a column, the unit that its heading gives is left out."""
    if isinstance(cell, Value | float):
        number = _number(cell, units)
        if column and column.decimals is not None and math.isfinite(number):
            return f"{number + 0.0:.{column.decimals}f}".replace("-", "−")
        if isinstance(cell, Value) and not (column and column.unit):
            return f"{format_number(number, spare=False)} {cell.kind.unit(units)}".rstrip()
        return "–" if number != number else format_number(number, spare=False)
    if isinstance(cell, Utilisation):
        return format_utilisation(cell.value)
    if isinstance(cell, Symbol):
        return cell.name
    if isinstance(cell, Several):
        return cell.show(units)
    if isinstance(cell, bool | np.bool_):
        return "yes" if cell else "no"
    return "–" if cell is None else said(cell) if isinstance(cell, str) else str(cell)


def in_feet(value: Any, units: System) -> Any:
    """A length that a US engineer would give in feet."""
    long = units == "US" and isinstance(value, Value) and value.kind == KINDS["length"] and value.to("in") > _LONG
    return Value(value.magnitude, KINDS["span"]) if long else value


def input_text(value: Cell, units: System) -> str:
    """An input keeps all the figures that it was given with. A choice is said in words."""
    if isinstance(value, Value):
        feet = in_feet(value, units)
        return value.show(units) if feet is value else f"{feet.show(units)} ({value.show(units)})"
    return text.replace("_", " ") if _CHOICE.fullmatch(text := cell_text(value, units)) else text


def _decimals(numbers: Sequence[float]) -> int | None:
    """Enough to write short numbers exactly, and otherwise for four figures of the smallest. None if sizes differ."""
    sizes = [abs(number) for number in numbers if number and math.isfinite(number)]
    if len(sizes) < 2 or not 1e-3 <= min(sizes) <= max(sizes) < min(1e6, 100 * min(sizes)):
        return None
    exact = max(len(format_number(size).partition(".")[2]) for size in sizes)
    short = all(math.isclose(float(f"{size:.3e}"), size, rel_tol=1e-11) for size in sizes)
    return exact if short else max(3 - math.floor(math.log10(min(sizes))), 0)


def column_formats(listing: Listing, units: System) -> list[ColumnFormat]:
    formats = []
    for index in range(len(listing.columns)):
        cells = [row[index] for row in listing.rows if index < len(row) and row[index] not in (None, "")]
        numbers = [cell for cell in cells if isinstance(cell, Value | float | int | np.number)]
        found = {cell.kind.unit(units) if isinstance(cell, Value) else "" for cell in numbers}
        written = index and cells and all(isinstance(cell, str) and _WRITTEN_NUMBER.fullmatch(cell) for cell in cells)
        numeric = bool(written) or len(numbers) > 1 or 2 * len(numbers) > len(cells)
        if len(found) == 1 and not any(isinstance(cell, Utilisation) for cell in cells):  # else rows differ in kind
            decimals = _decimals([_number(cell, units) for cell in numbers if isinstance(cell, Value | float)])
            formats.append(ColumnFormat(found.pop(), numeric, decimals))
        else:
            formats.append(ColumnFormat("", numeric))
    return formats
