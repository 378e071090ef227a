"""Checks structures against design standards and research models. The public API is `__all__` here and in
`codecheck.commands` and `codecheck.testing`.
"""

from codecheck.api import calc, checks, compare, diff, load, record, reliability, run, score
from codecheck.declarations.checks import Check, Question, check, derivation
from codecheck.declarations.extensions import (
    Aside,
    Command,
    DataSet,
    MemberSource,
    MemberType,
    Part,
    Standard,
    Starter,
    Study,
)
from codecheck.declarations.inputs import (
    Angle,
    Area,
    Force,
    Inputs,
    Length,
    LineLoad,
    Moment,
    Pressure,
    Ratio,
    Stress,
    UnitWeight,
    declare,
    measured_in,
)
from codecheck.declarations.loading import Action, ActionLevel, Combination, Loading, patterns
from codecheck.declarations.references import Expect, ReferenceCase
from codecheck.errors import CodecheckError, InputError, Origin, PluginError, suggest
from codecheck.formula.calculation import Calculation
from codecheck.formula.functions import (
    PI,
    clamp,
    cos,
    exp,
    log,
    magnitude,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
    total,
    where,
)
from codecheck.formula.items import TableCell
from codecheck.formula.roots import find_root
from codecheck.formula.tables import Scale, Table
from codecheck.formula.terms import Condition, Term, quantity
from codecheck.hooks import hookimpl
from codecheck.present.atomic import write_file
from codecheck.read.file_input import DataFile
from codecheck.read.model import Project
from codecheck.read.schedules.drafts import Draft
from codecheck.read.schedules.stated import Stated
from codecheck.read.schedules.supply import Supply
from codecheck.read.tables.declared import DataTable
from codecheck.results.blocks import Listing, Paragraph
from codecheck.results.figures import Arrow, Axis, Chart, DimensionLine, Label, Outline, Series, Sketch, Support
from codecheck.results.result import Result, Section
from codecheck.results.run import Run
from codecheck.results.values import Value
from codecheck.results.verdicts import Basis, Source, Status

__all__ = [
    "PI",
    "Action",
    "ActionLevel",
    "Angle",
    "Area",
    "Arrow",
    "Aside",
    "Axis",
    "Basis",
    "Calculation",
    "Chart",
    "Check",
    "CodecheckError",
    "Combination",
    "Command",
    "Condition",
    "DataFile",
    "DataSet",
    "DataTable",
    "DimensionLine",
    "Draft",
    "Expect",
    "Force",
    "InputError",
    "Inputs",
    "Label",
    "Length",
    "LineLoad",
    "Listing",
    "Loading",
    "MemberSource",
    "MemberType",
    "Moment",
    "Origin",
    "Outline",
    "Paragraph",
    "Part",
    "PluginError",
    "Pressure",
    "Project",
    "Question",
    "Ratio",
    "ReferenceCase",
    "Result",
    "Run",
    "Scale",
    "Section",
    "Series",
    "Sketch",
    "Source",
    "Standard",
    "Starter",
    "Stated",
    "Status",
    "Stress",
    "Study",
    "Supply",
    "Support",
    "Table",
    "TableCell",
    "Term",
    "UnitWeight",
    "Value",
    "calc",
    "check",
    "checks",
    "clamp",
    "compare",
    "cos",
    "declare",
    "derivation",
    "diff",
    "exp",
    "find_root",
    "hookimpl",
    "load",
    "log",
    "magnitude",
    "maximum",
    "measured_in",
    "minimum",
    "patterns",
    "quantity",
    "record",
    "reliability",
    "run",
    "score",
    "sin",
    "sqrt",
    "suggest",
    "tan",
    "total",
    "where",
    "write_file",
]
