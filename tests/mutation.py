"""Changes each constant, table value and load factor of the standards in turn, and lists those that nothing notices.

`python tests/mutation.py [PATH...]` takes files or folders of plugins/. A change is made in memory, in a process of
its own, and meets the standard's reference cases first and then its tests. It needs a system that can fork.
"""

import ast
import contextlib
import io
import multiprocessing
import re
import sys
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import NamedTuple

import pytest

from codecheck.evaluate.references import recompute
from codecheck.registry import Registry

ROOT = Path(__file__).parents[1]
WHOLE = ["walls/test_load_factors.py", "walls/test_table_values.py", "walls/test_worked_walls.py"]
TESTS = {
    "ec6": ["ec6"],
    "csa_s304": ["north_america"],
    "msjc": ["north_america"],
    "as3700": ["as3700"],
    "ec8_3": ["ec8_3"],
    "iso13822": ["iso13822"],
}
# Arithmetic of statics and geometry, which the oracles test.
PLAIN = {0, 0.5, 1, 2, 3, 4, 6, 8, 12}
NOT_CONSTANTS = {"within", "tested", "tolerance"}
YAML_NUMBER = re.compile(r"(?<=: )\d+\.?\d*(?=\s*([,}#]|$))")


class Change(NamedTuple):
    path: Path
    line: int
    start: int
    end: int

    def applied(self, data):
        lines = data.splitlines(keepends=True)
        old = lines[self.line - 1]
        number = float(old[self.start : self.end])
        lines[self.line - 1] = old[: self.start] + repr(round(number * 1.1 or 0.1, 12)).encode() + old[self.end :]
        return b"".join(lines)

    def __str__(self):
        line = self.path.read_bytes().splitlines()[self.line - 1]
        return f"{self.path.relative_to(ROOT)}:{self.line}: {line[self.start : self.end].decode()} in {line.decode().strip()}"


def literals(node, always=False):
    """Outside tables and `calc.constant`, plain numbers are passed over."""
    if isinstance(node, ast.keyword) and node.arg in NOT_CONSTANTS:
        return
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        if node.value not in PLAIN or (always and isinstance(node.value, float)):
            yield node
    named = isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "constant"
    for child in ast.iter_child_nodes(node):
        yield from literals(child, always or named or (isinstance(node, ast.Module) and isinstance(child, ast.Assign)))


def changes(path):
    if path.suffix == ".py":
        for node in literals(ast.parse(path.read_bytes())):
            yield Change(path, node.lineno, node.col_offset, node.end_col_offset)
        return
    for number, line in enumerate(path.read_bytes().decode("latin-1").splitlines(), 1):
        if not re.match(r"\s*(#|ref|edition|source)", line):
            yield from (Change(path, number, *found.span()) for found in YAML_NUMBER.finditer(line))


def make(change):
    compiled, read = SourceFileLoader.get_code, io.open
    data = change.applied(change.path.read_bytes())

    def get_code(loader, name):
        return compile(data, loader.path, "exec") if Path(loader.path) == change.path else compiled(loader, name)

    def opened(file, mode="r", *more, **options):
        if not isinstance(file, str | Path) or Path(file) != change.path:
            return read(file, mode, *more, **options)
        return io.BytesIO(data) if "b" in mode else io.StringIO(data.decode())

    SourceFileLoader.get_code, io.open = get_code, opened


def noticed(change):
    standard = change.path.relative_to(ROOT / "plugins").parts[0]
    make(change)
    registry = Registry()
    cases = [case for case in registry.reference_cases if case.check.startswith(f"{standard}.")]
    try:
        if not all(one.agrees for case in cases for one in recompute(case, registry.checks[case.check])[1]):
            return change, "verify"
    except Exception:
        return change, "verify"
    paths = [str(ROOT / "tests" / name) for name in (*WHOLE, *TESTS[standard])]
    with contextlib.redirect_stdout(io.StringIO()):
        status = pytest.main(["-xq", "--tb=no", "-pno:cacheprovider", "--hypothesis-profile=mutation", *paths])
    return change, "a test" if status == pytest.ExitCode.TESTS_FAILED else ""


def main(names):
    folders = [Path(name).resolve() for name in names] or [ROOT / "plugins" / name for name in TESTS]
    files = [path for folder in folders for path in (sorted(folder.rglob("*")) if folder.is_dir() else [folder])]
    files = [f for f in files if f.suffix in (".py", ".yaml") and not re.search("reference|examples|figures", str(f))]
    work, missed = [change for path in files for change in changes(path)], 0
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        for change, by in pool.imap(noticed, work):
            if not by:
                missed += 1
                print(change, flush=True)
    print(f"{len(work) - missed} of {len(work)} changes were noticed.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
