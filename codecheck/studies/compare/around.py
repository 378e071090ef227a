"""A range in round steps from an input's present one, for a sweep or a sizing that is given none."""

import math
from typing import NamedTuple

from codecheck.errors import InputError
from codecheck.results.values import Value
from codecheck.studies.compare.subject import Subject
from codecheck.units import System, measure

_LEAST, _MOST, _ROUND = 0.3, 2.5, (1, 2.5, 5)


class Range(NamedTuple):
    """As they would be typed."""

    start: str
    stop: str
    step: str


def around(subject: Subject, present: str, units: System) -> Range:
    """From a third of the value to two and a half times it, within its bounds. Steps are coarser if each is slow."""
    now = subject.read([present]).shown(0) if present else None
    if not isinstance(now, Value) or not now.magnitude:
        raise InputError("There is no value to work around. Give the two ends of a range.")
    unit = now.kind.unit(units)
    size, number = measure(unit)[0], now.to(unit)
    coarsest = abs(number) / (20 if subject.scan > 100 else 10)
    power = 10.0 ** math.floor(math.log10(coarsest))
    step = power * max(factor for factor in _ROUND if factor * power <= coarsest * 1.001)
    (low, high), (least, most) = sorted((number * _LEAST, number * _MOST)), subject.spec.bounds
    start = number - step * math.floor((number - max(low, least / size)) / step)
    stop = number + step * math.floor((min(high, most / size) - number) / step)
    return Range(*(f"{end:.8g} {unit}".strip() for end in (start, stop, step)))
