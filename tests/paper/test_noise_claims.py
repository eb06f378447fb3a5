"""Each rule of the noise study fails on data that contradict its claim."""

import numpy as np
import pytest

from gause.core.seeds import stream
from gause.models.disorder.matrices import random_community
from gause.study.claims import Verdict
from pipelines.noise.splits import other_splits
from tests.support.claims import changed, claim_ids, judged


def times(table, column, factor, where=None):
    return changed(table, where, **{column: lambda rows: rows[column] * factor(rows)})


def gap(size, where=None):
    """Noise removes the share `size(rows)` of the species."""
    return changed("sweep", where, survival_noise=lambda rows: rows.survival_ode - size(rows))


def progress(rows):
    """From 0 to 1 along each Γ's sweep."""
    return rows.variance / rows.groupby("correlation").variance.transform("max")


def losing(victims):
    """The models of Fig 7 differ only in that noise removes `victims(rows)`."""
    return changed("abundances", stochastic=lambda rows: rows.deterministic.mask(victims(rows), 0))


def risk(chance):
    return changed("extinction", extinct=lambda rows: np.rint(rows.runs * chance(rows)))


ABSOLUTE, RELATIVE = "absolute_fluctuation", "relative_fluctuation"

CONTRADICTIONS = {
    # The late fall is there, but the ODE's is greater.
    "survival-keeps-decaying": changed(
        "late_losses", survival_noise=lambda rows: rows.survival_ode / 2
    ),
    "variance-scales-inversely": times("scaling", ABSOLUTE, lambda rows: np.sqrt(rows.volume)),
    "absolute-fluctuations-grow": changed(
        "sweep", "correlation == 0", absolute_fluctuation=lambda rows: 1 / rows[ABSOLUTE]
    ),
    "absolute-fluctuations-steepen": changed(
        "sweep", absolute_fluctuation=lambda rows: np.sqrt(progress(rows)) + rows[ABSOLUTE]
    ),
    "relative-fluctuations-fall": changed(
        "sweep", relative_fluctuation=lambda rows: rows[ABSOLUTE]
    ),
    "relative-fall-weakens": times(
        "sweep", RELATIVE, lambda rows: np.exp(-rows.variance), "correlation == -1"
    ),
    "absolute-fluctuations-grow-moderately": times(
        "sweep", ABSOLUTE, lambda rows: np.exp(-rows.variance / 4)
    ),
    "relative-fluctuations-rise-mildly": times(
        "sweep", RELATIVE, lambda rows: np.exp(rows.variance)
    ),
    # At one point only, which the mean over the sweep would hide.
    "lowers-survival": gap(lambda rows: -0.05, "correlation == 0 and variance == 1"),
    "lowers-abundance": times("sweep", "abundance_noise", lambda rows: 1.2),
    "no-gap-without-variance": gap(lambda rows: 0.05, "variance == 0"),
    "gap-rises-then-falls": gap(lambda rows: 0.3 * progress(rows)),
    "gap-keeps-rising": gap(lambda rows: 0.3 * rows.variance * np.exp(-2 * rows.variance)),
    "gap-widens-with-antagonism": gap(lambda rows: 0.2 + 0.1 * rows.correlation),
    "dispersion-grows": times("sweep", "dispersion", lambda rows: np.exp(-3 * rows.variance)),
    "dispersion-grows-faster-with-correlation": times(
        "sweep", "dispersion", lambda rows: 30, "correlation == -1"
    ),
    "dispersion-of-all-species": changed(
        "sweep", dispersion_all=lambda rows: 1 - rows.dispersion_all
    ),
    "doomed-species-die-too": risk(lambda rows: 0.2),
    "rare-species-at-risk": risk(lambda rows: rows.deterministic.clip(0, 1)),
    "abundant-species-at-risk": risk(lambda rows: 0.2 / rows.variance),
    "other-rates": changed("splits", gap=lambda rows: 0.1 * rows.variance),
    "histograms-differ-at-low-abundance": losing(lambda rows: rows.deterministic > 1.5),
    "critical-abundance-grows": losing(lambda rows: rows.deterministic < 0.6 / rows.variance),
    "holds-later": gap(lambda rows: 0.3 * progress(rows), "horizon == 200"),
}


def test_every_claim_has_a_contradiction():
    assert set(CONTRADICTIONS) == set(claim_ids("noise"))


@pytest.mark.parametrize("claim_id", CONTRADICTIONS)
def test_the_rule_fails_on_contradicting_data(claim_id):
    assert judged("noise", claim_id, CONTRADICTIONS[claim_id]).verdict is Verdict.DIFFERS


def test_runs_that_diverge_leave_the_fall_in_survival_open():
    many = changed("sweep", diverged=lambda rows: rows.replicate % 3 == 0)
    assert judged("noise", "lowers-survival", many).verdict is Verdict.UNDETERMINED


def test_losses_that_rounding_alone_would_give_show_nothing():
    same = changed("sweep", survival_rounded=lambda rows: rows.survival_noise)
    claim = judged("noise", "lowers-survival", same)
    assert claim.verdict is Verdict.UNDETERMINED and "control" in claim.reason


def test_the_other_splits_have_the_same_ode_and_more_events():
    plain = random_community(6, mean=-1, variance=2, correlation=0, volume=50, rng=stream(1))
    for other in other_splits(plain, turnover=1, mean=-1).values():
        assert other.birth - other.death == pytest.approx(plain.birth - plain.death)
        assert other.benefit - other.harm == pytest.approx(plain.benefit - plain.harm)
        assert other.birth.sum() + other.benefit.sum() > plain.birth.sum() + plain.benefit.sum()
