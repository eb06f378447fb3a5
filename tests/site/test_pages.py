"""The static site, as files and in a real browser."""

from urllib.parse import unquote, urlsplit

import pandas as pd
import pytest
from bs4 import BeautifulSoup

import gause
from dashboards.site import build
from dashboards.studies import results
from gause.questions.shared.signatures import question_names, signature
from gause.scenarios.scenario import MODELS
from paper.studies import STUDIES
from tests.support.browser import BYTES_BY, wait_for


def soup(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def open_drawn(reader, address):
    reader.page.goto(reader.address + address)
    reader.page.locator(".plot .bk-Figure").first.wait_for()
    return reader.page


def assert_fits_a_phone(page):
    page.set_viewport_size({"width": 400, "height": 800})
    page.wait_for_function("document.documentElement.scrollWidth <= 400")


@pytest.mark.parametrize("study", STUDIES)
def test_every_control_follows_the_keyboard_on_a_laptop_and_a_phone(reader, study):
    page, empty_allowed = open_drawn(reader, f"{study}.html"), study == "assembly"
    assert page.evaluate(BYTES_BY, page.evaluate("performance.now()")) < 2e6
    assert page.get_by_text(STUDIES[study].question).is_visible()
    assert page.get_by_label("The model").is_visible()
    for view in page.locator(".view").all():
        view.scroll_into_view_if_needed()
        view.locator(".plot").last.locator(".bk-Figure").wait_for()
        sentence = view.get_by_role("status")
        for control in view.locator("input, select").all():
            if (texts := control.get_attribute("data-texts")) and '", "' not in texts:
                continue  # the small compendium has only one value
            before = sentence.inner_text(), reader.plotted()
            control.press("End" if control.input_value() == "0" else "Home")
            wait_for(lambda s=sentence, b=before: s.inner_text() != b[0], 30)
            assert reader.plotted() != before[1]
            page.wait_for_url(f"**{control.get_attribute('name')}=*")
    reader.assert_drawn(empty_allowed)
    assert_fits_a_phone(page)
    reader.assert_drawn(empty_allowed)
    assert page.get_by_role("alert").count() == 0


def test_an_address_restores_its_view_whose_plot_is_its_data(reader):
    page = open_drawn(reader, "noise.html?correlation=-1&variance=0&spread=nonsense")
    page.get_by_role("status").get_by_text("Γ = -1, σ² = 0.").first.wait_for()
    assert page.get_by_label("Correlation Γ").nth(1).get_attribute("aria-valuetext") == "-1"
    with page.expect_download() as download:
        page.get_by_label("Data of Survivors", exact=True).press("Enter")
    sweep = pd.read_csv(download.value.path()).query("horizon == horizon.min()")
    expected = sweep[sweep.correlation == -1].groupby("variance").survival_noise.mean()
    drawn = page.evaluate("[...Bokeh.documents[0].roots()[0].renderers.at(-2).data_source.data.y]")
    assert drawn == pytest.approx(expected.tolist(), rel=1e-6)


def test_numbers_that_do_not_arrive_are_not_passed_over(reader):
    page = open_drawn(reader, "cascade.html")
    page.route("**/views/cascade/0/0-*.json", lambda route: route.fulfill(body="no numbers"))
    page.get_by_label("Overlap ρ").first.press("Home")
    page.get_by_role("alert").get_by_text("did not arrive").wait_for()
    page.get_by_label("Overlap ρ").first.press("End")
    page.get_by_role("alert").wait_for(state="detached")


def test_the_keyboard_leads_from_the_findings_to_a_figures_origins(reader, built):
    page = reader.page
    page.goto(reader.address)
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")  # skips the navigation
    page.keyboard.press("Tab")
    assert_fits_a_phone(page)
    page.keyboard.press("Enter")
    page.wait_for_url("**/noise.html")
    for link, words in [
        ("Parameters", "noise.seed"),
        ("Audit", "Sound"),
        ("Source", (built.root / "paper/noise/fig02.py").read_text()[3:40]),
    ]:
        page.get_by_label(f"{link} of Figure 2", exact=True).press("Enter")
        page.wait_for_url("**/*-fig02.*")
        assert words in page.locator("main").text_content()
        assert_fits_a_phone(page)
        page.go_back()


def test_every_link_leads_to_a_file_of_the_site_and_every_claim_is_there(site, built, monkeypatch):
    monkeypatch.setattr(results, "ROOT", built.root)
    for path in [*site.glob("*.html"), *site.glob("audit/*"), *site.glob("docs/*.html")]:
        for tag in soup(path).select("[href], [src]"):
            address = urlsplit(tag.get("href") or tag["src"])
            if address.scheme == "data" or (address.netloc and tag.name == "a"):
                continue
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            assert not address.netloc and target.is_file() and target.is_relative_to(site), tag
    for study in STUDIES:
        page = soup(site / f"{study}.html")
        assert {x["data-claim"] for x in page.select("[data-claim]")} == set(results.claims(study))
        for exhibit in page.select("article"):
            assert {"Parameters", "Source", "Audit"} <= {x.text for x in exhibit.select("a")}


def test_the_manual_is_searched_and_fits_a_phone(reader):
    page = reader.page
    page.goto(f"{reader.address}docs/index.html")
    page.get_by_placeholder("Search").fill("heteroclinic")
    page.keyboard.press("Enter")
    page.locator("#search-results").get_by_role("link", name="Glossary").first.click()
    page.get_by_text("rock–paper–scissors").wait_for()
    page.goto(f"{reader.address}docs/key-reference.html")
    assert_fits_a_phone(page)


def test_the_references_have_every_key_option_and_public_name(site):
    def first_cells(page, section):
        return {x.text for x in soup(site / f"docs/{page}.html").select(f"#{section} td code")}

    shared = first_cells("key-reference", "reading-tables")
    for name, model in MODELS.items():
        assert model.model_fields.keys() <= first_cells("key-reference", name) | shared
    for name in question_names():
        flags = {x.split()[0] for x in first_cells("command-reference", f"gause-{name}")}
        options = signature(name).options.values()
        assert {f"--{x.name.replace('_', '-')}" for x in options if x.kind is float} <= flags
        assert {"--json", "--out"} <= flags
    page = soup(site / "docs/api-reference.html")
    assert all(page.find(id=f"gause.{name}") for name in gause.__all__)


def test_nothing_is_written_from_stale_results_or_over_other_files(scratch, tmp_path, monkeypatch):
    monkeypatch.setattr(results, "ROOT", scratch.root)
    with pytest.raises(gause.InputError, match="something other than the site"):
        build.build(scratch.root / "docs")
    (scratch.root / "data/results/noise/sweep.parquet").unlink()
    with pytest.raises(gause.InputError, match="missing or stale: noise"):
        build.build(tmp_path / "site")
    assert not (tmp_path / "site").exists()
