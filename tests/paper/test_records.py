"""What holds for the published claims of every study."""

import json
import tomllib
from collections import defaultdict

import pytest
from pypdf import PdfReader

from gause.core.estimates import Estimate
from paper.captions import caption, parameter_texts
from paper.studies import STUDIES, deciding_check
from paper.wording import change, number, percent, some_of, span
from tests.support.paths import ROOT

CLAIMS = {
    name: claim
    for study in STUDIES
    for name, claim in json.loads((ROOT / f"data/claims/{study}.json").read_bytes()).items()
}
WITHDRAWN = tomllib.loads((ROOT / "data/claims/withdrawn.toml").read_text(encoding="utf-8"))


def test_every_claim_gives_our_result_and_its_grounds():
    for name, claim in CLAIMS.items():
        assert claim["ours"].endswith(".") and claim["readings"], name
        assert claim["reason"] or claim["verdict"] != "undetermined", name
        if claim["verdict"] == "differs":
            assert set(claim["readings"].values()) == {"differs"} and claim["matters"], name


def test_no_reproduced_claim_fails_a_named_reading_or_passes_a_control():
    for name, claim in CLAIMS.items():
        if claim["verdict"] == "reproduced":
            assert all(claim["readings"][each] == "reproduced" for each in claim["named"]), name
            assert "reproduced" not in claim["controls"].values(), name
    assert sum(bool(claim["controls"]) for claim in CLAIMS.values()) >= 10


def test_the_deciding_check_agrees_with_the_verdict():
    for name, claim in CLAIMS.items():
        found = claim["checks"][claim["deciding"]]
        assert found == claim["verdict"] or claim["verdict"] == "undetermined", name
        assert claim["deciding"] in deciding_check(claim) and "allowed" in deciding_check(claim)


def test_every_revision_belongs_to_a_claim():
    revised = tomllib.loads((ROOT / "data/claims/revised.toml").read_text(encoding="utf-8"))
    assert {name: each["revised"] for name, each in CLAIMS.items() if each["revised"]} == revised


@pytest.mark.skipif(not (ROOT / "paper/report.pdf").exists(), reason="it has not been built")
def test_the_published_report_names_each_figure_once_and_is_short():
    pages = [
        " ".join(page.extract_text().split()) for page in PdfReader(ROOT / "paper/report.pdf").pages
    ]
    text = " ".join(pages)
    assert len(pages) <= 42 and "What we add" in pages[0] and "--reseed N" in pages[1]
    for module in ROOT.glob("paper/*/fig[0-9][0-9].py"):
        title, _ = caption(module.parent.name, module.stem, defaultdict(str))
        start = f"{module.parent.name.title()} {int(module.stem[3:])}. {title.split()[0]}"
        assert start in text, start
    assert "Added figure" not in text and "Figure 1" not in text


def test_every_released_id_is_judged_or_explained(gause, monkeypatch):
    released = (ROOT / "tests/formats/1/claims.txt").read_text().split()
    assert set(released) - set(CLAIMS) == set(WITHDRAWN)
    monkeypatch.chdir(ROOT)
    for name, entry in WITHDRAWN.items():
        done = gause("audit", name)
        assert done.code == 0 and "withdrawn" in done.out
        assert entry["reason"] in " ".join(done.out.split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (number(-0.45219), "−0.452"),
        (percent(0.999), "99.9%"),
        (number(5564.2), "5564"),
        (number(500_000), "500,000"),
        (number(1.5e-7), "1.5 × 10⁻⁷"),
        (number(Estimate(1, 0.5, float("inf"))), "1 [0.5, unbounded]"),
        (percent(Estimate(0.271, 0.25, 0.3)), "27% [25, 30]"),
        (some_of(293, 293), "all 293"),
        (some_of(0, 50), "none of the 50"),
        (some_of(3, 11_200), "3 of the 11,200"),
        (span([0.301, float("nan"), 0.299]), "0.3"),
        (change(-0.12), "fall by 12%"),
    ],
)
def test_numbers_in_words(text, expected):
    assert text == expected


def test_parameters_by_dotted_key():
    texts = parameter_texts({"a.b": {"runs": 50, "grid": [0, -1, 0.5]}})
    assert (texts["a.b.runs"], texts["a.b.grid"]) == ("50", "0, −1 and 0.5")
    assert texts["a.b.grid.2"] == "0.5"
