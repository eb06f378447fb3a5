import numpy as np
import pytest
from scipy import stats

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.core.seeds import stream
from gause.study.claims import Claim, near, negative, positive
from tests.support.sampling import means_agree


@pytest.mark.parametrize(
    ("checks", "verdict"),
    [
        ([positive("a", Estimate(2, 1, 3))], "reproduced"),
        ([positive("a", Estimate(1, -1, 3))], "undetermined"),
        ([positive("a", 0)], "differs"),
        ([negative("a", -1), near("b", Estimate(1, 0.5, 1.5), 1, 0.1)], "undetermined"),
        ([negative("a", 1), near("b", Estimate(1, 0.5, 1.5), 1, 0.1)], "differs"),
        ([positive("a", np.nan)], "undetermined"),
        ([], "undetermined"),
    ],
)
def test_verdicts(checks, verdict):
    assert (
        Claim("id", "where", "statement", "printed", "rule", checks).record()["verdict"] == verdict
    )


def test_intervals_match_scipy():
    values = stream(1).normal(size=9)
    for ours, theirs in [
        (estimates.mean(values), stats.ttest_1samp(values, 0).confidence_interval()),
        (estimates.jackknife(np.mean, values), stats.ttest_1samp(values, 0).confidence_interval()),
        (estimates.share(3, 20), stats.binomtest(3, 20).proportion_ci(method="wilson")),
        (estimates.share(0, 20), stats.binomtest(0, 20).proportion_ci(method="wilson")),
    ]:
        assert (ours.low, ours.high) == pytest.approx(tuple(theirs))


def test_the_slopes_interval_covers_the_truth_when_the_scatter_varies():
    rng, x = stream(2), np.linspace(0, 1, 200)
    fits = [estimates.slope(x, 3 * x + x**2 * rng.normal(size=200)) for _ in range(2000)]
    assert means_agree([fit.low <= 3 <= fit.high for fit in fits], 0.95)
