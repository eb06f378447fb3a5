"""The studies' pages in a real browser."""

import shutil

import pandas as pd
import pytest

from gause.source.hashes import imported_files
from paper.studies import STUDIES
from tests.support.browser import Visitor, served, wait_for
from tests.support.paths import ROOT

CONTROLS = {
    "noise": ["correlation", "risk_variance", "spread", "theory_correlation"],
    "similarity": ["overlap", "pool", "rates", "wait"],
    "cascade": ["overlap", "counting", "case"],
    "assembly": ["resource"],
    "dispersal": ["dispersal", "refuges", "lumps"],
    "synthesis": ["correlation", "refuge_volume", "web_resource", "chain_variance", "kind"],
}
# An end state of one community has no avalanches, and the graph of a large one is left out.
SOMETIMES_EMPTY = {"assembly"}


@pytest.mark.parametrize("study", STUDIES)
def test_every_view_follows_the_keyboard_and_fits_a_laptop_and_a_phone(visitor, study):
    page, empty_allowed = visitor.open(f"page={study}"), study in SOMETIMES_EMPTY
    assert page.get_by_role("alert").count() == 0
    assert page.get_by_text(STUDIES[study].question).is_visible()
    assert page.get_by_label("The model").locator("dt").count() >= 5
    visitor.assert_drawn(empty_allowed)
    assert page.locator(".unreached").count() > 0, "further views wait until they are reached"
    for key in CONTROLS[study]:
        visitor.nudge(key)
        page.wait_for_url(f"**{key}=*")
    visitor.scroll_until()
    visitor.assert_drawn(empty_allowed)
    assert page.locator(".bk-Figure").count() == page.locator(".legend").count() >= 6
    page.set_viewport_size({"width": 400, "height": 800})
    page.wait_for_function("document.documentElement.scrollWidth <= 400")
    visitor.assert_drawn(empty_allowed)


def test_plots_are_drawn_on_a_slow_phone(visitor):
    visitor.page.set_viewport_size({"width": 400, "height": 800})
    visitor.throttle(3)
    visitor.open("page=similarity")
    visitor.assert_drawn()
    visitor.nudge("overlap")
    visitor.assert_drawn()


def test_a_window_that_collapses_leaves_no_remains_and_a_blank_plot_is_noticed(visitor):
    page = visitor.open("page=cascade")
    for width in (1, 1366):
        page.set_viewport_size({"width": width, "height": 900})
        page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
    visitor.assert_drawn()
    page.evaluate(
        """[...Bokeh.documents[0].all_models]
            .find(model => model.type === 'Figure')
            .data_renderers.forEach(renderer => renderer.visible = false)"""
    )
    wait_for(lambda: any("has 0 pixels of data" in each for each in visitor.drawing_faults()), 20)


def test_a_url_restores_its_view_whose_plot_is_its_data(visitor, browser, address):
    page = visitor.open("page=noise&correlation=-1&variance=0&spread=nonsense")
    assert "Γ = -1, σ² = 0." in page.get_by_text("Nearest computed point").first.inner_text()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download data").first.press("Enter")
    sweep = pd.read_csv(download.value.path()).query("horizon == horizon.min()")
    expected = sweep.groupby(["correlation", "variance"]).survival_noise.mean()

    def blue_dots(page):
        return page.evaluate(
            """[...[...Bokeh.index.all_views()].find(view => view.model.type === 'Figure')
                .model.renderers.at(-2).data_source.data.y]"""
        )

    other = Visitor(browser, address)
    other.open("page=noise&correlation=-1")
    other.nudge("correlation")
    moved = expected.index.unique("correlation")[1]
    other.page.get_by_text(f"Γ = {moved:g}, σ²").first.wait_for()
    assert blue_dots(other.page) == pytest.approx(expected[moved].tolist(), rel=1e-6)
    assert blue_dots(page) == pytest.approx(expected[-1].tolist(), rel=1e-6)
    other.page.context.close()

    page.locator(".origin a").first.click()
    page.get_by_text("noise/sweep.parquet").locator("visible=true").first.wait_for()


def test_the_next_step_needs_no_server_and_a_jump_gets_its_frame(visitor):
    page = visitor.open("page=noise&correlation=-1&variance=0")
    sentence = page.get_by_text("Nearest computed point").first
    marked = "[...Bokeh.index.all_views()].find(view => view.model.type === 'Figure')"
    marked += ".model.renderers.at(-1).data_source.data.x[0]"
    handle = page.locator(".control-variance .noUi-handle").first
    opening = sentence.inner_text()
    handle.press("End")
    wait_for(lambda: sentence.inner_text() != opening, 30)
    assert page.evaluate(marked) == float(page.url.rpartition("variance=")[2]) > 0
    handle.press("Home")
    wait_for(lambda: sentence.inner_text() == opening, 30)
    assert page.evaluate(marked) == 0

    page.wait_for_function(
        """[...Bokeh.documents[0].all_models]
            .flatMap(model => [...model.kept?.frames.keys() ?? []].map(key => JSON.parse(key)))
            .some(([correlation, variance]) => correlation !== '-1' && variance === '0')"""
    )
    page.evaluate("() => { WebSocket.prototype.send = () => {} }")
    visitor.move("correlation")
    wait_for(lambda: "Γ = -1," not in sentence.inner_text(), 30)


def test_hovering_names_the_axes(visitor):
    page = visitor.open("page=cascade")
    visitor.assert_drawn()
    plot = page.locator(".bk-Figure").first
    plot.scroll_into_view_if_needed()
    x, y = page.evaluate(
        """() => {
            const view = [...Bokeh.index.all_views()].find(each => each.model.type === 'Figure');
            const {x, y} = view.model.renderers[0].data_source.data, {frame} = view;
            return [frame.x_scale.compute(x[1]), frame.y_scale.compute(y[1])];
        }"""
    )
    plot.hover(position={"x": x, "y": y})
    page.locator(".bk-tooltip-row-label", has_text="overlap, ρ").first.wait_for()


def test_an_end_state_of_one_community(visitor):
    page = visitor.open("page=assembly&resource=490")
    page.get_by_text("Communities: 1.").wait_for()
    visitor.assert_drawn(empty_allowed=True)
    before = page.get_by_text("Communities: ").inner_text()
    visitor.nudge("resource")
    page.locator(".control-resource .noUi-handle").first.press("Home")
    wait_for(lambda: page.get_by_text("Communities: ").inner_text() != before, 30)


def test_twin_sliders_move_together_so_that_the_address_holds_both(visitor):
    page = visitor.open("page=noise&variance=0")
    visitor.nudge("variance")
    visitor.scroll_until(".control-risk_variance")
    handles = page.locator(".control-variance .noUi-handle")

    def places():
        return {each.get_attribute("aria-valuenow") for each in handles.all()}

    before = places()
    assert handles.count() == 2 and len(before) == 1
    handles.last.press("Home")
    wait_for(lambda: len(places()) == 1 and places() != before, 30)
    page.wait_for_url("**variance=0")


def test_an_unknown_page_is_named_as_text(visitor):
    page = visitor.open("page=<b>x</b>")
    assert "<b>x</b>" in page.get_by_role("alert").inner_text()


def test_stale_and_missing_results_are_announced_with_the_command(browser, scratch):
    scratch.edit("params.yaml", "seed: 2023", "seed: 1")
    with served(scratch.root) as address:
        visitor = Visitor(browser, address)
        alert = visitor.open("page=noise").get_by_role("alert").first.inner_text()
        assert "stale" in alert and "noise.seed" in alert and "dvc repro" in alert
        shutil.rmtree(scratch.root / "data/results")
        for query in ("page=noise", ""):
            alert = visitor.open(query).get_by_role("alert").first.inner_text()
            assert "missing" in alert and "dvc repro" in alert
    assert visitor.complaints == []


@pytest.mark.parametrize("page", ["overview", "provenance", *STUDIES])
def test_pages_of_cached_results_import_no_engine(page):
    for module in (f"dashboards.pages.{page}", "dashboards.studies.study"):
        assert not any("/engines/" in path for path in imported_files(module, ROOT))
