"""The results of one check on many rows, held as columns."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from codecheck.results.result import Caution, Result
from codecheck.results.values import Value
from codecheck.results.verdicts import STATUSES, Source, Status
from codecheck.units import Kind, measure

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


@dataclass
class Outcome:
    """One entry per row in each array, in newtons, millimetres and seconds. NaN marks what a row does not have.

    `status` indexes `STATUSES`, `reason` indexes `reasons` (a message and the missing inputs), and `criterion` indexes
    `criteria` (the title and kind of the verification that governs). `used` holds the keys of the facts that were
    read, and `asked` the names of the inputs that the check asked for. `in_demand` and `in_resistance` have the rows
    in which each set of loads stood on that side of a verification. `derived` has the least and greatest values
    of each input that was worked out, or the choices that were made for it.
    """

    check: str
    title: str
    source: Source
    size: int
    outputs: dict[str, tuple[Floats, Kind]] = field(default_factory=dict)
    warnings: dict[str, Mask] = field(default_factory=dict)
    cautions: dict[Caution, Mask] = field(default_factory=dict)
    reasons: list[tuple[str, tuple[str, ...]]] = field(default_factory=lambda: [("", ())])
    criteria: list[tuple[str, Kind]] = field(default_factory=list)
    used: set[str] = field(default_factory=set)
    asked: set[str] = field(default_factory=set)
    derived: dict[str, set[Value | str]] = field(default_factory=dict)
    completed: bool = False
    verifies: bool = False
    in_demand: dict[frozenset[str], Mask] = field(default_factory=dict)
    in_resistance: dict[frozenset[str], Mask] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.status = np.zeros(self.size, np.int8)
        self.reason = np.zeros(self.size, np.int16)
        self.criterion = np.full(self.size, -1, np.int16)
        columns = np.full((3, self.size), np.nan)
        self.utilisation: Floats = columns[0]
        self.demand: Floats = columns[1]
        self.resistance: Floats = columns[2]

    def __len__(self) -> int:
        return self.size

    def __repr__(self) -> str:
        counts = np.bincount(self.status, minlength=len(STATUSES))
        tally = ", ".join(f"{count:,} {status}" for status, count in zip(STATUSES, counts, strict=True) if count)
        return f"<Rows of {self.check}: {tally}>"

    def has(self, *statuses: Status | str) -> Mask:
        """Which rows have one of these verdicts."""
        return np.isin(self.status, [Status(status).rank for status in statuses])

    def reached(self, load: str, *, resistance: bool = True) -> Mask:
        """The rows in which a load reached the demand of a verification or, if that counts, its resistance."""
        found = np.zeros(self.size, bool)
        for loads, rows in (*self.in_demand.items(), *(self.in_resistance.items() if resistance else ())):
            if load in loads:
                found |= rows
        return found

    def output(self, name: str, unit: str | None = None) -> Floats:
        """An output of every row, in `unit` or in the unit of saved results."""
        if name not in self.outputs:
            if self.completed:
                raise KeyError(f"{self.check} has no output '{name}'; it has {', '.join(self.outputs) or 'none'}")
            return np.full(self.size, np.nan)
        values, kind = self.outputs[name]
        Value(1.0, kind).to(unit or kind.saved)
        return values / measure(unit or kind.saved)[0]

    def result(self, row: int, **labels: Any) -> Result:
        """One row as a result, with `labels` for its remaining fields."""
        utilisation = float(self.utilisation[row])
        message, missing = self.reasons[self.reason[row]]
        if self.criterion[row] >= 0:
            title, kind = self.criteria[self.criterion[row]]
            demand, resistance = (Value(float(column[row]), kind) for column in (self.demand, self.resistance))
            labels |= {"criterion": title, "demand": demand, "resistance": resistance}
        outputs = ((name, float(values[row]), kind) for name, (values, kind) in self.outputs.items())
        return Result(
            self.check,
            self.title,
            STATUSES[self.status[row]],
            utilisation if utilisation == utilisation else None,
            {name: Value(number, kind) for name, number, kind in outputs if number == number},
            tuple(text for text, rows in self.warnings.items() if rows[row]),
            message,
            missing,
            cautions=tuple(caution for caution, rows in self.cautions.items() if rows[row]),
            source=self.source,
            **labels,
        )
