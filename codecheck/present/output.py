"""Chooses the writer for each output file."""

from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from codecheck.errors import InputError, Origin, Problem, suggest
from codecheck.present.atomic import check_target, write_file
from codecheck.present.saved import as_json
from codecheck.results.run import Appearance, Run

# Each writer takes a run and returns the file's bytes, and tells of any loss by an OutputWarning.
# It is imported only when it is needed.
_WRITERS = {
    ".json": ("saved", "json_report"),
    ".csv": ("spreadsheet.csv_file", "csv_report"),
    ".xlsx": ("spreadsheet.xlsx_file", "xlsx_report"),
    ".html": ("report.html", "html_report"),
    ".pdf": ("pdf.writer", "pdf_report"),
}


def check_outputs(paths: Iterable[Path], inputs: Iterable[Path] = (), appearance: Appearance | None = None) -> None:
    """Refuses a path that cannot be written, or that a run reads, before any long work."""
    inputs = list(inputs)
    for path in paths:
        if path.suffix.lower() not in _WRITERS:
            message = f"the suffix '{path.suffix}' names no output format. {suggest(path.suffix, _WRITERS)}"
            raise InputError(Problem(message, Origin(str(path))))
        check_target(path, inputs)
        if path.suffix.lower() == ".html":
            from codecheck.present.report.templates import refuse_template

            refuse_template(path, appearance or Appearance())


def rendered(run: Run, suffix: str) -> bytes:
    module, name = _WRITERS[suffix.lower()]
    writer: Callable[[Run], bytes] = getattr(import_module(f"codecheck.present.{module}"), name)
    return writer(run)


def write(run: Run, paths: Sequence[Path], data: Callable[[], Any] | None = None) -> None:
    """One output that cannot be written does not stop the others. `data` replaces what a .json file holds."""
    inputs = [file.path for file in run.files]
    check_outputs(paths, inputs, run.appearance)
    problems: list[Problem] = []
    for path in paths:
        try:
            own = data and path.suffix.lower() == ".json"
            write_file(path, as_json(data()).encode() if data and own else rendered(run, path.suffix), inputs=inputs)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
