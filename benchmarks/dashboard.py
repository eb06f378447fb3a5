"""How soon the dashboard draws, follows a control and serves others. It needs built results."""

import shutil
import time
import urllib.request
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from threading import Event
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.baseline import ROOT, checkouts, variables
from benchmarks.timing import print_table
from tests.support.browser import Visitor, running

CONTROLS = {
    "noise": "correlation",
    "similarity": "overlap",
    "cascade": "overlap",
    "assembly": "resource",
    "dispersal": "dispersal",
    "synthesis": "correlation",
}
OTHERS = ("overview", "community", "provenance")
VISITS, CROWD = 3, 20
SESSION_LIFE = 40  # seconds, in which Bokeh discards a session that was left

# Both are measured in the browser: from the request, and from the key press.
FIRST_PLOT = """const look = () => {
    const views = window.Bokeh?.index ? [...Bokeh.index.all_views()] : [];
    if (views.some(v => v.model.type === 'Figure' && v.bbox?.width > 100 && v.has_finished()))
        window.firstPlot = performance.now();
    else setTimeout(look, 20);
}; look();"""
REDRAWN = """() => {
    addEventListener("keydown", () => [window.pressed, window.drawn] = [performance.now()], true);
    for (const view of Bokeh.index.all_views())
        if (view.model.type === 'Figure')
            view.repainted.connect(() => window.drawn = performance.now() - window.pressed);
}"""


def arrive(browser: Any, address: str, study: str) -> Visitor:
    visitor = Visitor(browser, address, guarded=False)
    visitor.page.add_init_script(FIRST_PLOT)
    visitor.page.goto(f"{address}?page={study}", wait_until="commit")
    return visitor


def first_plot(visitor: Visitor) -> float:
    found = visitor.page.wait_for_function("window.firstPlot", polling=250, timeout=300_000)
    return float(found.json_value()) / 1000


def redraw(visitor: Visitor, key: str) -> float:
    """The median milliseconds until the last plot is painted anew, at values not seen before."""
    visitor.page.evaluate(REDRAWN)
    handle = visitor.page.locator(f".control-{key} .noUi-handle").first
    seen, moves = {handle.get_attribute("aria-valuenow")}, []
    for arrow in ["ArrowLeft"] * 3 + ["ArrowRight"] * 6:
        handle.press(arrow)
        time.sleep(1.2)
        if (value := handle.get_attribute("aria-valuenow")) not in seen:
            seen.add(value)
            moves.append(visitor.page.evaluate("window.drawn"))
    return float(median(moves))


def longest_wait(address: str, over: Event) -> float:
    """The slowest answer to a tiny request, in milliseconds: how long the event loop was held."""
    waits = []
    while not over.wait(0.03):
        start = time.perf_counter()
        with urllib.request.urlopen(address.replace("dashboards", "favicon.ico")) as answer:
            answer.read()
        waits.append(1000 * (time.perf_counter() - start))
    return max(waits)


@contextmanager
def watched(address: str, waits: list[float]) -> Iterator[None]:
    """Add to `waits` the longest that another visitor has during this block."""
    over = Event()
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(longest_wait, address, over)
        try:
            yield
        finally:
            over.set()
    waits.append(waiting.result())


def study_row(browser: Any, address: str, study: str) -> list[object]:
    plots: list[float] = []
    waits: list[float] = []
    for visit in range(VISITS):
        with watched(address, waits):
            visitor = arrive(browser, address, study)
            plots.append(first_plot(visitor))
            time.sleep(1)
        if visit == VISITS - 1:
            response = redraw(visitor, CONTROLS[study])
        visitor.page.context.close()
    return [median(plots), response, median(waits)]


def other_row(browser: Any, address: str, page: str) -> list[object]:
    waits: list[float] = []
    for _ in range(VISITS):
        visitor = Visitor(browser, address, guarded=False)
        with watched(address, waits):
            visitor.open(f"page={page}")
        visitor.page.context.close()
    return ["", "", median(waits)]


def crowd_row(browser: Any, address: str, process: int) -> list[float]:
    before, start, studies = megabytes(process), time.perf_counter(), list(CONTROLS)
    crowd = [arrive(browser, address, studies[k % len(studies)]) for k in range(CROWD)]
    served = sum(first_plot(visitor) > 0 for visitor in crowd)
    took, peak = time.perf_counter() - start, megabytes(process)
    for visitor in crowd:
        visitor.page.context.close()
    time.sleep(SESSION_LIFE)
    return [served, took, before, peak, megabytes(process)]


def megabytes(process: int) -> float:
    return int(Path(f"/proc/{process}/status").read_text().split("VmRSS:")[1].split()[0]) / 1024


def main() -> None:
    rows, crowds = [], []
    with sync_playwright() as playwright:
        options = {"executable_path": shutil.which("chromium"), "args": ["--disable-gpu"]}
        browser = playwright.chromium.launch(**options)
        for version, checkout in checkouts().items():
            with running(checkout, **variables(checkout)) as (address, process):
                time.sleep(10)  # for the server's own preparations
                rows += [(page, version, *study_row(browser, address, page)) for page in CONTROLS]
                rows += [(page, version, *other_row(browser, address, page)) for page in OTHERS]
                if checkout == ROOT:
                    crowds = [(wave, *crowd_row(browser, address, process)) for wave in (1, 2)]
    heads = ["Page", "Version", "First plot, s", "Redraw, ms", "Longest wait of others, ms"]
    print_table("Each visit with an empty browser cache", heads, sorted(rows))
    heads = ["Wave", "Got plots", "Seconds", "MB before", "MB with them", "MB after"]
    print_table(f"{CROWD} visitors at once", heads, crowds)
