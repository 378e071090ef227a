"""Everything that a run found, ready to be presented."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal, get_args

from codecheck.errors import InputError
from codecheck.results.blocks import Listing
from codecheck.results.figures import Sketch
from codecheck.results.input_file import InputFile
from codecheck.results.result import Caution, Given, Result, Section
from codecheck.results.services import RunView, Shown, services
from codecheck.results.table import ResultTable
from codecheck.results.values import Value
from codecheck.results.verdicts import STATUSES, Source, Status
from codecheck.units import System

Attachments = Literal["used", "all", "none"]
Detail = Literal["summary", "governing", "failures", "all"]
PdfEngine = Literal["weasyprint", "browser"]


@dataclass(frozen=True)
class TitleBlock:
    project: str = ""
    job: str = ""
    client: str = ""
    company: str = ""
    revision: str = ""
    date: str = ""
    by: str = ""
    checked: str = ""
    logo: InputFile | None = None


@dataclass(frozen=True)
class Appearance:
    """How a report looks. `detail` None chooses by the size of the project; `templates` is the user's folder.
    `pdf_engine` None is WeasyPrint where it can run, and a browser elsewhere."""

    units: System = "SI"
    paper: Literal["A4", "Letter"] = "A4"
    detail: Detail | None = None
    templates: Path | None = None
    plugin_templates: tuple[Path, ...] = ()
    attachments: Attachments = "used"
    pdf_engine: PdfEngine | None = None


@dataclass(frozen=True)
class StandardUsed:
    """A standard as the project selects it. `label` is what results call it; `factors` traces its load factors."""

    label: str
    title: str
    sources: tuple[Source, ...]
    options: tuple[Given, ...] = ()
    factors: Result | None = None
    combinations: Listing | None = None


@dataclass(frozen=True)
class Subject:
    """A material or member as it was described. `not_checked` pairs limit states and loads with the reason, and
    `workings` are the calculations by which a plugin supplied its values. `undrawn` says why its sketch broke.

    `per_length` has, for a member whose loads are given per length, that length for each check whose forces follow it.
    """

    name: str
    type: str
    description: str = ""
    material: str = ""
    inputs: tuple[Given, ...] = ()
    loads: Listing | None = None
    sketches: tuple[Sketch, ...] = ()
    not_checked: tuple[tuple[str, str], ...] = ()
    workings: tuple[Result, ...] = ()
    undrawn: str = ""
    per_length: Mapping[str, tuple[Value, str]] = field(default_factory=dict)


@dataclass(frozen=True)
class LeftOut:
    """A load that reached no verification, or none of one standard, on these members."""

    load: str
    reason: str
    members: Sequence[str]


@dataclass(frozen=True)
class Addition:
    """Lines that the project lacks, which `titles` say in an engineer's words. `places` has each place that lacks them,
    with the name of what is described there."""

    where: str
    lines: tuple[str, ...]
    titles: tuple[str, ...]
    in_table: bool
    places: Mapping[str, str] = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class Run(Shown):
    """The results of a project.

    `trace(result)` gives the same result with its inputs and steps, and `describe(name)` a material or member.
    `notices` concern the whole run, such as inputs that nothing used; `faults` name the plugins and studies that broke.
    `workings` are the calculations behind supplied values, each with the members that it serves.
    `undrawn` gathers the figures that broke, as traces and descriptions are asked for. `remedy(result)` says what would
    help a check that fails.
    """

    results: ResultTable
    trace: Callable[[Result], Result]
    describe: Callable[[str], Subject]
    title: TitleBlock = TitleBlock()
    appearance: Appearance = Appearance()
    standards: tuple[StandardUsed, ...] = ()
    materials: Sequence[str] = ()
    members: Sequence[str] = ()
    actions: Listing | None = None
    sections: tuple[Section, ...] = ()
    notices: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()
    files: tuple[InputFile, ...] = ()
    versions: Mapping[str, str] = field(default_factory=dict)
    left_out: tuple[LeftOut, ...] = ()
    workings: Sequence[tuple[Result, Sequence[str]]] = ()
    undrawn: list[str] = field(default_factory=list, compare=False)
    remedy: Callable[[Result], str] = field(default=lambda result: "", compare=False)
    _additions: Callable[[], Sequence[Addition]] = field(default=tuple, compare=False)

    def __post_init__(self) -> None:
        """Results and sections get the way to their traces, but not the run, which would then hold itself."""
        remarks = (remark for file in self.files for remark in file.remarks)
        object.__setattr__(self, "notices", tuple(dict.fromkeys((*self.notices, *remarks))))
        self.results.run = RunView(self.trace, self.appearance.units)
        for section in self.sections:
            section._attached(self.results.run)

    @property
    def status(self) -> Status:
        """The most serious verdict."""
        others = [section.status for section in self.sections if section.status] + [Status.ERROR] * bool(self.faults)
        return STATUSES[max([int(self.results.status.max(initial=0)), *(status.rank for status in others)])]

    def governing(self) -> list[Result]:
        """The governing case of each check on each material and member."""
        return [self.results[int(index)] for index in self.results.governing]

    def summary(self) -> list[Result]:
        """The one result that governs each material and member, in each of its conditions."""
        return [self.results[int(index)] for index in self.results.summary]

    def cautions(self) -> dict[tuple[str, Caution], list[str]]:
        """Each (standard, caution) of any case, with the materials and members that it touches: none, if it is of the
        load combinations."""
        return self._touched(lambda found: found.cautions)

    def warnings(self) -> dict[tuple[str, str], list[str]]:
        """Each (standard, warning) of any case, with the materials and members that it touches."""
        return self._touched(lambda found: found.warnings)

    def _touched(self, items: Callable[[Any], Any]) -> dict[Any, list[str]]:
        """`items` gives those of a result, or those of an outcome with their rows."""
        found: dict[Any, set[int]] = {}
        for batch in sorted(self.results.batches, key=lambda batch: batch.order):
            for item, rows in items(batch.outcome).items():
                found.setdefault((batch.standard, item), set()).update(batch.subjects[rows].tolist())
        named = {key: [self.results.subjects[i][0] for i in sorted(at)] for key, at in found.items() if at}
        for result, members in self.workings:
            for item in items(result):
                named.setdefault((result.standard, item), []).extend(members)
        for used in self.standards:
            named |= {(used.label, item): [] for item in (items(used.factors) if used.factors else ())}
        return {key: list(dict.fromkeys(names)) for key, names in named.items()}

    def to_dict(self) -> dict[str, Any]:
        """The results as they are saved in JSON."""
        return services.data(self)

    def write(
        self, *paths: str | PathLike[str], attachments: Attachments | None = None, pdf_engine: PdfEngine | None = None
    ) -> None:
        """Writes a report for each path, in the format of its suffix: .pdf, .html, .json, .csv or .xlsx.

        `attachments` is what a PDF carries: "used", "all" or "none". `pdf_engine` is "weasyprint" or "browser"; by
        default a browser prints only where WeasyPrint cannot run. Any loss is told by a warning.
        """
        chosen: dict[str, Any] = {}
        for name, value, kind in (("attachments", attachments, Attachments), ("pdf_engine", pdf_engine, PdfEngine)):
            if value not in (None, *get_args(kind)):
                raise InputError(f"{name} is {value!r}: choose from {', '.join(get_args(kind))}.")
            chosen |= {name: value} if value else {}
        run = replace(self, appearance=replace(self.appearance, **chosen)) if chosen else self
        services.write(run, [Path(path) for path in paths])
