"""How long the site takes to build, and how soon a page shows its first plot."""

import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.baseline import ROOT
from benchmarks.dashboard import FIRST_PLOT, first_plot
from benchmarks.timing import print_table
from paper.studies import STUDIES
from tests.support.browser import BYTES_BY, Visitor, files_served

VISITS = 5


def visit(browser: Any, address: str, page: str) -> tuple[float, float]:
    """The seconds until the first plot, and the megabytes asked for by then."""
    visitor = Visitor(browser, address, guarded=False)
    visitor.page.add_init_script(FIRST_PLOT)
    visitor.page.goto(f"{address}{page}.html", wait_until="commit")
    seconds = first_plot(visitor)
    size = visitor.page.evaluate(BYTES_BY, 1000 * seconds)
    visitor.page.context.close()
    return seconds, size / 1e6


def main() -> None:
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        site, start = Path(scratch, "site"), time.perf_counter()
        subprocess.run([sys.executable, "-m", "dashboards.site", site], cwd=ROOT, check=True)
        print(f"\nThe build took {time.perf_counter() - start:.0f} s.")
        options = {"executable_path": shutil.which("chromium"), "args": ["--disable-gpu"]}
        browser, rows = playwright.chromium.launch(**options), []
        with files_served(site) as address:
            for page in (*STUDIES, "play"):
                visits = [visit(browser, address, page) for _ in range(VISITS)]
                rows.append([page, *map(median, zip(*visits, strict=True))])
    print_table("The site, with an empty cache", ["Page", "First plot, s", "MB by then"], rows)
