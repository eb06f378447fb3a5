"""The front page, and the figures and claims on a study's page."""

import json
from html import unescape
from io import BytesIO
from zipfile import ZipFile

import pandas as pd
import pytest

from dashboards.studies import figures, published, results
from dashboards.studies.catalogue import exhibits_of, mentioned
from dashboards.studies.verdicts import claim_cards, typeset
from gause.provenance.seal import is_intact
from gause.provenance.tables import read_table
from paper.captions import caption
from paper.errata import errata
from paper.studies import STUDIES
from tests.support.pages import PHONE, assert_fits, assert_pictures_drawn, downloaded
from tests.support.paths import ROOT


@pytest.fixture
def results_in(monkeypatch):
    """Have the pages of this process read another checkout's results."""

    def use(root):
        for module in (results, published):
            monkeypatch.setattr(module, "ROOT", root)

    return use


def test_the_front_page_shows_each_study_and_leads_on(visitor):
    page = visitor.open()
    assert page.get_by_role("alert").count() == 0
    assert page.locator(".study img").count() == page.locator(".counts").count() == len(STUDIES)
    assert_pictures_drawn(page.locator(".study img"))
    assert_fits(page)
    report = page.get_by_role("link", name="Read the report").evaluate("link => link.href")
    content = page.request.get(report).body()
    assert content.startswith(b"%PDF") and is_intact(content)
    for name in ("community", "provenance"):
        assert page.locator(f".ways a[href='?page={name}']").count() == 1
    page.get_by_role("link", name=STUDIES["noise"].title).press("Enter")
    page.wait_for_url("**page=noise*")


def test_figures_load_when_reached_with_their_claims_and_downloads(visitor):
    page = visitor.open("page=assembly")
    assert page.locator("article").count() == 0
    visitor.scroll_until("article")
    page.locator("#table01 table").wait_for()
    assert page.locator("article").count() == len(exhibits_of("assembly"))
    assert_pictures_drawn(page.locator("article img"))

    page.get_by_role("link", name="Table 1", exact=True).press("Enter")
    assert page.locator("#table01:focus").count() == 1
    claim = page.locator("#table01 .claim").first
    assert [each.is_visible() for each in claim.locator("dd").all()] == [True, True]
    assert not claim.locator(".reading").first.is_visible()
    claim.locator("summary").press("Enter")
    assert claim.locator(".reading .verdict").first.is_visible()
    page.locator(".claim details").evaluate_all("all => all.forEach(each => each.open = true)")
    assert_fits(page)

    for kind in ("PNG", "PDF"):
        name, content = downloaded(page, f"{kind} of Figure 2")
        assert name == f"assembly-fig02.{kind.lower()}" and is_intact(content)
    assert len(pd.read_csv(BytesIO(downloaded(page, "CSV of Table 1")[1]))) > 0
    for label in ("Figure 1", "Figure 1", "Added figure 1"):
        name, content = downloaded(page, f"Data of {label}")
        if name.endswith(".zip"):
            archive = ZipFile(BytesIO(content))
            content = archive.read(archive.namelist()[0])
        assert len(pd.read_csv(BytesIO(content))) > 0


def test_a_url_leads_to_a_figure_and_that_to_its_audit(visitor):
    visitor.page.set_viewport_size({"width": PHONE, "height": 800})
    page = visitor.open("page=cascade&figure=fig04")
    figure = page.locator("#fig04:focus").element_handle()
    page.wait_for_function(
        "figure => Math.abs(figure.getBoundingClientRect().top) < 50", arg=figure
    )
    page.get_by_label("Provenance of Figure 4").click()
    page.locator(".standing", has_text="paper/figures/cascade/fig04.png").wait_for()


@pytest.mark.parametrize("study", STUDIES)
def test_every_claim_is_shown_and_every_caption_is_the_reports(built, results_in, study):
    results_in(built.root)
    markup = figures.gallery_markup(study)
    quoted = read_table(built.root / "data/results/report/quoted.parquet")
    values = dict(zip(quoted.name, quoted.text, strict=True))
    modules = list((ROOT / "paper" / study).glob("*[0-9][0-9].py"))
    assert markup.count("<article") == len(modules)
    for module in modules:
        assert all(typeset(text) in markup for text in caption(study, module.stem, values))
    assert all(f'data-claim="{name}"' in markup for name in results.claims(study))
    for erratum in errata(built.root, study, values):
        assert typeset(erratum["evidence"]) in markup and "{" not in erratum["evidence"]
    assert "alert" not in markup


def test_a_change_of_the_results_shows_at_the_next_visit(scratch, results_in):
    results_in(scratch.root)
    assert "missing" not in figures.gallery_markup("noise")
    (scratch.root / "paper/figures/noise/fig01.png").unlink()
    markup = figures.gallery_markup("noise")
    assert "This figure is missing" in markup and "dvc repro noise-figures" in markup
    (scratch.root / "data/results/noise/findings.parquet").unlink()
    with pytest.raises(results.MissingResultsError):
        figures.gallery_markup("noise")


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("Eqs. 10, 11, 17 and 19, Fig 1", "fig01"),
        ("Section 3.5, Figs 4a and 6a", "fig04 fig06"),
        ("Figs 5 to 7", "fig05 fig06 fig07"),
        ("Figs 10 and 11, case 2", "fig10 fig11"),
        ("Fig 3b, Section 3.4", "fig03"),
        ("Table 1", "table01"),
        ("Sections 4.1 and 7", ""),
    ],
)
def test_a_claim_belongs_to_the_figures_that_its_place_names(where, expected):
    assert mentioned(where) == set(expected.split())


def test_a_claim_shows_every_reading_and_check():
    for name, claim in json.loads((ROOT / "data/claims/cascade.json").read_bytes()).items():
        markup = claim_cards({name: claim})
        assert markup.count('class="reading"') == len(claim["readings"])
        assert markup.count('class="control"') == len(claim["controls"])
        assert markup.count("<li>") == len(claim["checks"])
        assert unescape(typeset(claim["ours"])) in unescape(markup.partition("<details>")[0])
