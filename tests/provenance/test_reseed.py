"""`gause audit --rebuild --reseed N`."""

import pytest

import gause
from gause.core.errors import InputError
from gause.provenance.parameters import from_yaml
from gause.provenance.reseeding import reseeded
from tests.support.paths import ROOT

# A study's one claim, which needs the published seed unless LEEWAY allows others.
SEED_BOUND = """
import os

from gause.study.claims import Claim, near
from paper.verdicts import claims


@claims("scaling", "theory")
def judge(choices, scaling, theory):
    seed, leeway = scaling.attrs["noise.seed"], float(os.environ.get("LEEWAY", 0))
    yield Claim("seed", "", "", "", "", [near("seed", seed, 2023, leeway)])
"""


def test_only_the_seeds_change_and_each_number_gives_others():
    text = (ROOT / "params.yaml").read_bytes()
    versions = [text, reseeded(text, 1), reseeded(text, 2), reseeded(text, 1)]
    plain, one, two, again = (from_yaml(each, "params.yaml") for each in versions)
    assert one == again
    seeds = [
        part.pop("seed") for each in (plain, one, two) for part in each.values() if "seed" in part
    ]
    assert len(set(seeds)) == len(seeds) == 15
    assert repr(plain) == repr(one) == repr(two)


def test_a_verdict_that_rests_on_its_seed_is_listed(audit, scratch, monkeypatch):
    (scratch.root / "paper/noise/claims.py").write_text(SEED_BOUND)
    scratch.run("python", "-m", "pipelines", "paper.noise.claims")
    scratch.run("dvc", "commit", "--force", "noise-claims")
    scratch.commit("Judge")

    done = audit("noise-seed", "--rebuild", "--reseed", 7)
    assert done.code == 1 and "noise-seed: reproduced, now differs" in done.out
    assert done.err.splitlines() == ["rebuilding noise-scaling", "rebuilding noise-claims"]

    monkeypatch.setenv("LEEWAY", "1e10")
    done = audit("data/results/noise/scaling.parquet", "--rebuild", "--reseed", 7)
    assert done.code == 0 and "verdicts of noise stay" in done.out
    assert scratch.run("git", "status", "--porcelain").stdout == ""


def test_a_study_without_chance_has_nothing_to_move(audit):
    done = audit("assembly", "--rebuild", "--reseed", 1)
    assert done.code == 0 and "none can move" in done.out


def test_other_seeds_need_a_rebuild(audit):
    for flags in (["noise"], ["--all", "--rebuild", "--certificate", "page.md"]):
        done = audit(*flags, "--reseed", 1)
        assert done.code == 2 and "--rebuild" in done.err
    with pytest.raises(InputError, match="rebuild"):
        gause.audit("noise", reseed=1)
