"""The page that audits a figure, and what it makes of files from elsewhere."""

import json
import shutil
from functools import partial
from io import BytesIO

import pytest
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from dashboards.audit.audits import audited
from dashboards.audit.lineage import lineage, standing
from dashboards.pages import overview, provenance
from dashboards.studies import published, results
from gause.provenance.audit import Auditor, chain, trace_copy
from gause.provenance.checkout import Checkout
from gause.provenance.details import chain_text
from gause.provenance.seal import BLANK, sealed
from gause.source.hashes import bytes_hash
from paper.studies import STUDIES
from pipelines import graph
from tests.support.pages import assert_fits, assert_pictures_drawn

FIGURE = "paper/figures/cascade/fig04.png"
MARKUP = '<img src=x onerror="alert(1)">'
BARE = {"stage": "s", "parameters": {}, "source_hash": "", "sources": {}, "libraries": {}}
DROP = """(zone, bytes) => {
    const dataTransfer = new DataTransfer()
    dataTransfer.items.add(new File([new Uint8Array(bytes)], "dropped.pdf"))
    zone.dispatchEvent(new DragEvent("drop", {dataTransfer, cancelable: true}))
}"""


def png(**stamp):
    """A small picture, sealed, with a stamp that has these keys if any are given."""
    texts, content = PngInfo(), BytesIO()
    texts.add_text("Seal", BLANK)
    if stamp:
        texts.add_text("Gause", json.dumps(BARE | {"output": FIGURE} | stamp))
    Image.new("L", (2, 2)).save(content, "png", pnginfo=texts)
    return sealed(content.getvalue())


def upload(page, name, content):
    file = {"name": name, "mimeType": "image/png", "buffer": content}
    page.locator(".dropzone input").set_input_files(file)


def verdict_on(page, name):
    heading = page.locator(".standing", has_text=name).locator("h2")
    heading.wait_for()  # Panel hides new markup until its styles have loaded
    return heading.inner_text()


def fetched(page, path):
    route = path.replace("paper/", "static/extensions/gause/", 1)
    return page.request.get(page.url.partition("dashboards")[0] + route).body()


def test_a_thumbnail_or_any_output_gives_its_chain(visitor):
    page = visitor.open("page=provenance&output=data/claims/noise.json")
    assert verdict_on(page, "data/claims/noise.json") == "Sound"
    assert_pictures_drawn(page.locator(".thumbnails img"))
    page.get_by_role("link", name="Cascade, Figure 4.").press("Enter")
    assert verdict_on(page, FIGURE) == "Sound"
    page.wait_for_url("**fig04.png")
    assert page.evaluate("history.length") == 2, "Back must not change the address alone"
    steps = ["Figure", "Tables", "Parameters", "Seed", "Commit", "Rebuild", "Source"]
    assert page.locator(".lineage dt").all_inner_texts() == steps
    shown = page.locator(".lineage").inner_text()
    assert "cascade.trio = " in shown and "dvc repro cascade-figures" in shown
    assert "trio.parquet" in shown and "fig04.py" not in shown
    page.get_by_text("source files").press("Enter")
    assert page.get_by_text("paper/cascade/fig04.py").is_visible()

    page.locator(".control-output select").select_option("data/results/noise/sweep.parquet")
    assert verdict_on(page, "sweep.parquet") == "Sound"
    page.get_by_role("button", name="Graph of all stages").press("Enter")
    page.get_by_label("Stage graph").wait_for()
    assert page.locator(".graph rect").count() == len(graph.stages())
    assert_fits(page)


def test_files_from_elsewhere_are_judged_and_their_texts_stay_text(visitor):
    page = visitor.open("page=provenance&output=<b>x</b>")
    assert "<b>x</b>" in page.get_by_role("alert").text_content()
    figure = fetched(page, FIGURE)
    with page.expect_file_chooser() as chooser:
        page.locator(".dropzone input").press("Space")
    chooser.value.set_files({"name": "copy.png", "mimeType": "image/png", "buffer": figure})
    assert verdict_on(page, "copy.png") == "Sound"
    page.locator(".dropzone").evaluate(DROP, list(fetched(page, FIGURE.replace("png", "pdf"))))
    assert verdict_on(page, "dropped.pdf") == "Sound"

    page.locator(".dropzone").evaluate(DROP, 25_000_000)
    page.get_by_text("dropped.pdf is too large").wait_for()
    for name, content, expected in [
        ("edited.png", figure + b"!", "Altered"),
        ("plain.png", png(), "No stamp"),
        ("empty.png", b"", "No stamp"),
        ("cut.png", figure[:40], "Damaged"),
    ]:
        upload(page, name, content)
        assert verdict_on(page, name) == expected

    texts = {key: {MARKUP: MARKUP} for key in ("parameters", "sources", "libraries")}
    upload(page, MARKUP, png(stage=MARKUP, output=MARKUP, **texts))
    assert verdict_on(page, MARKUP) == "Missing"
    assert page.locator(".standing img, .lineage img, .lineage a, .command").count() == 0
    assert_fits(page)
    page.get_by_role("link", name="Noise, Figure 1.").click()  # which the menu still has
    assert verdict_on(page, "noise/fig01.png") == "Sound"


def test_stale_and_missing_results_are_announced_with_the_command(scratch, monkeypatch):
    for module in (results, published):
        monkeypatch.setattr(module, "ROOT", scratch.root)
    audit = partial(audited, partial(provenance.audit_markup, "paper/figures/noise/fig05.png"))
    assert "<h2>Sound" in audit()
    scratch.edit("params.yaml", "seed: 2023", "seed: 1")
    assert "<h2>Stale" in audit() and "noise.seed has changed" in audit()

    for folder in ("data/results", "paper/figures"):
        shutil.rmtree(scratch.root / folder)
    (scratch.root / "paper/report.pdf").unlink()
    assert "<h2>Missing" in audit() and "dvc repro noise-figures" in audit()
    assert audited(overview.troubled) == list(STUDIES)
    front = overview.page()[-1].object
    assert "dvc repro report" in front and "<img" not in front


def test_an_older_version_is_rebuilt_at_its_commit(scratch):
    content = (scratch.root / FIGURE).read_bytes()
    scratch.edit("dvc.lock", bytes_hash(content), "0" * 32)
    scratch.commit("Replace a figure")
    checkout = Checkout(scratch.root)
    link = trace_copy("old.png", content, checkout)
    assert standing(link).word == "An older version"
    assert f"git checkout {link.checkout.commit} " in lineage(link, checkout.outputs)


def test_the_largest_stamp_can_be_followed(built):
    checkout = Checkout(built.root)
    link = trace_copy("report.pdf", (built.root / "paper/report.pdf").read_bytes(), checkout)
    assert link.state == Auditor(checkout).output("paper/report.pdf").state
    assert standing(link).word == "Sound"


def test_a_sealed_file_that_was_never_recorded_is_not_called_sound(tmp_path):
    link = trace_copy("made-up.png", png(stage="rm -r ."), Checkout(tmp_path))
    assert standing(link).word == "Intact, but not recorded here"
    assert ">dvc repro cascade-figures<" in lineage(link, {FIGURE: "cascade-figures"})


def test_a_stamp_learns_nothing_of_files_outside(tmp_path):
    root, private = tmp_path / "checkout", tmp_path / "private"
    root.mkdir()
    private.write_bytes(b"private")
    (root / "link").symlink_to(private)
    paths = [str(private), "../private", "link", "nul\0", "long" * 100]
    content = png(sources=dict.fromkeys(paths, bytes_hash(b"private")))
    link = trace_copy("x.png", content, Checkout(root))
    assert [text for _, text in link.problems] == [f"the source {p} is missing" for p in paths]
    assert "Missing" in lineage(link, {})


@pytest.mark.parametrize("inside", [False, True])
def test_a_copy_shows_both_versions_of_a_table_that_it_rests_on(tmp_path, inside):
    upstream = {"raw": BARE, "derived": BARE | {"inputs": {"raw": "older"}}}
    upstream["other"] = BARE | {"inputs": {"raw": "newer"}}
    content = png(inputs={"derived": "d", "other": "o", "raw": "newer"}, upstream=upstream)
    link = trace_copy("x.png", content, Checkout(tmp_path) if inside else None)
    assert [each.hash for each in chain(*link.inputs)] == ["older", "d", "newer", "o"]
    text = chain_text(link)
    assert [text.count(word) for word in ("older", "newer", "(see above)")] == [1, 1, 1]


ALIASES = ", ".join(f"&a{n + 1} [{f'*a{n}, ' * 9}]" for n in range(12))


@pytest.mark.parametrize(
    "stamp",
    [
        {"inputs": {"absent": ""}},
        {"inputs": {"a": ""}, "upstream": {"a": BARE | {"inputs": {"a": ""}}}},
        {"verbatim": {"key": "&a [*a]"}},
        {"verbatim": {"key": f"[&a0 [1], {ALIASES}]"}},
        {"verbatim": {"key": "- " * 100_000}},
        {"sources": 1},
    ],
    ids=["incomplete", "circular", "holds itself", "vast", "deep", "mistyped"],
)
def test_a_stamp_that_cannot_be_followed_is_damaged(tmp_path, stamp):
    link = trace_copy("x.png", png(**stamp), Checkout(tmp_path))
    assert standing(link).word == "Damaged"
    assert "its stamp is damaged" in lineage(link, {})
