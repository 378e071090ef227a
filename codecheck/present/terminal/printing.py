"""Runs, calculations and blocks in a terminal. Piped output is plain, and nothing is ever cut short."""

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from codecheck.present import words
from codecheck.results.blocks import Cell, Listing, Paragraph, Utilisation
from codecheck.results.figures import Chart
from codecheck.results.maths import as_text, typeset
from codecheck.results.result import Block, Caution, Result, Section, Step
from codecheck.results.run import Run
from codecheck.results.values import format_utilisation, said
from codecheck.results.verdicts import Status
from codecheck.units import System

_COLOURS = {
    Status.INFO: "cyan",
    Status.PASS: "green",
    Status.NOT_CHECKED: "yellow",
    Status.OUT_OF_SCOPE: "yellow",
    Status.FAIL: "red",
    Status.ERROR: "magenta",
}
_MOST_ROWS, _MOST_ITEMS, _MOST_LISTED = 60, 12, 200
_UNBOUNDED = 100_000
_FILL = " (fill in each <value>; a line that starts with # may not be needed)"


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """A reader that stops early, as `head` does, must not stop the reports from being written."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _console() -> Console:
    console = _Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal and not console.is_jupyter:
        console.width = _UNBOUNDED
    return console


def _text(text: str, style: str = "") -> Text:
    return Text(words.printable(text), style)


def _say(console: Console, *parts: Text | str, indent: int = 0) -> None:
    line = Text.assemble(*(_text(part) if isinstance(part, str) else part for part in parts))
    if console.width == _UNBOUNDED or not indent:
        console.print(Text(" " * indent) + line, soft_wrap=console.width == _UNBOUNDED)
    else:
        console.print(Padding(line, (0, 0, 0, indent), expand=False))


def _table(console: Console, columns: Sequence[str], rows: Sequence[Sequence[Text]], right: Iterable[int] = ()) -> None:
    """Text wraps between words. A table that is still too wide overruns the window, and keeps every character."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, show_header=any(columns))
    numeric, needed = set(right), 0
    for index, column in enumerate(columns):
        cells = [row[index].plain for row in rows]
        whole = index in numeric or any("█" in cell or "░" in cell for cell in cells)
        pieces = [*column.split(), *(cells if whole else (word for cell in cells for word in cell.split()))]
        least = max((Text(piece).cell_len for piece in pieces), default=0)
        needed += least + 2
        table.add_column(
            _text(column), justify="right" if index in numeric else "left", min_width=least, overflow="fold"
        )
    for row in rows:
        table.add_row(*row)
    width = console.width
    console.width = max(width, needed)
    if width == _UNBOUNDED:
        lines = console.render_lines(table, pad=False)
        console.out("\n".join("".join(segment.text for segment in line).rstrip() for line in lines))
    else:
        console.print(table, crop=False)
    console.width = width


def _verdict(status: Status) -> Text:
    return Text(words.VERDICTS[status].upper(), f"bold {_COLOURS[status]}")


def _bar(utilisation: float | None, status: Status) -> Text:
    if utilisation is None or utilisation != utilisation:
        return Text("")
    filled = 10 if utilisation >= 1 else min(round(10 * max(utilisation, 0)), 9)
    bar = Text("█" * filled, _COLOURS[status]) + Text("░" * (10 - filled), "dim")
    return Text.assemble(bar, f" {format_utilisation(utilisation)}")


def _list(
    console: Console, title: str, items: Sequence[str], style: str = "yellow", most: int | None = _MOST_ITEMS
) -> None:
    if items:
        console.print()
        _say(console, _text(title, f"bold {style}"))
        for item in items[:most]:
            for number, line in enumerate(_text(item).wrap(console, max(console.width - 4, 20))):
                console.out(f"  {' ' if number else '-'} {line.plain.rstrip()}")
        if most and len(items) > most:
            _say(console, _text(f"and {len(items) - most:,} more, in the report (-o FILE)", "dim"), indent=2)


def _caution(caution: Caution, units: System) -> str:
    value = "" if caution.value is None else words.input_text(caution.value, units)
    stated = " = ".join(filter(None, (caution.symbol, value)))
    key = f" [overrides.{caution.key}]" if caution.key and caution.form == "unconfirmed" else ""
    key += f"; {caution.confirmation}" if caution.confirmation else ""
    return f"{caution.description}{f': {stated}' if stated else ''}{f' ({caution.ref})' if caution.ref else ''}{key}"


def _governing_table(console: Console, run: Run) -> None:
    table, units = run.results, run.appearance.units
    every = len(table.governing) <= _MOST_ROWS
    candidates = (table.governing if every else table.summary).tolist()
    many = len(candidates) > _MOST_ROWS
    results = [table[i] for i in words.most_serious(run, candidates, 25 if many else _MOST_ROWS, ranking=many)]
    rows, previous = [], None
    for result in results:
        name = words.subject_name(result)
        own = result.check.partition(".")[0] == result.standard or not result.standard
        found = _bar(result.utilisation, result.status)
        if result.status is Status.INFO:
            found = _text(words.outputs_text(result, units, 1))
        check = _text(result.check if own else f"{result.check} ({result.standard})")
        rows.append(
            [
                _text("" if name == previous else name, "bold"),
                check,
                _text(said(result.case)),
                found,
                _verdict(result.status),
            ]
        )
        previous = name
    console.print()
    _table(console, ("Member", "Check", "Governing case", "Utilisation", "Verdict"), rows)
    if len(results) < len(candidates):
        shown = f"The {len(results)} most critical of {len(candidates):,} are shown."
        _say(console, _text(f"{shown} For all of them, add -o results.xlsx; for some, --member GLOB.", "dim"))
    elif not every:
        _say(
            console,
            _text("The governing check of each is shown. For every check, add --member GLOB or -o FILE.", "dim"),
        )


def _lines(console: Console, lines: Iterable[str]) -> None:
    """They are to be pasted, so only the terminal may wrap them."""
    for line in lines:
        typed, mark, remark = line.partition("  # ") if line.lstrip()[:1] != "#" else ("", "", line)
        console.print(Text("    ") + _text(typed) + _text(mark + remark, "dim"), soft_wrap=True)


def _additions(console: Console, run: Run) -> None:
    if found := run._additions():
        console.print()
        _say(console, _text("To add", "bold yellow"), _FILL)
    for one in found:
        _say(
            console, f"{one.where} {words.some(list(one.places)) if one.in_table else ', '.join(one.places)}:", indent=2
        )
        _lines(console, one.lines)


def print_lacking(lines: Sequence[str]) -> None:
    """The arguments that a command lacks."""
    if lines:
        _say(console := _console(), _text("\nTo add", "bold yellow"), _FILL)
        _lines(console, lines)


def print_run(run: Run) -> None:
    """The verdict, the governing cases, whatever needs the engineer's attention, and the sections."""
    console, units = _console(), run.appearance.units
    if run.title.project:
        _say(console, _text(run.title.project, "bold"))
    if len(run.results) or run.status is not Status.INFO:
        _say(console, _verdict(run.status), f"  {words.tally(run)}".rstrip())
    if len(run.results):
        _governing_table(console, run)
    _list(console, "Did not pass", words.reasons(run), "red")
    _list(console, "Not checked", words.lacking(run), most=None)
    _additions(console, run)
    _list(console, "Loads not verified", words.left_out(run))
    _list(console, "Notices", run.notices)
    warnings = run.warnings().items()
    _list(console, "Warnings", [f"{words.some(names, 4) or label}: {text}" for (label, text), names in warnings])
    cautions = run.cautions()
    for form in ("unconfirmed", "overridden", "corrected", "confirmed"):
        title = "To confirm against the source" if form == "unconfirmed" else form.capitalize()
        _list(console, title, [f"{label}: {_caution(c, units)}" for label, c in cautions if c.form == form])
    if assumed := list(dict.fromkeys(c.key or c.description for _, c in cautions if c.form == "assumed")):
        console.print()
        _say(console, _text("Assumed", "bold"), f" (values in the report): {words.some(assumed, _MOST_ITEMS)}")
    _list(console, "Faults", run.faults, "magenta")
    _blocks(console, run.sections, units, traced=False)


def _step(console: Console, step: Step, units: System) -> None:
    indent, line = 2 + 2 * step.depth, typeset(step, units)
    if step.block is not None:
        _blocks(console, [step.block], units)
        return
    margin = _text(f"  [{step.ref}]" if step.ref else "", "dim")
    if step.basis in words.FLAGGED:
        margin += Text(f"  {step.basis.upper()}", "bold yellow")
    elif step.basis and step.form in ("constant", "lookup"):
        margin += Text(f"  {words.BASES[step.basis]}", "dim")
    if step.description or margin:
        title = step.form == "heading"
        _say(console, _text(step.description + ":" * title, "bold" if title else "dim"), margin, indent=indent)
    sides = [as_text(part) for part in (line.formula, line.substituted) if part]
    results = [as_text(result) for result in line.results]
    if step.form == "limit":
        outcome = Text("met", "green") if step.holds else Text("OUTSIDE THE LIMIT", "bold red")
        _say(console, ": ".join(sides), "  ", outcome, indent=indent + 2)
    elif step.form == "solve":
        _say(console, ": ".join(sides), indent=indent + 2)
        _say(console, f"so {step.symbol} = ", _text(" = ".join(results), "bold"), indent=indent + 2)
    elif results:
        lead = "".join(f"{part} = " for part in (step.symbol, *sides) if part)
        judged = step.form == "verification"
        verdict = Text("  ") + _verdict(Status.PASS if step.holds else Status.FAIL) if judged else ""
        _say(console, lead, _text(" = ".join(results), "bold"), verdict, indent=indent + 2)
    for remark in line.remarks:
        _say(console, _text(as_text(remark), "dim italic"), indent=indent + 2)


def _result(console: Console, result: Result, units: System) -> None:
    labels = ", ".join(filter(None, (result.check, words.subject_name(result), said(result.case))))
    _say(console, _text(result.title, "bold"), _text(f"  {labels}" if labels else "", "dim"))
    if result.source and result.source.title:
        _say(console, _text(result.source.title, "dim"))
    inputs, lists = words.tabulated(result.inputs, units)
    if inputs:
        console.print()
        rows = [
            [
                _text(g.description or g.name),
                _text(g.symbol),
                _text(words.input_text(g.value, units)),
                _text(g.origin, "dim"),
            ]
            for g in inputs
        ]
        _table(console, ("Input", "Symbol", "Value", "From" if any(g.origin for g in inputs) else ""), rows)
    _blocks(console, [listing for listing, _ in lists], units)
    if result.steps:
        console.print()
    for step in result.steps:
        _step(console, step, units)
    _list(console, "Warnings", result.warnings)
    _list(
        console,
        "To confirm against the source",
        [_caution(c, units) for c in result.cautions if c.form == "unconfirmed"],
    )
    if result.steps or result.warnings:
        console.print()
    for name, value in result.outputs.items():
        _say(console, f"{name} = ", _text(value.show(units), "bold"))
    ending = [_bar(result.utilisation, result.status), _text(result.criterion), _text(result.message)]
    _say(console, Text("  ").join([_verdict(result.status), *filter(None, ending)]))


def print_result(result: Result, units: System = "SI") -> None:
    """The inputs, each step with its numbers, and the verdict."""
    _result(_console(), result, units)


def _cell(cell: Cell, units: System, column: words.ColumnFormat) -> Text:
    if not isinstance(cell, Utilisation):
        return _text(words.cell_text(cell, units, column))
    number = Text("" if cell.value is None else format_utilisation(cell.value), _COLOURS[cell.status])
    return (
        number
        if number and cell.status is Status.PASS
        else Text(" ").join(filter(None, [number, _verdict(cell.status)]))
    )


def _listing(console: Console, listing: Listing, units: System) -> None:
    formats = words.column_formats(listing, units)
    names = map(said, listing.columns)
    columns = [f"{name} ({unit})" if unit else name for name, (unit, *_) in zip(names, formats, strict=True)]
    shown = listing.rows if console.width == _UNBOUNDED else listing.rows[:_MOST_LISTED]
    rows = [[_cell(row[i] if i < len(row) else "", units, column) for i, column in enumerate(formats)] for row in shown]
    if listing.title:
        _say(console, _text(listing.title, "bold"))
    _table(console, columns, rows, [index for index, column in enumerate(formats) if column.numeric])
    if len(shown) < len(listing.rows):
        _say(console, _text(f"and {len(listing.rows) - len(shown):,} more rows, in the report (-o FILE)", "dim"))
    if listing.note:
        _say(console, _text(listing.note, "dim"))


def _blocks(
    console: Console, blocks: Iterable[Block], units: System, *, spaced: bool = True, traced: bool = True
) -> None:
    for block in blocks:
        if not isinstance(block, Section | Paragraph | Listing | Chart | Result):
            continue
        if spaced:
            console.print()
        spaced = True
        if isinstance(block, Section) and block.lengthy:
            _say(console, _text(f"In the report (-o FILE): {block.title}", "dim"))
        elif isinstance(block, Section):
            _say(
                console, _text(block.title, "bold underline"), *(("  ", _verdict(block.status)) if block.status else ())
            )
            _blocks(console, [*block.opening, *block.blocks], units, traced=traced)
        elif isinstance(block, Paragraph):
            _say(console, Text("Warning: " if block.warning else "", "bold yellow"), block.text)
        elif isinstance(block, Listing):
            _listing(console, block, units)
        elif isinstance(block, Chart):
            _say(console, _text(f"Chart in the PDF or HTML report: {block.title or block.y.label}", "dim"))
        elif traced:
            _result(console, block, units)
        else:
            _result(console, replace(block, inputs=(), steps=(), cautions=(), source=None), units)


def print_blocks(blocks: Iterable[Block], units: System = "SI") -> None:
    """Paragraphs, tables, sections and calculations. A chart is only named."""
    _blocks(_console(), blocks, units, spaced=False)
