"""From a keystroke in the workbench to its verdict on the screen, against a cold `codecheck run` of the project."""

import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

import numpy as np
from playwright.sync_api import Page, sync_playwright

from codecheck.present.pdf.browser.finding import find_browser

PROJECTS = Path(__file__).parents[1] / "projects"
COMMAND = str(Path(sys.executable).with_name("codecheck"))
COUNT, ROUNDS = 2_000, 5
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
# It ends once the frame that holds the new verdict has been drawn.
TIMED = """([input, text]) => new Promise((resolve) => {
  const verdict = document.getElementById("verdict"), start = performance.now();
  const done = () => resolve([performance.now() - start, verdict.innerText]);
  const drawn = () => requestAnimationFrame(() => setTimeout(done));
  const observer = new MutationObserver(() => verdict.ariaBusy === "false" && (observer.disconnect(), drawn()));
  observer.observe(verdict, {attributes: true});
  input.value = text;
  input.dispatchEvent(new Event("input", {bubbles: true}));
})"""


def write_walls(folder: Path) -> None:
    """The house's materials, and walls under gravity and wind: once in the project file, and once in a table."""
    head = (PROJECTS / "house.yaml").read_text(encoding="utf-8").partition("members:")[0]
    sizes = np.random.default_rng(1).uniform((2, 2.3, 20, 5), (5, 2.8, 50, 15), (COUNT, 4)).round(2)
    walls = [
        f"  W{at}:\n    material: block\n    thickness: 100 mm\n    length: {l} m\n    height: {h} m\n    loads:\n"
        f"      G: {{axial_force: {g} kN/m}}\n      Q: {{axial_force: {q} kN/m}}\n"
        "      W: {lateral_pressure: 0.3 kPa}\n"
        for at, (l, h, g, q) in enumerate(sizes)
    ]
    (folder / "in_file.yaml").write_text(f"{head}members:\n{''.join(walls)}", encoding="utf-8")
    header = "member,length [m],height [m],G.axial_force [kN/m],Q.axial_force [kN/m],W.lateral_pressure [kPa]\n"
    (folder / "walls.csv").write_text(
        header + "".join(f"W{at},{l},{h},{g},{q},0.3\n" for at, (l, h, g, q) in enumerate(sizes))
    )
    table = "tables: [{file: walls.csv, defaults: {material: block, thickness: 100 mm}}]\n"
    (folder / "in_table.yaml").write_text(head + table, encoding="utf-8")


def cold_run(project: Path) -> float:
    start = time.perf_counter()
    done = subprocess.run([COMMAND, "run", project], capture_output=True, check=False)
    assert done.returncode < 2, done.stderr.decode()
    return time.perf_counter() - start


def rounds(page: Page, project: Path, member: str) -> Iterator[tuple[float, float]]:
    """The two take turns, and each starts with the machine at rest."""
    field, verdicts = page.get_by_role("textbox", name="Thickness of the loaded leaf"), set()
    page.evaluate("name => location.hash = name", f"member/{quote(member, safe='')}")
    page.get_by_role("heading", name=member, exact=True).wait_for()
    thickness = float((field.input_value() or field.get_attribute("placeholder") or "").split()[0])
    for count in range(ROUNDS + 1):
        page.wait_for_selector("#summary:not(.stale)", state="attached")
        cold = cold_run(project)
        taken, verdict = page.evaluate(TIMED, [field.element_handle(), f"{thickness + 5 * (1 + count % 2):g} mm"])
        verdicts.add(verdict)
        page.get_by_role("button", name="Saved", exact=True).wait_for()
        page.wait_for_timeout(300)
        yield from [(taken / 1000, cold)] * bool(count)
    assert len(verdicts) == 2, verdicts


def main() -> None:
    cases = {
        "house.yaml": ["W1", "W2", "W3", "W4", "P1", "B1"],
        "in_file.yaml": ["W1000"],
        "in_table.yaml": ["W1000"],
        "house_in_plan.yaml": ["West1/ground"],
    }
    with TemporaryDirectory() as name, sync_playwright() as playwright:
        shutil.copytree(PROJECTS, folder := Path(name), dirs_exist_ok=True)
        write_walls(folder)
        browser = playwright.chromium.launch(executable_path=find_browser(), args=QUIET)
        for file in sys.argv[1:] or cases:
            command = [COMMAND, "serve", str(folder / file), "--no-browser", "--port", "0"]
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
                try:
                    assert server.stdout
                    (page := browser.new_page(viewport={"width": 1440, "height": 900})).goto(server.stdout.readline())
                    page.wait_for_selector("#summary:not(.stale) .banner", state="attached")
                    for member in cases[file]:
                        edit, cold = map(statistics.median, zip(*rounds(page, folder / file, member), strict=True))
                        print(f"{file}, {member}: {1000 * edit:.0f} ms, {edit / cold:.2f} of a cold run's {cold:.2f} s")
                    page.close()
                finally:
                    server.terminate()
    print("Target, for the house and for 2,000 members: at most 0.2")


if __name__ == "__main__":
    main()
