"""The starting projects: the text of each job, filled in with the words and sizes of each country."""

import re
from functools import cache, partial
from pathlib import Path
from string import Template
from textwrap import indent

from pydantic import BaseModel

from codecheck import DataFile, Starter

_FRAGMENTS = Path(__file__).with_name("fragments")
# By the name of its fragment: each job's title, its note, and the actions that it has besides the vertical loads.
_JOBS = {
    "wall": ("Loadbearing wall", "An inner wall under vertical load", ""),
    "wind": ("Wall under wind", "An outer wall with wind on its face", "$wind_action\n"),
    "reinforced": ("Reinforced wall", "A block wall with bars, under wind", "$wind_action\n"),
    "building": ("Building in plan", "Two storeys of four walls, with floors and wind", "$roof_action\n$wind_action\n"),
}
_COMMENT_COLUMN = 40


class _Country(BaseModel, extra="forbid"):
    name: str
    code: str
    every_job: dict[str, str]
    jobs: dict[str, dict[str, str]]


class _Countries(BaseModel, extra="forbid"):
    defaults: dict[str, str]
    countries: dict[str, _Country]


@cache
def _catalogue() -> _Countries:
    return DataFile.open(_FRAGMENTS / "countries.yaml").parse(_Countries)


def _fill(template: str, values: dict[str, str]) -> str:
    """A name alone on its line stands for any number of lines, at that indent. Those may hold names in their turn."""

    def lines(found: re.Match[str]) -> str:
        block = _fill(values[found[2]], values).rstrip("\n")
        return indent(block + "\n", found[1]).replace("$", "$$") if block else ""

    return Template(re.sub(r"(?m)^( *)\$(\w+)\n", lines, template)).substitute(values)


def _align_comments(text: str) -> str:
    return re.sub(r"(?m)^( *[^#\s][^#\n]*?) +# ", lambda found: f"{found[1]:<{_COMMENT_COLUMN - 2}}  # ", text)


def _text(country: _Country, job: str) -> str:
    template = "".join((_FRAGMENTS / f"{part}.txt").read_text(encoding="utf-8") for part in ("head", job))
    values = {"more_actions": _JOBS[job][2]} | _catalogue().defaults | country.every_job | country.jobs[job]
    return _align_comments(_fill(template, values))


def starters() -> list[Starter]:
    return [
        Starter(f"{key}-{job}", country.name, title, partial(_text, country, job), f"{note}, to {country.code}.")
        for key, country in _catalogue().countries.items()
        for job, (title, note, _) in _JOBS.items()
        if job in country.jobs
    ]
