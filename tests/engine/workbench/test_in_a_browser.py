"""The workbench as its users meet it."""

import re

import pytest
from pypdf import PdfReader

from codecheck.present.pdf.browser.finding import find_browser

playwright = pytest.importorskip("playwright.sync_api")
Axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe
expect = playwright.expect
pytestmark = pytest.mark.skipif(not find_browser(), reason="no Edge, Chrome or Chromium is installed")

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
PATIENCE = 45_000
THICKNESS = "Thickness of the loaded leaf"


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=find_browser(), args=QUIET)


@pytest.fixture
def visit(browser, serve):
    """No page may break, or ask for anything of another host."""
    context, faults = browser.new_context(viewport={"width": 1440, "height": 900}), []
    context.set_default_timeout(PATIENCE)
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("request", lambda request: request.url.startswith("http://127.0.0.1:") or faults.append(request.url))

    def page(address):
        (opened := context.new_page()).goto(address)
        opened.on("dialog", lambda dialog: dialog.accept())
        return opened

    yield page
    context.close()
    assert faults == []


def settled(page):
    for selector in ("#saving:text-is('Saved')", "#calculation[aria-busy=false]", "#summary:not(.stale) .banner"):
        page.wait_for_selector(selector, state="attached")


def field(page, name, role="textbox"):
    return page.locator("#form").get_by_role(role, name=name).first


def assert_accessible(page):
    page.wait_for_function("() => document.getAnimations().length === 0")
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = [one for one in found if one["impact"] in ("serious", "critical")]
    assert [(one["id"], [node["html"] for node in one["nodes"]]) for one in serious] == []
    assert page.evaluate("() => document.documentElement.scrollWidth <= innerWidth")


def tab_to(page, name, key="Tab"):
    for _ in range(150):
        page.keyboard.press(key)
        if page.evaluate("() => (document.activeElement.labels?.[0] ?? document.activeElement).textContent") == name:
            return
    pytest.fail(f"the keyboard does not reach {name}")


def test_from_an_empty_folder_to_a_pdf_by_keyboard_alone(serve, visit, tmp_path):
    page, keys = (page := visit(serve(tmp_path))), page.keyboard
    assert_accessible(page)
    tab_to(page, "Start")
    keys.press("Enter")
    verdict = page.locator("#verdict .headline")
    expect(verdict).to_contain_text("Pass")
    settled(page)
    assert_accessible(page)
    before = (tmp_path / "project.yaml").read_text(encoding="utf-8")

    tab_to(page, "Vertical load on top")
    keys.type("200")
    expect(verdict).to_contain_text("No verdict")
    keys.type(" kN/m")
    expect(verdict).to_contain_text("Fail")
    tab_to(page, THICKNESS, "Shift+Tab")
    keys.press("Alt+z")
    expect(apply := page.get_by_role("button", name="Apply")).to_be_focused()
    assert_accessible(page)
    least = apply.inner_text().removeprefix("Apply ")
    keys.press("Enter")
    expect(verdict).to_contain_text("Pass")

    tab_to(page, "Download PDF", "Shift+Tab")
    with page.expect_download() as download:
        keys.press("Enter")
    first = PdfReader(download.value.path()).pages[0].extract_text()
    assert verdict.locator("strong").inner_text() in first
    expected = before.replace("60 kN/m", "200 kN/m").replace("thickness: 140 mm", f"thickness: {least}")
    assert [(path.name, path.read_text(encoding="utf-8")) for path in tmp_path.iterdir()] == [
        ("project.yaml", expected)
    ]


def test_members_are_added_copied_renamed_deleted_and_brought_back(serve, visit, folder):
    page, file = visit(serve(folder, "house.yaml")), folder / "house.yaml"
    before, name = file.read_text(encoding="utf-8"), '<img src=x onerror="document.title=1">'
    settled(page)

    def named(button, text):
        page.get_by_role("button", name=button, exact=True).click()
        page.get_by_role("dialog").get_by_label("Name", exact=True).fill(text)
        page.keyboard.press("Enter")
        expect(page.locator("#name")).to_have_text(text)

    named("Add member", "W7")
    expect(page.locator("#needed button")).to_have_text([THICKNESS, "Length of the wall"])
    assert_accessible(page)
    for label, text in (
        (THICKNESS, "100 mm"),
        ("Length", "3 m"),
        ("Clear height", "2.5 m"),
        ("Vertical load", "40 kN/m"),
    ):
        field(page, label).fill(text)
    field(page, "Description").fill(name)
    expect(page.locator("#verdict .headline")).to_contain_text("Pass")
    named("Copy", "W8")
    named("Rename", name)
    page.get_by_role("link", name="Project").click()
    settled(page)
    expect(page.locator("#summary")).to_contain_text(name)
    assert (page.locator("img").count(), page.title()) == (0, "house.yaml – codecheck")
    assert_accessible(page)

    page.get_by_role("option", name=re.compile("^W7")).click()
    page.get_by_role("button", name="Delete").click()
    expect(page.get_by_role("option", name=re.compile("^W7"))).to_have_count(0)
    while (undo := page.locator("#undo")).is_enabled():
        with page.expect_response("**/change"):
            undo.click()
        page.wait_for_timeout(100)
    assert file.read_text(encoding="utf-8") == before


def test_what_is_half_typed_outlasts_other_members_a_reload_and_other_writers(serve, visit, folder):
    address, file = serve(folder, "house.yaml"), folder / "house.yaml"
    page, other = visit(address), visit(address)
    field(page, THICKNESS).fill("14")
    page.get_by_role("option", name="W4").click(delay=300)
    expect(page.locator("#name")).to_have_text("W4")
    expect(page.get_by_role("option", name="W1")).not_to_contain_text("Pass")
    page.get_by_role("button", name="Download PDF").click()
    expect(page.get_by_role("dialog")).to_contain_text("W1 › thickness: 14")
    page.get_by_role("button", name="Show").click()
    page.reload()
    expect(field(page, THICKNESS)).to_have_value("14")

    field(other, THICKNESS).fill("190 mm")
    other.keyboard.press("Enter")
    settled(other)
    file.write_text(file.read_text(encoding="utf-8").replace("height: 2.5 m", "height: 2.7 m", 1), encoding="utf-8")
    expect(field(page, "Clear height")).to_have_value("2.7 m")
    expect(page.locator("#form")).to_contain_text("Changed elsewhere to 190 mm")
    field(page, THICKNESS).fill("140 mm")
    page.keyboard.press("Enter")
    assert_accessible(page)
    assert "thickness: 190 mm" in file.read_text(encoding="utf-8")
    page.get_by_role("button", name="Keep mine").click()
    expect(field(other, THICKNESS)).to_have_value("140 mm")


def test_a_plan_leads_to_its_walls_on_a_narrow_screen(serve, visit, folder):
    page = visit(serve(folder, "house_in_plan.yaml"))
    page.set_viewport_size({"width": 390, "height": 800})
    settled(page)
    assert_accessible(page)
    page.locator("#summary .plan a[title='Spine1/first']").last.click()
    expect(page.locator("#name")).to_have_text("Spine1/first")
    expect(page.locator("#plan a.here")).to_have_count(2)
    settled(page)
    assert_accessible(page)
    page.get_by_role("button", name="Members").click()
    page.get_by_role("searchbox").press_sequentially("west2/gr")
    page.keyboard.press("Enter")
    expect(page.locator("#name")).to_have_text("West2/ground")


def test_codes_are_compared_and_a_field_is_swept_in_one_click(serve, visit, folder):
    page = visit(serve(folder, "block_building.yaml"))
    settled(page)
    page.get_by_role("button", name="Compare codes").click()
    for code in ("Eurocode 6", "CSA S304", "AS 3700"):
        expect(page.get_by_role("dialog").locator("table").first).to_contain_text(code)
    assert_accessible(page)
    page.keyboard.press("Escape")
    field(page, "Clear height").click()
    page.get_by_role("button", name="Sweep").click()
    expect(page.get_by_role("dialog").locator("figure svg").first).to_be_visible()
    assert_accessible(page)


def test_a_double_click_removes_one_item_and_a_size_follows_the_file(serve, visit, folder):
    page, file = visit(serve(folder, "village_hall.yaml")), folder / "village_hall.yaml"
    openings = file.read_text(encoding="utf-8").count("sill:")
    page.get_by_role("button", name="Remove 1").first.dblclick()
    expect(page.locator("#toast")).to_contain_text("Deleted")
    settled(page)
    assert file.read_text(encoding="utf-8").count("sill:") == openings - 1

    page, file = visit(serve(folder, "house.yaml")), folder / "house.yaml"
    field(page, THICKNESS).press("Alt+z")
    least = (apply := page.get_by_role("button", name="Apply")).inner_text()
    file.write_text(file.read_text(encoding="utf-8").replace("43.6 kN/m", "143.6 kN/m"), encoding="utf-8")
    expect(apply).not_to_have_text(least)


def test_two_thousand_members_are_listed_a_screen_at_a_time(serve, visit, folder):
    rows = "".join(f"W{at},{500 if at == 1500 else 40}\n" for at in range(2000))
    (folder / "walls.csv").write_text(f"member,G.axial_force [kN/m]\n{rows}", encoding="utf-8")
    table = "tables: [{file: walls.csv, defaults: {material: block, thickness: 100 mm, length: 3 m, height: 2.5 m}}]"
    (folder / "many.yaml").write_text(
        (folder / "house.yaml").read_text("utf-8").partition("members:")[0] + table, "utf-8"
    )
    page = visit(serve(folder, "many.yaml"))
    settled(page)
    options = page.locator("#list").get_by_role("option")
    assert options.count() < 50
    assert options.first.get_attribute("aria-setsize") == "2002"
    page.get_by_label("Not passing").check()
    expect(options).to_have_text([re.compile(r"^W1500.* Fail")])
