"""Takes docs/workbench.png. It needs Playwright, and Edge, Chrome or Chromium."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from codecheck.present.pdf.browser.finding import find_browser

DOCS = Path(__file__).parent


def main() -> None:
    command = [sys.executable, "-m", "codecheck", "serve", "house.yaml", "--no-browser", "--port", "0"]
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        shutil.copy(DOCS.parent / "projects" / "house.yaml", folder)
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout
                browser = playwright.chromium.launch(executable_path=find_browser())
                page = browser.new_page(viewport={"width": 1440, "height": 860})
                page.goto(f"{server.stdout.readline().strip()}#member/W2")
                page.get_by_role("textbox", name="Clear height").first.click()
                page.wait_for_selector("#summary:not(.stale) .banner", state="attached")
                page.wait_for_timeout(500)
                page.screenshot(path=DOCS / "workbench.png")
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
