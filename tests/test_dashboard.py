"""The dashboard in a real browser."""

import shutil

import pytest

from gause.sources import imported_files
from paper.studies import STUDIES
from tests.support.browser import Visitor, served
from tests.support.paths import ROOT

CONTROLS = {
    "noise": ["correlation", "risk_variance", "spread"],
    "similarity": ["overlap", "pool", "wait"],
    "cascade": ["overlap", "counting"],
    "assembly": ["resource"],
    "dispersal": ["dispersal", "refuges"],
}


@pytest.fixture(scope="module")
def address(built):
    with served(built.root) as address:
        yield address


@pytest.fixture
def visitor(browser, address):
    visitor = Visitor(browser, address)
    yield visitor
    visitor.page.context.close()
    assert visitor.complaints == []


def test_the_front_page_leads_to_a_study(visitor):
    page = visitor.open()
    assert page.get_by_role("alert").count() == 0
    page.get_by_role("link", name=STUDIES["noise"].title).click()
    page.get_by_text("Nearest computed point").wait_for()


@pytest.mark.parametrize("study", STUDIES)
def test_controls_change_the_plots(visitor, study):
    page = visitor.open(f"page={study}")
    assert page.get_by_role("alert").count() == 0
    for key in CONTROLS[study]:
        visitor.nudge(key)
        page.wait_for_url(f"**{key}=*")
    assert page.evaluate("[...Bokeh.documents[0].all_models].some(m => m.type === 'HoverTool')")


def test_a_url_restores_its_view(visitor):
    page = visitor.open("page=noise&correlation=-1&variance=0.5&spread=nonsense")
    assert "Γ = -1, σ² = 0.5" in page.get_by_text("Nearest computed point").inner_text()


def test_an_unknown_page_is_named_as_text(visitor):
    page = visitor.open("page=<b>x</b>")
    assert "<b>x</b>" in page.get_by_role("alert").inner_text()


def test_stale_and_missing_results_are_announced_with_the_command(browser, scratch):
    scratch.edit("params.yaml", "seed: 2023", "seed: 1")
    with served(scratch.root) as address:
        visitor = Visitor(browser, address)
        alert = visitor.open("page=noise").get_by_role("alert").inner_text()
        assert "stale" in alert and "noise.seed" in alert and "dvc repro" in alert
        shutil.rmtree(scratch.root / "data/results")
        for query in ("page=noise", ""):
            alert = visitor.open(query).get_by_role("alert").inner_text()
            assert "missing" in alert and "dvc repro" in alert
    assert visitor.complaints == []


@pytest.mark.parametrize("page", ["overview", *STUDIES])
def test_pages_of_cached_results_import_no_engine(page):
    assert not any("/engines/" in path for path in imported_files(f"dashboards.{page}", ROOT))
