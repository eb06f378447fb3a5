"""What holds for the published claims of every study."""

import json
import tomllib

import pytest

from gause.core.estimates import Estimate
from paper.captions import parameter_texts
from paper.studies import STUDIES
from paper.wording import number, percent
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
    ],
)
def test_numbers_in_words(text, expected):
    assert text == expected


def test_parameters_by_dotted_key():
    texts = parameter_texts({"a.b": {"runs": 50, "grid": [0, -1, 0.5]}})
    assert (texts["a.b.runs"], texts["a.b.grid"]) == ("50", "0, −1 and 0.5")
    assert texts["a.b.grid.2"] == "0.5"
