"""Uses the report as a reader would, offline. Arguments: the demo's report, and a large one."""

import itertools
import shutil
import sys
import time
from pathlib import Path

from large_results import HOSTILE_IDS, ISLAND_STATIONS, LINES, MESH_STATIONS, REMEDY, SET_ASIDE
from playwright.sync_api import Page, expect, sync_playwright

MOST_BYTES = 25_000_000
ROWS = ".fleet tbody tr:visible"
CARDS_OF_THE_DEMO = {
    "Findings",
    "Constants",
    "Coupled circuit",
    "Over time",
    "Alarms",
    "Flagged data",
    "Transformer errors",
    "Phase matrices",
    "Faults",
    "Frequency response",
    "Temperature and sag by season",
}
TIME_SPANS = "drawn.filter(p => p.scales.x.time).map(p => p.scales.x.max - p.scales.x.min)"
BOXES = """selector => [...document.querySelectorAll(selector)].map(shape => {
  const { x, y, width, height } = shape.getBBox();
  return [x, y, x + width, y + height];
})"""


def names(page: Page) -> list[str]:
    return page.locator(f"{ROWS} a").all_text_contents()


def visit(page: Page, line: str) -> set[str]:
    """Opens a line from the fleet table, and gives the titles of its cards."""
    page.locator(".fleet").get_by_text(line, exact=True).click()
    return read(page, line)


def read(page: Page, heading: str) -> set[str]:
    """Waits for the page with this heading, and gives the titles of its cards."""
    expect(page.locator("h1")).to_have_text(heading)
    text = page.locator("main").inner_text()
    assert not any(word in text for word in ("undefined", "NaN", "null", "[object")), text
    return set(page.locator("h2").all_text_contents())


def check_zoom(page: Page) -> None:
    """A drag across a quarter of one chart zooms all of them, and the button undoes it."""
    whole = page.evaluate(TIME_SPANS)
    assert len(whole) >= 3
    chart = page.locator(".chart", has_text="X1, Ω")
    chart.scroll_into_view_if_needed()
    box = chart.locator(".u-over").bounding_box()
    assert box
    page.mouse.move(box["x"] + box["width"] / 4, box["y"] + 20)
    expect(chart.locator(".readout")).to_contain_text("±")
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 20, steps=3)
    page.mouse.up()
    page.wait_for_function(f"() => {TIME_SPANS}.every(s => Math.abs(s / {whole[0]} - 0.25) < 0.01)")
    page.get_by_role("button", name="Show all").click()
    page.wait_for_function(f"() => {TIME_SPANS}.every(s => s === {whole[0]})")


def open_stations(page: Page) -> None:
    page.get_by_role("link", name="Stations and equipment").click()
    read(page, "Stations and equipment")


def check_diagram(page: Page, lines: int) -> None:
    """Every line has a path of its own, no station hides another, and no level is colour alone."""
    paths = page.locator("a.edge .wire").evaluate_all("all => all.map(p => p.getAttribute('d'))")
    assert len(paths) == len(set(paths)) == lines
    boxes = page.evaluate(BOXES, "a.node rect")
    for a, b in itertools.combinations(boxes, 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1], (a, b)
    for level, symbol in {"act": "▲", "check": "◆", "unknown": "?"}.items():
        texts = page.locator(f".frame a.{level} text:not(.name)").all_text_contents()
        assert len(texts) == page.locator(f".frame a.{level}").count()
        assert all(text.startswith(symbol) for text in texts), texts


def check_demo_stations(page: Page, lines: list[str]) -> None:
    """The demo's drifting VT is listed once, comes first, and shows on a line that it reaches."""
    listed = page.locator(".findings tbody tr", has_text="VT drifting")
    expect(listed).to_have_count(1)
    expect(page.locator(".fleet")).not_to_contain_text("VT drifting")
    station, reached, *_ = listed.locator("a").all_text_contents()
    visit(page, reached)
    expect(page.locator(".recommendations")).to_contain_text(f"At {station}: A VT's reading is")
    open_stations(page)
    check_diagram(page, len(lines))
    expect(page.locator(".stations tbody tr").first).to_contain_text(station)
    expect(page.locator(".stations tbody tr").first).to_contain_text("% a day")
    page.get_by_role("button", name="Skip the diagram").focus()
    page.keyboard.press("Tab")
    line = page.locator(".readout strong").inner_text()
    assert line in lines
    page.keyboard.press("Enter")
    read(page, line)
    open_stations(page)
    page.locator("a.node", has_text=station).click()
    assert read(page, station) >= {"Equipment", "Lines", "Clock over time"}


def check_large_stations(page: Page) -> None:
    page.get_by_role("link", name="All lines").click()
    page.get_by_role("searchbox").fill("set aside")
    visit(page, SET_ASIDE)
    expect(page.locator(".recommendations")).to_contain_text(f"Set aside{REMEDY}")
    open_stations(page)
    check_diagram(page, LINES)
    rows = page.locator(".stations tbody tr:visible")
    assert rows.count() > MESH_STATIONS + ISLAND_STATIONS
    expect(rows.first.locator("a")).to_have_text(HOSTILE_IDS[0])
    expect(page.locator("a.node.unknown")).to_have_count(2)
    fitted = page.evaluate("document.querySelector('.frame > svg').clientWidth")
    assert page.evaluate("document.querySelector('.frame').scrollWidth") < 1280
    page.get_by_role("button", name="Zoom in").click()
    assert page.evaluate("document.querySelector('.frame > svg').clientWidth") > 1.5 * fitted
    page.get_by_role("searchbox").fill("drifting")
    expect(rows).to_have_count(1)
    expect(page.locator("a.node:not(.dimmed)")).to_have_count(1)
    expect(page.locator("img, b")).to_have_count(0)
    page.locator("a.node:not(.dimmed)").click()
    read(page, HOSTILE_IDS[0])
    expect(page.locator("img, b")).to_have_count(0)


def check_demo(page: Page, report: Path) -> None:
    page.goto(report.as_uri())
    expect(page.get_by_role("heading", name="Alarm rules")).to_be_visible()
    cards: set[str] = set()
    lines = names(page)
    for line in lines:
        cards |= visit(page, line)
        page.go_back()
        expect(page.locator(".fleet")).to_be_visible()
    assert cards >= CARDS_OF_THE_DEMO, CARDS_OF_THE_DEMO - cards
    check_demo_stations(page, lines)


def check_large(page: Page, report: Path) -> None:
    assert report.stat().st_size < MOST_BYTES
    started = time.monotonic()
    page.goto(report.as_uri())
    expect(page.locator(ROWS)).to_have_count(LINES)
    print(f"{report.stat().st_size / 1e6:.1f} MB, open in {time.monotonic() - started:.1f} s")
    assert names(page)[:2] == ["line-499", "line-498"]
    page.get_by_role("searchbox").fill("LINE-49")
    expect(page.locator(ROWS)).to_have_count(11)
    page.get_by_role("button", name="Line", exact=True).click()
    assert names(page)[:2] == ["line-49", "line-490"]
    visit(page, "line-499")
    check_zoom(page)
    for line in HOSTILE_IDS:
        page.get_by_role("link", name="All lines").click()
        page.get_by_role("searchbox").fill(line)
        visit(page, line)
        assert page.title().startswith(line)
        expect(page.locator("img, b")).to_have_count(0)


def main() -> None:
    demo, large = (Path(argument).resolve() for argument in sys.argv[1:])
    troubles: list[str] = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-gpu", "--disable-quic"]
        )
        page = browser.new_page(offline=True, timezone_id="Pacific/Auckland")
        page.on("pageerror", lambda error: troubles.append(str(error)))
        page.on("console", lambda message: troubles.append(message.text))
        requests: set[str] = set()
        page.on("request", lambda request: requests.add(request.url))
        expect.set_options(timeout=30_000)
        check_demo(page, demo)
        check_large(page, large)
        check_large_stations(page)
    assert not troubles, troubles
    assert requests == {demo.as_uri(), large.as_uri()}, requests


if __name__ == "__main__":
    main()
