"""Writing the site. It appears whole or not at all, and only from results that are sound."""

import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

from bokeh.util.paths import static_path

from dashboards.pages.overview import troubled
from dashboards.site import pages
from dashboards.site.frames import view_files
from dashboards.site.links import SiteLinks
from dashboards.studies import results
from gause.core.errors import InputError
from gause.provenance.audit import Auditor
from gause.provenance.checkout import Checkout
from paper.studies import STUDIES

_HERE = Path(__file__).parent
_MARK = "static/views.js"  # by which an earlier site is known


def build(folder: Path) -> None:
    if folder.exists() and not (folder / _MARK).exists() and any(folder.glob("*")):
        raise InputError(f"{folder} holds something other than the site: move it away")
    auditor = Auditor(Checkout(results.ROOT))
    if studies := ", ".join(troubled(auditor)):
        raise InputError(f"results are missing or stale: {studies}. Run make pull, or make repro")

    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".site-", dir=folder.parent) as scratch:
        draft = Path(scratch, "site")
        with ProcessPoolExecutor(2, get_context("fork")) as pool:
            tasks = [pool.submit(_write_manual, draft / "docs", Path(scratch, "doctrees"))]
            tasks += [pool.submit(_write_views, draft / "views" / x, x) for x in STUDIES]
            _write_pages(draft, auditor)
            for task in tasks:
                task.result()
        if folder.exists():
            folder.rename(Path(scratch, "earlier"))
        draft.rename(folder)


def _write_pages(site: Path, auditor: Auditor) -> None:
    links = SiteLinks()
    for place, text in pages.pages(links, auditor):
        _write(site / place, text.encode())
    for place, content in links.files.items():
        _write(site / place, content())
    for folder in (_HERE / "static", _HERE.parent / "styles"):
        shutil.copytree(folder, site / "static", dirs_exist_ok=True)
    shutil.copy(static_path() / "js/bokeh.min.js", site / "static")
    _write(site / "static/source.css", pages.source_stylesheet().encode())


def _write_views(folder: Path, study: str) -> None:
    for number, view in enumerate(pages.views_of(study)):
        for name, content in view_files(view):
            _write(folder / str(number) / name, content)


def _write_manual(folder: Path, cache: Path) -> None:
    command = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning", "-d", str(cache)]
    if subprocess.run([*command, results.ROOT / "docs", folder], check=False).returncode:
        raise InputError("Sphinx could not build the manual, for the reason above")


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
