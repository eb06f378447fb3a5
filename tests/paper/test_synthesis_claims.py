"""Each rule of our own study gives the other verdict on data that say otherwise."""

import json

import numpy as np
import pandas as pd
import pytest

from gause.provenance.checkout import Checkout
from gause.study.claims import Verdict
from paper.synthesis.measures import as_losses, least_miss, occupancies, with_prediction
from tests.support.claims import changed, claim_ids, judged
from tests.support.paths import ROOT

CLAIMS = json.loads((ROOT / "data/claims/synthesis.json").read_bytes())


def as_a_threshold_would(tables):
    webs = tables["webs"]
    for resource, rows in webs.groupby("resource"):
        species = occupancies(tables["thresholds"], resource, rows.level.max()).iloc[2]
        webs["kept"] = webs.kept.mask(webs.resource == resource, webs.level.map(species))


def as_the_chain_would(tables):
    for name, convert in [("losses", pd.DataFrame), ("noise/extinction", as_losses)]:
        found = with_prediction(convert(tables[name]), tables["chain"], feedback=True)
        tables[name] = found.assign(extinct=found.expected)


CONTRADICTIONS = {
    "little-migration-costs-species": changed("patches", "migration == 0.03", kept=1),
    "little-migration-costs-unless-antagonistic": changed("patches", "migration == 0.03", kept=1),
    "migration-rescues-tiny-patches": changed("patches", "migration == 0", kept=1),
    "correlation-decides-division": changed("patches", kept=lambda rows: 1 - rows.kept),
    "hump-survives": changed("hump", second=lambda rows: rows.second + rows.dispersal),
    "drift-erodes-the-base": changed("webs", "level > 1", kept=0),
    "chain-predicts-how-many": changed("chain", probability=lambda rows: rows.probability / 3),
    "cascade-survives-unevenness": changed("uneven", "commonest == 1", commonest=2),
    "drift-sets-the-first-threshold": changed(
        "uneven", "kind == 'uneven'", absent=lambda rows: rows.absent / 3
    ),
    "mutualists-cost-species": changed(
        "uneven", "kind == 'mutualists'", absent=lambda rows: rows.absent / 2
    ),
    "gap-narrows-past-instability": changed(
        "instability", kept=lambda rows: rows.ode - rows.complexity / 20
    ),
}
CONFIRMATIONS = {
    "coexistence-survives": changed("coexistence", "movement == 'in batches'", first=1, second=1),
    "threshold-mimics-drift": as_a_threshold_would,
    "chain-predicts-which": as_the_chain_would,
}


@pytest.mark.parametrize("name", claim_ids("synthesis"))
def test_other_data_give_the_other_verdict(name):
    if name in CONFIRMATIONS:
        assert judged("synthesis", name, CONFIRMATIONS[name]).verdict is Verdict.REPRODUCED
    else:
        assert judged("synthesis", name, CONTRADICTIONS[name]).verdict is Verdict.DIFFERS


def test_each_hypothesis_has_a_control_and_intervals_at_two_horizons():
    for name, claim in CLAIMS.items():
        horizons = {label.split("t = ")[1].split(",")[0] for label in claim["interval"]}
        assert claim["controls"] and len(horizons) >= 2 and len(claim["interval"]) >= 4, name


def test_the_least_miss_is_that_of_the_best_threshold_on_its_worst_level():
    runs = pd.DataFrame({"resource": 1, "level": [1, 1, 2, 2], "kept": [10, 10, 4, 4]})
    thresholds = pd.DataFrame({"threshold": [1, 1, 2, 2], "species": [20, 4, 9, 3]})
    found = least_miss(runs, thresholds.assign(resource=1, level=[1, 2, 1, 2]))
    assert np.array([found.low, found.value, found.high]) == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("ours", "theirs", "keys"),
    [
        ("hump", "dispersal.rates", "growth capacity interaction"),
        ("hump", "dispersal.refuge", "connectivity initial"),
        ("coexistence", "dispersal.reversal.model", "growth capacity interaction connectivity"),
        ("webs.rates", "assembly.rates", "gain damage overlap mortality threshold"),
        ("chain", "noise.extinction", "correlations variances"),
        ("chain.community", "noise.community", "species mean initial"),
        ("uneven.rates", "cascade.trio.cases.4a", "birth death immigration capacity"),
    ],
)
def test_the_papers_parameters_are_repeated_faithfully(ours, theirs, keys):
    first, second = map(Checkout(ROOT).parameter, (f"synthesis.{ours}", theirs))
    assert all(first[key] == second[key] for key in keys.split())
