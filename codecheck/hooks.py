"""The hooks that plugins implement. Each returns a list of what the plugin contributes."""

from collections.abc import Iterable
from pathlib import Path

import pluggy

from codecheck.declarations.checks import Check
from codecheck.declarations.extensions import (
    Aside,
    Command,
    DataSet,
    MemberSource,
    MemberType,
    Standard,
    Starter,
    Study,
)
from codecheck.declarations.references import ReferenceCase

API_VERSION = 1

hookimpl = pluggy.HookimplMarker("codecheck")
_hookspec = pluggy.HookspecMarker("codecheck")


@_hookspec
def codecheck_checks() -> Iterable[Check]:
    """Checks."""
    raise NotImplementedError


@_hookspec
def codecheck_standards() -> Iterable[Standard]:
    """Titles of standards, and their load-combination rules."""
    raise NotImplementedError


@_hookspec
def codecheck_member_types() -> Iterable[MemberType]:
    """Types of member and of material."""
    raise NotImplementedError


@_hookspec
def codecheck_member_sources() -> Iterable[type[MemberSource]]:
    """Types of table, and keys of a project, that supply members and their loads."""
    raise NotImplementedError


@_hookspec
def codecheck_data_sets() -> Iterable[DataSet]:
    """Tables of tests."""
    raise NotImplementedError


@_hookspec
def codecheck_reference_cases() -> Iterable[ReferenceCase]:
    """Answers that the checks must reproduce."""
    raise NotImplementedError


@_hookspec
def codecheck_asides() -> Iterable[Aside]:
    """Further figures for comparisons."""
    raise NotImplementedError


@_hookspec
def codecheck_studies() -> Iterable[type[Study]]:
    """Types of entry under `studies:` in a project."""
    raise NotImplementedError


@_hookspec
def codecheck_starters() -> Iterable[Starter]:
    """Projects to start from."""
    raise NotImplementedError


@_hookspec
def codecheck_commands() -> Iterable[Command]:
    """Subcommands."""
    raise NotImplementedError


@_hookspec
def codecheck_templates() -> Iterable[Path]:
    """Folders of report templates, searched after the project's and before the built-in ones."""
    raise NotImplementedError
