"""The page "Your community": in a real browser, and its parts without one."""

import io
import json
import os
import shlex
import subprocess
import sys
import tomllib
import tracemalloc
import zipfile
from html import unescape
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from bokeh.core.properties import validate
from bokeh.core.serialization import Serializer
from bokeh.document import Document
from bokeh.io.doc import patch_curdoc
from typer.testing import CliRunner

from dashboards.parts.plots import Axes, figure_for
from dashboards.workbench import limits
from dashboards.workbench.answer import answer_to, drawn
from dashboards.workbench.asking import Asking
from dashboards.workbench.description import Decision, Description, read
from dashboards.workbench.questions import order_for
from gause.charts.layers import line
from gause.cli.main import app
from gause.core.errors import InputError
from gause.io import formats
from gause.io.cells import Upload
from gause.io.choices import AmbiguousError
from gause.io.limits import limited_to
from gause.results.exports import csv_bytes
from gause.scenarios.scenario import Scenario
from tests.support.browser import Visitor, served, wait_for
from tests.support.fits import cultures, wide
from tests.support.paths import ROOT

LAPTOP, PHONE = 1366, 400
PAIR = b",a,b,growth,drug\na,-1,-0.2,1,-2\nb,0.1,-1,1,0\n"
ODD_NAMES = ["<img src=x onerror=alert(1)>", "$$x^2$$", "@{y} {0} $z$"]


@pytest.fixture(scope="module")
def address():
    with served(ROOT) as address:
        yield address


@pytest.fixture
def visitor(browser, address):
    visitor = Visitor(browser, address)
    visitor.open("page=community").get_by_text("Daphnia lowers green algae").wait_for()
    yield visitor
    visitor.leave()


def choose(page, key, label):
    page.locator(f".control-{key} select").select_option(label=label)


def start_run(page, **numbers):
    for key, value in numbers.items():
        page.locator(f".control-{key} input").fill(str(value))
        page.locator(f".control-{key} input").press("Tab")
    page.get_by_role("button", name="Run", exact=True).press("Enter")


def upload(page, content, name="m.csv"):
    file = {"name": name, "mimeType": "text/csv", "buffer": content}
    page.locator(".control-matrix input").set_input_files(file)


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).press("Enter")
    return Path(download.value.path()).read_bytes()


def assert_fits(visitor, name, plots=True):
    """At both widths. GAUSE_SCREENSHOTS may name a folder for pictures."""
    page = visitor.page
    for width in (PHONE, LAPTOP):
        page.set_viewport_size({"width": width, "height": 900})
        if plots:
            visitor.assert_drawn()
        page.wait_for_function(f"document.documentElement.scrollWidth <= {width}")
        if folder := os.environ.get("GAUSE_SCREENSHOTS"):
            page.wait_for_timeout(400)
            page.screenshot(path=f"{folder}/{name}-{width}.png", full_page=True)


FEW = {"replicates": 20}
VIEWS = {
    "a pond": [
        ("Who is lost to chance?", FEW, "By t = 100"),
        ("How does it change through time?", {}, "species remain"),
        ("How large a dose matters?", {"points": 3}, "From dose = 0 to 2"),
        ("Does a newcomer take hold?", {}, "The introduced"),
        ("How much habitat does each need?", {}, "From volume = 25 to 400"),
        ("Which species hold the others?", {}, "others. Removing"),
        ("How long until the first loss?", {"volume": 30}, "The first species is lost"),
    ],
    "a reef with several ends": [
        ("In which states can it end?", {}, "assembly ends in 2 ways"),
        ("Who can invade whom?", {}, "12 feasible communities"),
    ],
    "a gut, a drug and a pathogen": [("What does a dose do?", {}, "The introduced pathogen")],
    "a meadow, as posterior draws": [("Where does it settle?", {}, "The 200 draws")],
    "hare and lynx": [("What is it like in the long run?", {}, "In the long run")],
    "a chain of ponds": [("Who is lost to chance?", {"until": 20}, "t = 20")],
    "made-up annual plants": [
        ("Who is lost to chance?", FEW | {"until": 50}, "By t = 50"),
        ("Which species hold the others?", {}, "No removal loses"),
    ],
}
FIRST_SPECIES = ["green algae", "kelp", "fermenter", "fescue", "hare", "strong", "brome"]


def test_every_question_is_answered_in_words_and_drawn_at_both_widths(visitor):
    page = visitor.page
    page.set_default_timeout(120_000)  # an engine may have to be compiled
    for (source, questions), name in zip(VIEWS.items(), FIRST_SPECIES, strict=True):
        choose(page, "source", source)
        page.get_by_label(f"Growth rate of {name}").wait_for()
        for number, (question, numbers, words) in enumerate(questions):
            choose(page, "question", question)
            page.locator(".headline").wait_for(state="detached")
            start_run(page, **numbers)
            page.get_by_role("button", name="scenario.zip").wait_for()
            assert words in page.locator(".headline").inner_text()
            assert_fits(visitor, f"{name}-{number}")


def test_edits_by_keyboard_reach_the_answer_and_the_command_line(visitor, tmp_path):
    page = visitor.page
    upload(page, PAIR)
    page.get_by_label("Effect of a on a").focus()
    for keys in ["ArrowRight", "0", "ArrowDown", "ArrowRight", "2", "Enter"]:
        page.keyboard.press(keys)
    page.get_by_text("You have edited 2 values").wait_for()
    choose(page, "question", "What does a dose do?")
    start_run(page, effect="drug", replicates=20)
    table = downloaded(page, "risk.csv")
    assert pd.read_csv(io.BytesIO(table)).density.tolist() == pytest.approx([1, 2.1])
    assert pd.read_parquet(io.BytesIO(downloaded(page, "risk.parquet"))).shape[0] == 2
    assert b"[[events]]" in downloaded(page, "risk.html")

    zipfile.ZipFile(io.BytesIO(downloaded(page, "scenario.zip"))).extractall(tmp_path)
    command = shlex.split(page.locator(".answer pre").inner_text())
    subprocess.run([sys.executable, "-m", *command], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "risk.csv").read_bytes() == table

    page.get_by_role("button", name="Undo my edits").press("Enter")
    page.get_by_text("You have changed something").wait_for()
    assert page.get_by_label("Growth rate of b").input_value() == "1"


def test_files_that_are_too_large_or_ambiguous_and_names_that_look_like_markup(visitor):
    page = visitor.page
    page.evaluate("() => { window.dropped = new DataTransfer() }")
    page.locator(".control-matrix input").evaluate(
        """input => {
            dropped.items.add(new File([new Uint8Array(25e6)], "huge.csv"))
            input.files = dropped.files
            input.dispatchEvent(new Event("change"))
        }"""
    )
    page.get_by_text("huge.csv is too large").wait_for()

    lines = [f"{site},{name},{name},-1,1" for site in ("wet", "dry") for name in ODD_NAMES]
    upload(page, "\n".join(["site,affected,source,value,growth", *lines]).encode())
    page.get_by_role("button", name="Rows where site is “dry”").wait_for()
    page.locator(".heat table").wait_for(state="detached")
    assert_fits(visitor, "choices", plots=False)
    page.get_by_role("button", name="Rows where site is “dry”").press("Enter")
    page.get_by_role("button", name="Read missing cells as zero").press("Enter")
    page.get_by_text("You chose").wait_for()
    start_run(page, replicates=20)
    page.get_by_role("button", name="scenario.zip").wait_for()
    assert_fits(visitor, "names")
    assert [
        text.strip()
        for text in page.locator(".legend:has(span)").first.locator("span").all_inner_texts()
    ] == ODD_NAMES

    plot = page.locator(".bk-Figure").first
    plot.scroll_into_view_if_needed()
    x, y = page.evaluate(
        """() => {
            const views = [...Bokeh.index.all_views()].filter(v => v.model.type === 'Figure')
            const {frame, el} = views[0], box = el.getBoundingClientRect()
            return [box.left + frame.x_scale.compute(0), box.top + frame.y_scale.compute(0)]
        }"""
    )
    page.mouse.move(x, y, steps=2)
    page.locator(".bk-Tooltip").get_by_text(ODD_NAMES[0]).wait_for(timeout=5000)
    assert page.locator("img[src=x], mjx-container").count() == 0


def test_two_visitors_neither_block_nor_reach_each_other(visitor, browser, address):
    slow, other = visitor.page, Visitor(browser, address, width=768)
    quick = other.open("page=community")
    upload(quick, b",<i>a</i>,b,growth\n<i>a</i>,-1,NA,1\nb,0.1,-1,1\n")
    quick.get_by_text("1 missing cell").wait_for()
    start_run(slow, volume=40_000, replicates=1000)
    wait_for(slow.get_by_role("button", name="Cancel").is_enabled)

    quick.locator(".control-further input").fill("missing=zero")
    quick.locator(".control-further input").press("Enter")
    quick.get_by_text("<i>a</i> raises b by 0.1").wait_for()
    start_run(quick, replicates=20)
    table = pd.read_csv(io.BytesIO(downloaded(quick, "risk.csv")))
    assert table.density.tolist() == pytest.approx([1, 1.1])

    assert slow.get_by_text("<i>a</i>").count() == quick.get_by_text("Daphnia").count() == 0
    slow.get_by_role("button", name="Cancel").click()
    slow.get_by_text("Cancelled.").wait_for()
    start_run(slow, volume=1e7)
    slow.get_by_text("this page allows").wait_for()
    assert quick.get_by_text("Cancelled.").count() == 0
    quick.context.close()
    assert other.complaints == []


def order_of(description, question, edits=None, **values):
    preview, asking = read(description, seed=1), Asking(lambda: None)
    asking.suit(preview)
    few = {"replicates": 10, "until": 30, "points": 2}
    with limited_to(limits.READING):
        return order_for(question, preview, edits or {}, asking.values | few | values)


@pytest.mark.parametrize(
    ("description", "question", "edits"),
    [
        (Description("glv"), "habitat", {}),
        (Description("glv"), "simulate", {}),
        (Description("gut"), "doses", {}),
        (Description("gut"), "introduction", {(0, 5): 1.1}),
        (Description("priority"), "invasions", {(0, 1): -0.1}),
        (Description("priority"), "assemble", {}),
        (Description("draws"), "equilibrium", {}),
        (Description("random"), "introduction", {}),
        (Description("competition"), "dose", {(0, 1): -0.5}),
        (Description("community"), "stationary", {}),
        (Description("community"), "lifetime", {}),
        (Description("metacommunity"), "risk", {}),
        (Description("ponds"), "risk", {}),
        (Description("ponds"), "lifetime", {}),
        (
            Description(
                matrix=Upload("m.csv", b"-1,0\n0.1,-1\n"), growth_file=Upload("r.csv", b"1\n0.5\n")
            ),
            "equilibrium",
            {},
        ),
    ],
)
def test_the_command_line_gives_the_same_numbers(
    description, question, edits, tmp_path, monkeypatch
):
    order = order_of(description, question, edits)
    zipfile.ZipFile(io.BytesIO(order.archive())).extractall(tmp_path)
    monkeypatch.chdir(tmp_path)
    run = CliRunner().invoke(app, shlex.split(order.command())[1:])
    assert run.exit_code == 0, run.output
    assert Path(f"{order.verb}.csv").read_bytes() == csv_bytes(order.answer().rows())


@pytest.mark.parametrize("example", ["gut", "competition", "community", "random"])
def test_an_edit_changes_nothing_else(example):
    before, _ = Scenario(**order_of(Description(example), "risk").settings).build(1)
    same = {(0, 0): before.community.matrix[0, 0]}
    after, _ = Scenario(**order_of(Description(example), "risk", same).settings).build(1)
    for rate in ("birth", "death", "benefit", "harm", "immigration", "volume"):
        np.testing.assert_allclose(
            getattr(after.community, rate), getattr(before.community, rate), rtol=1e-12
        )
    assert after.density == pytest.approx(before.density)
    assert repr(after.events) == repr(before.events)


def workbook(**sheets):
    book, saved = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("content", "label", "first"),
    [
        (workbook(wet=[[-1.5, 0.1], [0.2, -1]], dry=[[-2.5, 0.1], [0.2, -1]]), "“dry”", -2.5),
        (b"affected,source,early,late\na,a,-1.5,-2.5\n", "“late”", -2.5),
        (b"\ta\tb\na\t-1,500\t0\nb\t0\t-1\n", "decimals", -1.5),
        (b",a,b,mass\na,-1.5,0,3\nb,0,-1,4\n", "Leave out “mass”", -1.5),
        (b",a,b\nx,-1.5,0\ny,0,-1\n", "same order", -1.5),
        (b",1,2\n1,,0.5\n2,0.5,\n", "2 species named", None),
    ],
    ids=["sheet", "column", "decimal", "ignore", "match", "header"],
)
def test_a_choice_settles_what_a_file_leaves_open(content, label, first):
    given = {"matrix": Upload("m", content), "growth": "1", "further": "missing=zero"}
    with pytest.raises(AmbiguousError) as caught:
        read(Description(**given), 1)
    (choice,) = [each for each in caught.value.choices if label in each.label]
    preview = read(Description(**given, decisions=[Decision(caught.value.key, choice)]), 1)
    assert preview.rows[0][0] == (first or 0)


def test_the_growth_rates_are_found_or_offered():
    stan = Upload("fit.csv", (ROOT / "data/examples/draws-meadow.csv").read_bytes())
    assert read(Description(matrix=stan), 1).draws == 200
    with pytest.raises(AmbiguousError) as caught:
        read(Description(matrix=Upload("m.csv", PAIR.replace(b"growth", b"speed"))), 1)
    assert {"growth": "speed"} in [choice.keys for choice in caught.value.choices]


def packed(**arrays):
    saved = io.BytesIO()
    np.savez_compressed(saved, **arrays)
    return saved.getvalue()


def diagonal(species, draws=1):
    lines = [f"{draw},s{k},s{k},-1" for draw in range(draws) for k in range(species)]
    return "\n".join(["draw,affected,source,value", *lines]).encode()


@pytest.mark.parametrize(
    ("name", "content", "further"),
    [
        ("m.csv", lambda: diagonal(5000), ""),
        ("m.csv", lambda: diagonal(200, draws=100), ""),
        ("m.csv", lambda: b"-1", "species=5000"),
        ("m.csv", lambda: diagonal(200), "growth_se=0.1; draws=10000"),
        ("m.npz", lambda: packed(A=np.zeros((2000, 2000), np.int8)), ""),
        ("m.npz", lambda: packed(A=np.zeros((50, 200, 200), np.int8)), ""),
        ("m.xlsx", lambda: packed(sheet=np.zeros(21 * 2**20, np.int8)), ""),
    ],
)
def test_what_is_too_large_is_refused_before_it_takes_memory(name, content, further):
    file = Upload(name, content())
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="limit"):
            read(Description(matrix=file, growth="1", further=f"missing=zero; {further}"), 1)
        assert tracemalloc.get_traced_memory()[1] < 30e6
    finally:
        tracemalloc.stop()


def test_an_unchanged_file_is_parsed_once(monkeypatch):
    file = Upload("m.csv", PAIR)
    read(Description(matrix=file), 1)
    monkeypatch.setattr(formats, "delimited_sheets", None)
    assert read(Description(matrix=file, growth="drug"), 1).rows[0][-1] == -2


def test_no_word_of_a_visitor_names_a_file_on_the_server(tmp_path):
    private = tmp_path / "private.csv"
    private.write_text("1")
    file, refused = Upload("m.csv", b"-1"), "neither a file nor a column"
    with pytest.raises(InputError, match=refused):
        Scenario(model="glv", matrix=file, growth=str(private)).build()
    for value in (f"'{private}'", f"{{file='{private}'}}"):
        with pytest.raises(InputError, match=refused):
            read(
                Description(matrix=file, growth="1", further=f"events=[{{time=1,add={value}}}]"), 1
            )
        # This example has no file, so only the page's limits seal it.
        order = order_of(Description("priority"), "dose", effect=value)
        with pytest.raises(InputError, match=refused), limited_to(limits.READING):
            order.answer()


def test_the_scenario_in_a_report_is_toml(tmp_path):
    order = order_of(Description("gut"), "equilibrium")
    order.answer().report(tmp_path / "report.html")
    block = (tmp_path / "report.html").read_text().split("<pre>")[1].partition("</pre>")[0]
    assert tomllib.loads(unescape(block)) == tomllib.loads(
        (ROOT / "data/examples/gut.toml").read_text()
    )


def test_no_plot_touches_a_visitors_document():
    """Bokeh's current document is shared by all threads, and may be one that has been destroyed."""
    gone = Document()
    del gone._theme
    with patch_curdoc(gone):
        assert all(map(drawn, answer_to(order_of(Description("glv"), "risk")).charts))
        assert figure_for([line([0, 1], [0, 1], "", "#000000")], Axes("a new", "look")).renderers


def test_a_figure_is_sent_whole_while_another_thread_draws():
    chart = answer_to(order_of(Description("glv"), "risk")).charts[0]
    figure = figure_for(chart.layers, chart.axes, reuse=False)
    with validate(False):  # as HoloViews has it for moments
        sent = json.dumps(Serializer(deferred=False).encode(figure))
    assert '"type": "field"' in sent and '"value": {"type": "field"' not in sent


def test_three_visitors_at_once_all_get_their_plots(visitor, browser, address):
    others = [Visitor(browser, address) for _ in range(2)]
    for other in others:
        other.open("page=community").get_by_text("Daphnia lowers green algae").wait_for()
    for seed in (2, 3):
        for each in (visitor, *others):
            start_run(each.page, seed=seed, replicates=20)
        for each in (visitor, *others):
            each.page.get_by_text(f"seed: {seed}").wait_for()
            each.assert_drawn()
        leaving = others.pop()
        leaving.leave()


def test_a_reload_or_a_shared_address_shows_the_same(visitor, browser, address):
    page = visitor.page
    upload(page, b",a,b\na,1,0.5\nb,NA,1\n")
    page.locator(".control-growth input").fill("1")
    page.locator(".control-growth input").press("Enter")
    page.get_by_role("button", name="Read missing cells as zero").click()
    capacities = {"name": "k.csv", "mimeType": "text/csv", "buffer": b"species,K\nb,2\na,4\n"}
    page.get_by_text("You chose").wait_for()
    page.locator(".control-capacity-file input").set_input_files(capacities)
    page.get_by_role("button", name="Read missing cells as zero").click()
    page.get_by_text("b lowers a by 0.125").wait_for()
    cell = page.get_by_label("Effect of b on a")
    cell.fill("-0.25")
    cell.press("Enter")
    page.get_by_text("You have edited 1 value").wait_for()
    start_run(page, replicates=13, seed=5)
    page.wait_for_url("**answered%22%3Atrue*")
    numbers = page.locator(".answer-table").first.text_content()
    page.reload()
    assert page.locator(".answer-table").first.text_content() == numbers
    page.get_by_text("replicates: 13").wait_for()

    other = Visitor(browser, address)
    other.open(page.url.partition("?")[2]).get_by_text("An address holds no files").wait_for()
    other.open(
        'page=community&state={"source":"hare and lynx","values":{"until":[],"x":1},"edits":[7]}'
    )
    other.page.get_by_label("Growth rate of lynx").wait_for()
    other.leave()


def test_an_edit_keeps_the_environment_and_the_events_that_recur():
    further = 'environment.sd="growth"; environment.period=2; events=[{rate=1, add={a=0.1}}]'
    preview = read(Description(matrix=Upload("pair.csv", PAIR), further=further), 1)
    asking = Asking(lambda: None)
    asking.suit(preview)
    settings = order_for("lifetime", preview, {(0, 1): -0.3}, asking.values).settings
    assert settings["environment"] == {"sd": [1, 1], "period": 2, "correlation": 0}
    assert settings["events"] == [{"rate": 1, "add": {"a": 0.1}}]


def test_a_plain_matrix_is_asked_for_its_growth_rates():
    array = io.BytesIO()
    np.save(array, -np.eye(3))
    for file in (Upload("m.csv", b"-1,0.5\n0.2,-1\n"), Upload("m.npy", array.getvalue())):
        with pytest.raises(InputError, match=r"no growth rates\. Under “Growth”"):
            read(Description(matrix=file), seed=1)


def test_further_keys_choose_the_model_of_an_upload():
    file = Upload("m.csv", b",a,b,lambda\na,0.1,0.02,30\nb,0.01,0.2,20\n")
    as_glv = read(Description(matrix=file, growth="lambda"), 1)
    assert 'model = "annual"' in as_glv.context.warnings[0]
    further = "model=annual; fecundity=lambda"
    as_annual = read(Description(matrix=file, growth="lambda", further=further), 1)
    assert as_annual.rows == [[-0.1, -0.02, 29], [-0.01, -0.2, 19]] and not as_annual.editable
    with pytest.raises(InputError, match="glv or annual, not 'foodweb'"):
        read(Description(matrix=file, further="model=foodweb"), 1)


def test_an_upload_of_counts_is_fitted_and_leads_to_each_chance_of_loss(visitor):
    page = visitor.page
    page.set_default_timeout(180_000)  # the filter may have to be compiled
    content = wide(cultures()).to_csv(index=False).encode()
    file = {"name": "counts.csv", "mimeType": "text/csv", "buffer": content}
    page.locator(".control-counts input").set_input_files(file)
    page.get_by_text("sp02 harms sp01").wait_for()
    for question, numbers, words in [
        ("Who is lost to chance?", FEW | {"until": 5}, "By t = 5"),
        ("Who affects whom?", {}, "sp01 helps sp02"),
    ]:
        choose(page, "question", question)
        page.locator(".headline").wait_for(state="detached")
        start_run(page, **numbers)
        page.get_by_role("button", name="scenario.zip").wait_for()
        assert words in page.locator(".headline").inner_text()
        assert page.locator(".answer").get_by_text("only bound the volume").count()
        assert_fits(visitor, f"counts-{len(numbers)}")
