"""Plans whose members are coloured by their utilisations."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from codecheck.results.figures import Label, Outline, Sketch
from codecheck.results.run import Run
from codecheck.results.values import format_utilisation
from codecheck.results.verdicts import STATUSES, Status

KEY = (
    "Each member has the highest utilisation of its parts. Green passes, and is darker above 0.5 and above 0.8; red "
    "fails; amber is not checked, or out of scope."
)


def wholes(name: str) -> Iterator[str]:
    """The name, and those of which it may be a part."""
    while name:
        yield name
        name = name.rpartition("/")[0]


def verdicts(run: Run, standard: str | None = None) -> dict[str, tuple[float | None, Status]]:
    """Of each member with its parts. A load that no check verifies counts against every standard."""
    results, found = run.results, dict[str, tuple[int, float]]()
    used = np.nan_to_num(results.utilisation, nan=-1, posinf=np.inf)
    for index in results.governing.tolist():
        if standard is None or results.batches[results.batch[index]].standard in (standard, ""):
            verdict = int(results.status[index]), float(used[index])
            for name in wholes(results.subjects[results.subject[index]][0]):
                found[name] = max(found.get(name, verdict), verdict)
    return {name: (None if most < 0 else most, STATUSES[rank]) for name, (rank, most) in found.items()}


def coloured_plans(run: Run, standard: str | None = None) -> list[Sketch]:
    """Those of the run's sections, under one standard or all."""
    plans = [plan for section in run.sections for plan in section.plans]
    worst = verdicts(run, standard) if plans else {}

    def coloured(shape: Any) -> Any:
        if not isinstance(shape, Outline | Label) or shape.member not in worst:
            return shape
        if isinstance(shape, Outline):
            return replace(shape, verdict=worst[shape.member])
        return replace(shape, text=f"{shape.text} {format_utilisation(worst[shape.member][0])}")

    return [replace(plan, shapes=list(map(coloured, plan.shapes))) for plan in plans] if worst else []
