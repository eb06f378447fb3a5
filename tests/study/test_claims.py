import numpy as np
import pytest
from scipy import stats

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.core.seeds import stream
from gause.study.claims import Choices, Claim, Reading, near, negative, positive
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


HOLDS, FAILS, OPEN = positive("a", 1), positive("a", -1), positive("a", Estimate(1, -1, 3))


def claim(*readings, checks=()):
    return Claim("id", "where", "statement", "printed", "rule", checks, readings=readings)


@pytest.mark.parametrize(
    ("first", "named", "second", "verdict"),
    [
        (HOLDS, False, HOLDS, "reproduced"),
        (HOLDS, True, FAILS, "reproduced"),
        (HOLDS, False, FAILS, "undetermined"),
        (FAILS, True, HOLDS, "undetermined"),
        (FAILS, False, OPEN, "undetermined"),
        (FAILS, True, FAILS, "differs"),
    ],
)
def test_readings(first, named, second, verdict):
    record = claim(Reading("one", [first], named), Reading("two", [second])).record()
    assert record["verdict"] == verdict
    assert record["readings"] == {"one": first.verdict, "two": second.verdict}
    assert list(record["measured"]) == ["one: a", "two: a"]


def test_a_shared_check_counts_under_every_reading():
    assert claim(Reading("one", [HOLDS], True), checks=[FAILS]).verdict == "differs"


def test_the_choice_that_decides_is_named():
    options = {"low": {"value": -1}, "high": {"value": 1}}
    choices = Choices({"the start": options, "the horizon": options})
    readings = choices.across("the start", "the horizon", checks=lambda _, t: [positive("a", t)])
    assert claim(*readings).reason == "It depends on the horizon, which the paper leaves open."


def test_too_few_runs_are_not_blamed_on_the_paper():
    reason = claim(Reading("one", [HOLDS]), Reading("two", [OPEN])).reason
    assert reason == "It fails under no reading, but our runs are too few for: two."


def test_many_checks_of_a_true_claim_seldom_fail_it():
    """Each of 40 true values sits on the edge of its range. Unallowed for, 64% would fail."""
    failed = [
        claim(checks=[positive(str(k), Estimate.around(z, 1)) for k, z in enumerate(row)]).verdict
        == "differs"
        for row in stream(3).normal(size=(400, 40))
    ]
    assert means_agree(failed, 1 - (1 - 0.025 / 40) ** 40)


def test_intervals_match_scipy():
    values = stream(1).normal(size=9)
    for ours, theirs in [
        (estimates.mean(values), stats.ttest_1samp(values, 0).confidence_interval()),
        (estimates.jackknife(np.mean, values), stats.ttest_1samp(values, 0).confidence_interval()),
        (estimates.share(4, 20), stats.binomtest(4, 20).proportion_ci(method="wilson")),
        (estimates.share(0, 20), stats.binomtest(0, 20).proportion_ci(method="wilson")),
    ]:
        assert (ours.low, ours.high) == pytest.approx(tuple(theirs))
    for hits in (1, 2, 3):  # where Wilson's covers too little, and Poisson's limit is taken
        assert estimates.share(hits, 200).low == pytest.approx(
            stats.gamma.ppf(0.05, hits) / 200, 1e-3
        )


def test_the_slopes_interval_covers_the_truth_when_the_scatter_varies():
    rng, x = stream(2), np.linspace(0, 1, 200)
    fits = [estimates.slope(x, 3 * x + x**2 * rng.normal(size=200)) for _ in range(2000)]
    assert means_agree([fit.low <= 3 <= fit.high for fit in fits], 0.95)
