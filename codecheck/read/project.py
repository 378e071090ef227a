"""Reads a project file."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from codecheck.declarations.extensions import MemberSource, Study
from codecheck.declarations.fields import word
from codecheck.errors import InputError, Origin, PluginError, Problem, suggest
from codecheck.formula.confirmations import Confirmations, applying
from codecheck.read.confirmed import read_confirmed
from codecheck.read.context import Context, Keys, Locate, under
from codecheck.read.contributions import Contributions
from codecheck.read.documents.reader import read_document
from codecheck.read.files import Files
from codecheck.read.header import read_actions, read_appearance, read_selections, read_title
from codecheck.read.implied import refuse_contradictions, with_implied
from codecheck.read.members import EntryReader
from codecheck.read.model import Entry, Project
from codecheck.registry import Registry, installed

FORMAT = 1
KEYS = (
    "format",
    "title",
    "report",
    "decimal",
    "standards",
    "actions",
    "materials",
    "members",
    "tables",
    "studies",
    "checked_elsewhere",
    "confirmed",
)


def read_project(
    source: str | PathLike[str] | Mapping[str, Any], registry: Registry | None = None, *, listing: bool = False
) -> Project:
    """A project from a YAML, TOML or JSON file, or from the same data as a mapping. Raises InputError.

    One that is read for `listing` its unconfirmed items has `confirmations`, even if it names no file of them.
    """
    return read_data(*_open(source, registry or installed()), listing=listing)


def read_data(context: Context, data: Any, locate: Locate, *, listing: bool = False) -> Project:
    """The same, from a document that is already open."""
    if not isinstance(data, Mapping):
        raise InputError(Problem("this is not a project file. `codecheck init` writes one to start from.", locate(())))
    named = next((value for key, value in data.items() if word(key) == "confirmed"), None)
    office = read_confirmed(named, context, under(locate, "confirmed"), listing=listing)
    with applying(office):
        return _read(context, data, locate, office, {})


def _read(
    context: Context, data: Any, locate: Locate, office: Confirmations | None, varied: Mapping[str, Mapping[str, Any]]
) -> Project:
    sources = {} if data.keys() <= set(KEYS) else keyed_sources(context.registry)
    top = context.mapping(data, locate, [*KEYS, *sources])
    _check_top(top, [*KEYS, *sources], context, locate)
    sources = {key: source for key, source in sources.items() if key in top}

    def part(key: str) -> tuple[Any, Context, Locate]:
        return top.get(key), context, under(locate, key)

    title, appearance = read_title(*part("title")), read_appearance(*part("report"))
    selections, actions = read_selections(*part("standards")), read_actions(*part("actions"))
    written = {key: context.mapping(top.get(key), under(locate, key)) for key in ("materials", "members")}
    reader = EntryReader(context, {k: s.scope for k, s in selections.items()}, actions, written["materials"])
    given = Contributions()
    if supplied := bool(top.get("tables") or sources):
        from codecheck.read.schedules.gathering import gather

        materials, members = gather(top, sources, reader, written, locate, given, selections, varied)
    else:
        materials, members = (_entries(reader, key, bodies, locate) for key, bodies in written.items())
        materials = {name: with_implied(entry, selections.values(), context) for name, entry in materials.items()}
    refuse_contradictions(members.values(), materials, context)
    for name in members.keys() & materials.keys():
        context.complain(members[name].written.locate(()), f"a material is also named '{name}': rename one")
    elsewhere = reader.elsewhere(top.get("checked_elsewhere"), under(locate, "checked_elsewhere"))
    studies = tuple((_confirming(study, office), origin) for study, origin in _studies(*part("studies")))
    if not (top.get("studies") or (top.get("standards") and (any(written.values()) or supplied))):
        context.complain(locate(()), "there is nothing to check: give standards, with materials or members")
    elif supplied and not (context.problems or members or materials or studies):
        context.complain(locate(()), "there is nothing to check: no member or material was found")
    if context.problems:  # a plugin that broke may be their cause
        context.problems += map(Problem, context.registry.doubts)
    context.raise_problems()
    parts = (title, appearance, selections, actions, materials, members, studies, tuple(given.notices))
    again = partial(_again, context, data, locate, office) if given.drafted else None
    return Project(context.registry, context.files, *parts, context.decimal, elsewhere, given, again, office)


def _again(
    context: Context, data: Any, locate: Locate, office: Confirmations | None, varied: Mapping[str, Mapping[str, Any]]
) -> Project:
    with applying(office):
        return _read(replace(context, problems=[]), data, locate, office, varied)


def _confirming(study: Study, office: Confirmations | None) -> Study:
    """The checks that a study calls directly take the project's confirmations too, whoever runs it."""
    return study.model_copy(update={"run": applying(office)(study.run)}) if office else study


def keyed_sources(registry: Registry) -> dict[str, type[MemberSource]]:
    """The keys that plugins add to the top of a project."""
    sources = {source.key: source for source in registry.member_sources.values() if source.key}
    for key in sources.keys() & set(KEYS):
        raise PluginError(f"{sources[key].__name__} claims the key '{key}', which every project has. Choose another.")
    return sources


def _entries(reader: EntryReader, key: str, bodies: Mapping[str, Any], locate: Locate) -> dict[str, Entry]:
    read = (reader.read(k, body, under(locate, key, k), material=key == "materials") for k, body in bodies.items())
    return {entry.name: entry for entry in read if entry}


def _open(source: str | PathLike[str] | Mapping[str, Any], registry: Registry) -> tuple[Context, Any, Locate]:
    if isinstance(source, Mapping):
        return (
            Context(registry, Files(Path.cwd()).confine()),
            source,
            lambda keys: Origin(field=".".join(map(str, keys))),
        )
    path = Path(source)
    if not path.is_file():
        Files(Path()).read(path)  # raises the error, with the path as it was typed
    files = Files(path.parent)
    document = read_document(files.read(path.name))
    files.confine()
    context = Context(registry, files, problems=list(document.problems))
    return context, document.data, lambda keys: document.locate(as_typed(document.data, keys))


def as_typed(data: Any, keys: Keys) -> Keys:
    """A path with its keys spelled as the file spells them."""
    if not keys or not isinstance(data, dict | list):
        return keys
    key = keys[0]
    if isinstance(data, list):
        return (key, *as_typed(data[key], keys[1:])) if isinstance(key, int) and key < len(data) else keys
    typed = key if key in data else next((k for k in data if word(k) == word(key)), key)
    return (typed, *as_typed(data.get(typed), keys[1:]))


def _check_top(top: dict[str, Any], known: list[str], context: Context, locate: Locate) -> None:
    version = str(top.get("format")).strip()
    if version.isdecimal() and int(version) > FORMAT:
        message = f"format {version} is newer than this codecheck, which reads format {FORMAT}. Upgrade codecheck."
        raise InputError(Problem(message, locate(("format",))))
    if version != str(FORMAT):
        context.complain(locate(("format",)), f"begin the file with the line 'format: {FORMAT}'")
    for key in top.keys() - set(known):
        context.complain(locate((key,)), f"'{key}' is not a known key. {suggest(key, known, most=20)}")
    decimal = top.get("decimal")
    if decimal in (None, ".", ","):
        context.decimal = decimal
    else:
        context.complain(locate(("decimal",)), 'write "." or ",", in quotation marks')


def _studies(data: Any, context: Context, locate: Locate) -> tuple[tuple[Study, Origin], ...]:
    if not isinstance(data, list | None):
        context.complain(locate(()), "expected a list, each entry beginning with '- type:'")
        return ()
    studies = []
    for index, entry in enumerate(data or ()):
        here, types = under(locate, index), context.registry.studies
        body = context.mapping(entry, here, ("type",))
        if (kind := word(body.pop("type", ""))) not in types:
            problem = f"'{kind}' is not a type of study" if kind else "give the type of study"
            context.complain(here(("type",)), f"{problem}. {suggest(kind, types, most=30)}")
        elif study := context.validate(types[kind], body, here):
            studies.append((study, here(())))
    return tuple(studies)
