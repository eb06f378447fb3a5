"""The dashboard in a real browser."""

import shutil

import pandas as pd
import pytest

from gause.code.sources import imported_files
from gause.core.errors import InputError
from gause.io.cells import Upload
from gause.scenarios.scenario import Scenario
from paper.studies import STUDIES
from pipelines import graph
from tests.support.browser import Visitor, served, wait_for
from tests.support.paths import ROOT

CONTROLS = {
    "noise": ["correlation", "risk_variance", "spread"],
    "similarity": ["overlap", "pool", "wait"],
    "cascade": ["overlap", "counting"],
    "assembly": ["resource"],
    "dispersal": ["dispersal", "refuges"],
}
# An end state of one community has no avalanches, and the graph of a large one is left out.
SOMETIMES_EMPTY = {"assembly"}


@pytest.fixture(scope="module")
def address(built):
    with served(built.root, built.commands) as address:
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
    visitor.assert_drawn()
    for key in CONTROLS[study]:
        visitor.nudge(key)
        page.wait_for_url(f"**{key}=*")
        visitor.assert_drawn(empty_allowed=study in SOMETIMES_EMPTY)
    plots = page.locator(".bk-Figure").count()
    assert plots == page.locator(".caption").count() == page.locator(".origin a").count() >= 6
    page.set_viewport_size({"width": 768, "height": 1024})
    page.wait_for_function("document.documentElement.scrollWidth <= 768")
    visitor.assert_drawn(empty_allowed=study in SOMETIMES_EMPTY)
    assert page.evaluate("[...Bokeh.documents[0].all_models].some(m => m.type === 'HoverTool')")


@pytest.mark.parametrize("study", STUDIES)
def test_plots_are_drawn_on_a_slow_phone(visitor, study):
    visitor.page.set_viewport_size({"width": 400, "height": 800})
    visitor.throttle(3)
    visitor.open(f"page={study}")
    visitor.assert_drawn()
    visitor.nudge(CONTROLS[study][0])
    visitor.assert_drawn(empty_allowed=study in SOMETIMES_EMPTY)


def test_a_window_that_collapses_for_a_moment_leaves_no_remains(visitor):
    page = visitor.open("page=cascade")
    for width in (1, 1366):
        page.set_viewport_size({"width": width, "height": 900})
        page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
    visitor.assert_drawn()


def test_a_plot_that_holds_data_but_paints_none_is_noticed(visitor):
    page = visitor.open("page=cascade")
    visitor.assert_drawn()
    page.evaluate(
        """[...Bokeh.documents[0].all_models]
            .find(model => model.type === 'Figure')
            .data_renderers.forEach(renderer => renderer.visible = false)"""
    )
    (fault,) = wait_for(visitor.drawing_faults, 20)
    assert "has 0 pixels of data" in fault


def test_a_url_restores_its_view_whose_data_and_provenance_are_at_hand(visitor):
    page = visitor.open("page=noise&correlation=-1&variance=0.5&spread=nonsense")
    assert "Γ = -1, σ² = 0.5" in page.get_by_text("Nearest computed point").inner_text()

    with page.expect_download() as download:
        page.get_by_role("button", name="Download data").first.click()
    assert "survival_noise" in pd.read_csv(download.value.path())
    page.locator(".origin a").first.click()
    page.get_by_text("data/results/noise/sweep.parquet  [ok]").wait_for()


def test_end_states_too_large_to_draw_and_single_ones(visitor):
    page = visitor.open("page=assembly&resource=490")
    page.get_by_text("Communities: 1.").wait_for()
    visitor.assert_drawn(empty_allowed=True)
    visitor.nudge("resource")
    page.get_by_text("Shown below").wait_for()
    assert page.get_by_text("Communities: 1.").count() == 0


def test_the_provenance_page(visitor):
    page = visitor.open("page=provenance")
    page.get_by_label("Stage graph").wait_for()
    assert page.locator("svg rect").count() == len(graph.stages())
    page.locator(".control-output select").select_option("paper/figures/cascade/fig04.png")
    page.get_by_text("cascade.trio = ").wait_for()


def start_run(page, **numbers):
    for key, value in numbers.items():
        page.locator(f".control-{key} input").fill(str(value))
        page.locator(f".control-{key} input").press("Tab")
    page.get_by_role("button", name="Run", exact=True).click()


def test_two_visitors_neither_block_nor_reach_each_other(visitor, browser, address):
    slow, other = visitor.open("page=community"), Visitor(browser, address, width=768)
    slow.get_by_text("Daphnia lowers green algae").wait_for()
    start_run(slow, volume=40_000, replicates=1000)
    slow.wait_for_function(
        "[...Bokeh.documents[0].all_models].some(m => m.type.endsWith('Progress') && m.value > 0)"
    )

    quick = other.open("page=community")
    matrix = b",<i>a</i>,b,growth\n<i>a</i>,-1,NA,1\nb,0.1,-1,1\n"
    quick.locator(".control-matrix input").set_input_files(
        {"name": "m.csv", "mimeType": "text/csv", "buffer": matrix}
    )
    quick.get_by_text("1 missing cell").wait_for()
    quick.locator(".control-further input").fill("missing=zero")
    quick.locator(".control-further input").press("Enter")
    quick.get_by_text("<i>a</i> raises b by 0.1").wait_for()
    start_run(quick, replicates=20)
    with quick.expect_download() as download:
        quick.get_by_role("button", name="risk.csv").click()
    assert pd.read_csv(download.value.path()).density.tolist() == pytest.approx([1, 1.1])

    assert slow.get_by_text("<i>a</i>").count() == quick.get_by_text("Daphnia").count() == 0
    slow.get_by_role("button", name="Cancel").click()
    slow.get_by_text("Cancelled.").wait_for()
    start_run(slow, volume=1e7)
    slow.get_by_text("this page allows").wait_for()
    assert quick.get_by_text("Cancelled.").count() == 0
    assert other.complaints == []


def test_an_upload_cannot_name_a_file_on_the_server(tmp_path):
    (tmp_path / "private.csv").write_text("1")
    with pytest.raises(InputError, match="neither a file nor a column"):
        Scenario(
            model="glv", matrix=Upload("m.csv", b"-1"), growth=str(tmp_path / "private.csv")
        ).build()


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


@pytest.mark.parametrize("page", ["overview", "provenance", *STUDIES])
def test_pages_of_cached_results_import_no_engine(page):
    assert not any("/engines/" in path for path in imported_files(f"dashboards.{page}", ROOT))
