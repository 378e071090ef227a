"""Measures both editions of EN 1998-3 against published tests of modern masonry walls.

    python benchmarks/modern_walls.py FILE

FILE is a CSV table of tests from the collection of Morandi et al. (2018), at
github.com/EPFL-ENAC/eesd-modern-masonry-walls-db. docs/evidence.md lists its columns.
"""

import argparse
import csv
from collections import Counter
from pathlib import Path
from typing import Any

import yaml

import codecheck

Row = dict[str, Any]
COPIED = {
    "thickness [m]": "t",
    "length [m]": "L",
    "height [m]": "H",
    "masonry_strength [MPa]": "fmc",
    "initial_shear_strength [MPa]": "fv0",
    "unit_strength [MPa]": "fb",
    "unit_length [mm]": "lb",
    "unit_height [mm]": "hb",
    "friction_coefficient": "mu",
    "Vpos [kN]": "Vpos",
    "Vneg [kN]": "Vneg",
    "du_pos [%]": "du_pos",
    "du_neg [%]": "du_neg",
}


def read(file: Path) -> list[Row]:
    with file.open(encoding="utf-8-sig", newline="") as opened:
        return list(csv.DictReader(opened))


def described(test: Row) -> Row:
    """A test in the check's own words."""
    return {
        "wall": f"{test['N']} {test['name']}",
        "shear_span [m]": float(test["H0_H"]) * float(test["H"]),
        "axial_force [kN]": 1000 * float(test["sigma0"]) * float(test["L"]) * float(test["t"]),
        "unit_form": "solid" if test["void"] == "solid" else "hollow",
    } | {header: test[column] for header, column in COPIED.items()}


def study(tests: list[Row]) -> Row:
    project: Row = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    rows = [described(test) for test in tests]
    project["studies"][0]["data"] = [list(rows[0]), *(list(row.values()) for row in rows)]
    return project


def scores(tests: list[Row]) -> dict[tuple[str, str], Row]:
    """The statistics of test over prediction, by output and edition."""
    outputs = codecheck.run(study(tests)).sections[0].data["outputs"]
    return {(output, model["label"]): model for output, found in outputs.items() for model in found["models"]}


def modes(tests: list[Row]) -> dict[str, Counter[tuple[bool, bool]]]:
    """For each edition, the walls by whether they failed in flexure alone, and whether flexure is predicted."""
    score = study(tests)["studies"][0]
    found: dict[str, Counter[tuple[bool, bool]]] = {model["label"]: Counter() for model in score["models"]}
    for test in tests:
        cells = ((*header.rstrip("]").partition(" [")[::2], cell) for header, cell in described(test).items())
        inputs = {name: f"{cell} {unit}".strip() for name, unit, cell in cells if cell != ""}
        inputs = {
            name: cell for name, cell in inputs.items() if name not in ("wall", "Vpos", "Vneg", "du_pos", "du_neg")
        }
        for model in score["models"]:
            result = codecheck.calc(model["check"], **inputs, **score["inputs"], **model["inputs"])
            if result.status == "info":
                flexure, least = (result.outputs[f"{name}_resistance"].value for name in ("flexural", "lateral"))
                found[model["label"]][test["mode"] == "F", flexure <= least] += 1
    return found


def report(title: str, tests: list[Row]) -> None:
    print(f"{title}, measured over predicted:")
    for (output, label), model in sorted(scores(tests).items()):
        figures = f"mean {model['mean_ratio']:.2f}, CoV {model['cov']:.2f}, overestimated {model['unsafe_share']:.0%}"
        print(f"  {output}, {label}: {model['n']} walls, {figures} ({round(model['unsafe_share'] * model['n'])})")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", type=Path)
    if not (file := parser.parse_args().file).is_file():
        parser.error(f"there is no file {file}")
    tests = read(file)
    report("All walls", tests)
    report("Walls whose masonry strength is reported", [test for test in tests if test["fmc_flag"] == "reported"])
    report("Walls that failed in shear", [test for test in tests if test["mode"] == "S"])
    for label, count in modes(tests).items():
        print(
            f"{label}: flexure is predicted for {count[True, True] + count[False, True]} of {count.total()} walls, and "
            f"for {count[True, True]} of the {count[True, True] + count[True, False]} that failed in flexure alone"
        )
