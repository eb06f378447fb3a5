"""The browser's simulator, against the master equation and the ODE's solver."""

import numpy as np
import pytest

import gause
from dashboards.site.play import MODEL
from gause.engines import ode
from tests.support.browser import wait_for
from tests.support.paths import ROOT
from tests.support.sampling import means_agree

# For each of so many independent runs: time averages of a count, its square, and each richness.
AVERAGES = """([model, runs, seeds]) => {
    let [a, b, c, d] = seeds;
    const random = () => {  // Chris Doty-Humphrey's sfc32
        const t = (a + b + d++) | 0;
        [a, b, c] = [b ^ (b >>> 9), (c + (c << 3)) | 0, (((c << 21) | (c >>> 11)) + t) | 0];
        return (t >>> 0) / 2 ** 32;
    };
    return Array.from({length: runs}, () => {
        const n = Array(model.species).fill(1), sums = Array(model.species + 3).fill(0);
        advanceIndividuals(model, n, 200, random);
        for (let sample = 0; sample < 1000; sample++) {
            advanceIndividuals(model, n, 1, random);
            sums[0] += n[0];
            sums[1] += n.at(-1) ** 2;
            sums[2 + n.filter(Boolean).length]++;
        }
        return sums.map(each => each / 1000);
    });
}"""


@pytest.fixture(scope="module")
def simulator(browser):
    page = browser.new_page()
    page.add_script_tag(path=ROOT / "dashboards/site/static/drift.js")
    yield page
    page.close()


@pytest.mark.parametrize(("capacity", "overlap"), [(5, 0.0), (5, 0.95), (10, 0.5)])
def test_its_individuals_have_the_stationary_distribution(simulator, capacity, overlap):
    model = MODEL | {"capacity": capacity, "overlap": overlap}
    seeds = np.random.default_rng(1).integers(2**31, size=4).tolist()
    averages = simulator.evaluate(AVERAGES, [model, 100, seeds])

    def expected(keys):
        exact = gause.stationary(gause.competition_community(**keys))
        mean, variance = exact.table[["mean", "variance"]].iloc[0]
        return [mean, variance + mean**2, *exact.richness]

    assert means_agree(averages, expected(model))
    assert not means_agree(averages, expected(model | {"immigration": 0.12}))


@pytest.mark.parametrize(("capacity", "start"), [(1280, [1, 20, 300]), (5, [900, 1200, 0])])
def test_its_ode_is_the_librarys(simulator, capacity, start):
    model = MODEL | {"capacity": capacity}
    community = gause.competition_community(**model)
    follow = "([model, n, time]) => (advanceOde(model, n, time), n)"
    for time in (0.1, 3, 200):
        exact = ode.integrate(community, start, until=time).final
        assert simulator.evaluate(follow, [model, start, time]) == pytest.approx(exact, rel=2e-3)
    assert exact == pytest.approx(simulator.evaluate("model => equilibrium(model)", model))


def test_the_page_runs_pauses_and_follows_its_sliders(reader):
    page = reader.page
    page.goto(f"{reader.address}play.html?overlap=0")
    page.locator(".bk-Figure").nth(1).wait_for()
    reader.assert_drawn()
    running = reader.plotted()
    wait_for(lambda: reader.plotted() != running, 30)
    page.get_by_role("button", name="Pause").press("Enter")
    paused = reader.plotted()
    page.wait_for_timeout(200)
    assert reader.plotted() == paused

    page.get_by_label("Habitat size K").press("End")
    assert "K = 1280 and ρ = 0, the ODE keeps all 3 species, at 1280.1" in (
        page.get_by_role("status").inner_text()
    )
    last = "Bokeh.documents.map(each => each.roots()[0].renderers[0].data_source.data.y.at(-1))"
    page.get_by_role("button", name="Start again").press("Enter")
    assert page.evaluate(last) == pytest.approx([1280, 1280], abs=6 * np.sqrt(2 * 1280))
    page.set_viewport_size({"width": 400, "height": 800})
    page.wait_for_function("document.documentElement.scrollWidth <= 400")
    reader.assert_drawn()
