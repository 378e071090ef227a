"""The manual's site loads nothing from elsewhere, and its search works from disk. `make site` checks its links."""

import re
import shutil
import subprocess
import sys

import pytest
from scratch import ROOT

pytest.importorskip("mkdocs")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "-q", "--no-strict", "-d", folder], cwd=ROOT, check=True)
    return folder


def test_all_that_a_page_loads_or_links_to_on_the_site_is_there(site):
    for page in site.rglob("*.html"):
        text = page.read_text(encoding="utf-8")
        loaded = re.findall(r'<(?:script|link|img)\b[^>]*\b(?:src|href)="([^"]+)"', text)
        linked = re.findall(r'<a\b[^>]*\bhref="(?!https?:)([^"#]+)', text)
        assert [url for url in loaded if "//" in url] == [], page.name
        if page.name != "404.html":  # its addresses start at a server's root
            assert [url for url in (*loaded, *linked) if not (page.parent / url).exists()] == [], page.name
    for sheet in site.rglob("*.css"):
        assert not re.search(r"""(url\(|@import )["']?(https?:)?//""", sheet.read_text(encoding="utf-8"))


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_a_search_leads_to_the_section(site):
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        page = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        ).new_page()
        page.goto((site / "walls.html").as_uri())
        box = page.locator("[name=q]")
        assert box.bounding_box()["y"] > 0
        box.fill("parapets")
        box.press("Enter")
        page.locator("article a").first.click()
        page.wait_for_url("**/built-walls.html#parapets")
