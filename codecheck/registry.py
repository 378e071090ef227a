"""Loads plugins and indexes what they contribute."""

import importlib.util
import inspect
import re
import sys
from collections.abc import Callable, Iterable
from functools import cache, cached_property
from importlib.metadata import EntryPoint, entry_points, version
from operator import attrgetter
from os import PathLike
from pathlib import Path
from typing import Any

import pluggy

from codecheck import hooks
from codecheck.blame import blame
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
from codecheck.errors import InputError, PluginError, suggest
from codecheck.results.input_file import InputFile

DISTRIBUTION = "masonry-codecheck"


class Registry:
    """The installed plugins, and any others that are passed as modules, objects or paths of `.py` files.

    A plugin that breaks is named in `faults`, and the rest still work. `files` are the plugin files that were loaded.
    With a `standard` that names a built-in plugin, the other built-in ones are not searched for checks, and are loaded
    only if a data set or a member type is needed. Other people's plugins are always loaded, so that a clash of ids is
    still found.
    """

    def __init__(self, plugins: Iterable[object] = (), *, installed: bool = True, standard: str = "") -> None:
        self._manager = pluggy.PluginManager("codecheck")
        self._manager.add_hookspecs(hooks)
        self._distributions: dict[str, Any] = {}
        self.faults: list[str] = []
        self._unmarked: list[str] = []
        self.files: list[InputFile] = []
        self._owners: dict[tuple[type, str], str] = {}
        entries = sorted(entry_points(group="codecheck"), key=lambda entry: entry.name) if installed else []
        built_in = [entry for entry in entries if entry.module.startswith("codecheck_plugins.")]
        others = [entry for entry in built_in if entry.name != standard]
        self._deferred = others if len(others) < len(built_in) else []
        self._load(entry for entry in entries if entry not in self._deferred)
        for plugin in plugins:
            if isinstance(plugin, str | PathLike):
                self.files.append(_plugin_file(path := Path(plugin)))
                self._register(path.name, lambda: _import_file(path))
            else:
                self._register(getattr(plugin, "__name__", type(plugin).__name__), lambda: plugin)  # noqa: B023

    @property
    def doubts(self) -> list[str]:
        """The faults, and each function that is named like a hook and is not marked as one."""
        return [*self.faults, *self._unmarked]

    def _load(self, entries: Iterable[EntryPoint]) -> None:
        for entry in entries:
            self._distributions[self._register(entry.name, entry.load)] = entry.dist

    def _load_deferred(self) -> None:
        deferred, self._deferred = self._deferred, []
        self._load(deferred)

    def _register(self, name: str, load: Callable[[], object]) -> str:
        while self._manager.has_plugin(name):
            name += "'"
        try:
            plugin = load()
            if (wanted := getattr(plugin, "codecheck_api", hooks.API_VERSION)) not in range(1, hooks.API_VERSION + 1):
                raise PluginError(
                    f"{getattr(plugin, '__file__', name)} sets codecheck_api = {wanted!r}, and this codecheck offers "
                    f"{hooks.API_VERSION}: upgrade codecheck, or use a release of the plugin that was written for it"
                )
            self._manager.register(plugin, name)
            unmarked = [hook for hook in _hooks_named(plugin) if not self._manager.parse_hookimpl_opts(plugin, hook)]
            if unmarked and not self._manager.get_hookcallers(plugin):
                raise PluginError(f"it has no hooks: put @hookimpl above {' and '.join(unmarked)}")
            self._unmarked += [f"In the plugin '{name}', put @hookimpl above {hook}." for hook in unmarked]
            self._manager.check_pending()
        except (Exception, SystemExit) as error:
            if self._manager.has_plugin(name):
                self._manager.unregister(name=name)
            self.faults.append(f"The plugin '{name}' did not load: {blame(error)}")
        return name

    def _collect(self, hook: str, kind: type) -> list[tuple[str, Any]]:
        found = []
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():
            try:
                items = list(implementation.function() or ())  # type: ignore[call-overload, unused-ignore]
                for item in items:
                    if not (isinstance(item, kind) or (isinstance(item, type) and issubclass(item, kind))):
                        raise PluginError(f"it returned {item!r}, which is not a {kind.__name__}")
                found += [(implementation.plugin_name, item) for item in items]
            except Exception as error:
                self.faults.append(f"The plugin '{implementation.plugin_name}' broke in {hook}: {blame(error)}")
        return found

    def _index(self, hook: str, kind: type, key: Callable[[Any], str] = attrgetter("id")) -> dict[str, Any]:
        index = {}
        for plugin, item in self._collect(hook, kind):
            try:
                name = key(item)
            except (AttributeError, PluginError) as error:
                self.faults.append(f"The plugin '{plugin}' broke in {hook}: {blame(error)}")
                continue
            if name in index:
                raise PluginError(
                    f"The plugins '{self._owners[kind, name]}' and '{plugin}' both claim the {kind.__name__.lower()} "
                    f"'{name}'. Rename one, or remove one of the plugins."
                )
            index[name], self._owners[kind, name] = item, plugin
        return index

    @cached_property
    def checks(self) -> dict[str, Check]:
        return self._index("codecheck_checks", Check)

    @cached_property
    def standards(self) -> dict[str, Standard]:
        """Those that are declared, and one for each other prefix of a check id."""
        implied = {c.standard: Standard(c.standard, c.source.title) for c in reversed(self.checks.values())}
        return dict(sorted((implied | self._index("codecheck_standards", Standard)).items()))

    @cached_property
    def member_types(self) -> dict[str, MemberType]:
        self._load_deferred()
        return self._index("codecheck_member_types", MemberType)

    @cached_property
    def member_sources(self) -> dict[str, type[MemberSource]]:
        """By their type of table, or by their key and a colon."""
        self._load_deferred()
        return self._index("codecheck_member_sources", MemberSource, _source_name)

    @cached_property
    def data_sets(self) -> dict[str, DataSet]:
        self._load_deferred()
        return self._index("codecheck_data_sets", DataSet)

    @cached_property
    def asides(self) -> list[Aside]:
        self._load_deferred()
        return [aside for _, aside in self._collect("codecheck_asides", Aside)]

    @cached_property
    def reference_cases(self) -> list[ReferenceCase]:
        return [case for _, case in self._collect("codecheck_reference_cases", ReferenceCase)]

    @cached_property
    def studies(self) -> dict[str, type[Study]]:
        return self._index("codecheck_studies", Study, attrgetter("type"))

    @cached_property
    def starters(self) -> dict[str, Starter]:
        return self._index("codecheck_starters", Starter)

    @cached_property
    def commands(self) -> dict[str, Command]:
        return self._index("codecheck_commands", Command, attrgetter("name"))

    @cached_property
    def templates(self) -> tuple[Path, ...]:
        return tuple(folder for _, folder in self._collect("codecheck_templates", Path))

    def check(self, id: str) -> Check:
        if id not in self.checks:
            hint = suggest(id, self.checks) or "`codecheck list` shows them all."
            raise InputError(f"There is no check '{id}'. {hint}", *self.doubts)
        return self.checks[id]

    def plugin_of(self, kind: type, name: str) -> str:
        """The plugin that contributes the check, the type of member or whatever else of this name."""
        return self._owners[kind, name]

    def versions(self, checks: Iterable[str], sources: Iterable[str] = ()) -> dict[str, str]:
        """The versions of the product, of the plugins that hold these checks and sources, and of the libraries."""
        found = {"codecheck": version(DISTRIBUTION)}
        used = [*((Check, id) for id in checks), *((MemberSource, name) for name in sources)]
        for plugin in dict.fromkeys(self._owners[one] for one in used):
            package = self._distributions.get(plugin)
            found[f"plugin {plugin}"] = f"{package.name} {package.version}" if package else "not installed as a package"
        return found | {library: version(library) for library in ("numpy", "pint")}


def _hooks_named(plugin: object) -> list[str]:
    return [name for name in dir(plugin) if name.startswith("codecheck_") and inspect.isroutine(getattr(plugin, name))]


def _source_name(source: type[MemberSource]) -> str:
    if bool(source.type) == bool(source.key) or not re.fullmatch(r"[a-z][a-z0-9_]*", source.type or source.key):
        raise PluginError(f"{source.__name__} must set either type or key, as a word in lower case")
    return source.type or f"{source.key}:"


def _plugin_file(path: Path) -> InputFile:
    if path.suffix != ".py" or not path.is_file():
        raise InputError(f"{path}: there is no such plugin file. Give the path of a .py file.")
    try:
        return InputFile(path.name, path.absolute(), path.read_bytes(), private=True)
    except OSError as error:
        raise InputError(f"{path}: the plugin file cannot be read ({error.strerror}). Check its permissions.") from None


def _import_file(path: Path) -> object:
    name = f"codecheck_plugin_file_{path.stem}"
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@cache
def installed() -> Registry:
    """The registry of the installed plugins."""
    return Registry()
