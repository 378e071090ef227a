"""The command that writes a project to start from. It offers the starters of every plugin."""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping, Sequence
from pathlib import Path

from codecheck import Command, InputError, Starter, write_file

_USUAL_COUNTRY, _USUAL_JOB = "uk", "wall"
_ALSO_CALLED = {"gb": "uk", "britain": "uk", "greatbritain": "uk", "usa": "us", "america": "us", "holland": "nl"}


def _configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, default=Path("project.yaml"), metavar="FILE", help="project.yaml")
    parser.add_argument("--country", help="such as uk, us or Canada; by default the United Kingdom")
    parser.add_argument("--job", help="such as wall, wind, reinforced or building; by default a loadbearing wall")
    parser.add_argument("--list", action="store_true", help="list the countries and jobs, and write nothing")


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def _short_names(starter: Starter) -> tuple[str, str]:
    """Those of its country and its job, from an id such as uk-wall."""
    country, _, job = starter.id.partition("-")
    return country, job or country


def _countries(starters: Sequence[Starter]) -> dict[str, str]:
    return {starter.country: _short_names(starter)[0] for starter in starters}


def _jobs(starters: Sequence[Starter]) -> dict[str, str]:
    return {starter.job: _short_names(starter)[1] for starter in starters}


def _pick(typed: str, names: Mapping[str, str], what: str) -> str:
    """The one of `names` that is meant: by its whole name, its short one, or the starts of some of its words."""
    words = _words(typed)
    joined = "".join(words)
    found = (
        [name for name in names if "".join(_words(name)) == joined]
        or [name for name, short in names.items() if "".join(_words(short)) in (joined, _ALSO_CALLED.get(joined))]
        or [name for name in names if words and all(any(w.startswith(t) for w in _words(name)) for t in words)]
    )
    if len(found) == 1:
        return found[0]
    choices = "; ".join(f"{names[name]} ({name})" for name in found or names)
    raise InputError(f"'{typed}' names {'more than one' if found else 'no'} {what}. Choose from: {choices}.")


def _choose(starters: Sequence[Starter], country: str | None, job: str | None) -> Starter:
    country = _pick(_USUAL_COUNTRY if country is None else country, _countries(starters), "country with a starter")
    local = [starter for starter in starters if starter.country == country]
    if job is None:
        return next((starter for starter in local if _short_names(starter)[1] == _USUAL_JOB), local[0])
    job = _pick(job, _jobs(local), f"job for {country}")
    return next(starter for starter in local if starter.job == job)


def _list(starters: Sequence[Starter]) -> None:
    for country, short in _countries(starters).items():
        print(f"{country}: --country {short}")
        for starter in starters:
            if starter.country == country:
                print(f"  --job {_short_names(starter)[1]:<12}", ". ".join(filter(None, (starter.job, starter.note))))


def _init(options: Namespace) -> int:
    starters = list(options.registry.starters.values())
    if options.list:
        _list(starters)
        return 0
    starter = _choose(starters, options.country, options.job)
    path = options.file if options.file.suffix else options.file / "project.yaml"
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"{path}: the starting project is YAML. Give a name that ends in .yaml.")
    if path.exists():
        raise InputError(f"{path} exists already, and is left as it is. Give another name: codecheck init other.yaml")
    write_file(path, starter.text().encode())
    print(f"Wrote {path} ({starter.country}: {starter.job}). Its sizes and loads are examples.")
    print(
        f"Open it with: codecheck serve {path}   Or edit it, then: codecheck run {path} -o {path.with_suffix('.pdf')}"
    )
    return 0


COMMAND = Command("init", "Write a project file to start from.", _configure, _init)
