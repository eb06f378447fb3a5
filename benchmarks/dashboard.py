"""How soon each page shows, and how soon its plots follow a control. It needs built results."""

import shutil
import statistics
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.timing import print_table
from dashboards.app import PAGES
from tests.support.browser import Visitor, served

CONTROLS = {
    "noise": "correlation",
    "similarity": "overlap",
    "cascade": "overlap",
    "assembly": "resource",
    "dispersal": "dispersal",
}

# Measured in the browser, from the key press to each change of a plot's data.
WATCH = """() => {
    const since = () => performance.now() - window.pressed;
    const reset = () => [window.changes, window.pressed] = [[], performance.now()];
    addEventListener("keydown", reset, true);
    for (const model of Bokeh.documents[0].all_models)
        if (model.type === 'ColumnDataSource')
            model.properties.data.change.connect(() => changes.push(since()));
}"""


def response(visitor: Visitor, key: str) -> list[float]:
    """The median milliseconds until the first and the last plot has its new data."""
    visitor.page.evaluate(WATCH)
    handle, moves = visitor.page.locator(f".control-{key} .noUi-handle").first, []
    for arrow in ("ArrowLeft", "ArrowRight") * 3:
        handle.press(arrow)
        time.sleep(0.8)
        moves.append(visitor.page.evaluate("window.changes"))
    return [statistics.median(map(pick, moves)) for pick in (min, max)]


def main() -> None:
    rows = []
    with served(Path(__file__).parent.parent) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-gpu"]
        )
        for page in PAGES:
            visitor = Visitor(browser, address, guarded=False)
            start = time.perf_counter()
            visitor.page.goto(f"{address}?page={page}", wait_until="commit")
            visitor.page.locator("h1").wait_for()
            painted = time.perf_counter() - start
            visitor.wait_for_plots()
            if page in CONTROLS:
                visitor.assert_drawn()
            complete = time.perf_counter() - start
            rows.append(
                (
                    page,
                    painted,
                    complete,
                    *(response(visitor, CONTROLS[page]) if page in CONTROLS else "––"),
                )
            )
            visitor.page.context.close()
    heads = ["Page", "First paint, s", "All plots, s", "First response, ms", "Last response, ms"]
    print_table("The dashboard, each page with an empty browser cache", heads, rows)
