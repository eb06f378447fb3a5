import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.core.seeds import stream
from gause.study.claims import Check, Choices, Claim, Reading, near, negative, positive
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
    assert reason == "It fails under no reading, but our runs cannot decide “two”."


def test_failing_the_named_reading_is_said():
    options = {"share": {"value": -1, "named": True}, "count": {"value": 1}}
    readings = Choices({"the size": options}).across(
        "the size", checks=lambda x: [positive("a", x)]
    )
    assert claim(*readings).reason.endswith("fails under the one that the paper names.")


@pytest.mark.parametrize(
    ("own", "control", "verdict"),
    [
        (HOLDS, FAILS, "reproduced"),
        (HOLDS, OPEN, "reproduced"),
        (HOLDS, HOLDS, "undetermined"),
        (FAILS, HOLDS, "differs"),
    ],
)
def test_a_rule_that_its_control_passes_reproduces_nothing(own, control, verdict):
    record = claim(checks=[own]).with_control("without it", claim(checks=[control])).record()
    assert record["verdict"] == verdict
    assert record["controls"] == {"without it": control.verdict}
    assert ("control" in record["reason"]) == (verdict == "undetermined")


def test_a_control_has_every_reading_and_outweighs_a_named_one():
    control = claim(Reading("one", [FAILS]), Reading("two", [HOLDS]))
    found = claim(Reading("one", [HOLDS], True), Reading("two", [FAILS])).with_control(
        "off", control
    )
    assert found.record()["controls"] == {"off, one": "differs", "off, two": "reproduced"}
    assert found.verdict == "undetermined"


def test_the_deciding_check_is_the_nearest_to_its_limit():
    far, close = positive("far", Estimate(9, 8, 10)), positive("close", Estimate(30, 1, 59))
    assert claim(checks=[far, close, positive("exact", 5)]).record()["deciding"] == "close"
    record = claim(Reading("one", [far]), Reading("two", [far, near("off", 3, 1, 0.5)])).record()
    assert (record["deciding"], record["allowed"]) == ("two: off", [0.5, 1.5])
    mild, gross = (Reading(str(x), [near("x", x, 1, 0.5)]) for x in (2, 9))
    assert claim(gross, mild).record()["deciding"] == "2: x"


@given(*[st.floats(-10, 10).map(lambda x: round(x, 2))] * 2, st.sampled_from([0, 0.333, 3.333]))
def test_the_slack_says_whether_a_check_holds(value, limit, half):
    check = Check("a", Estimate(value, value - half, value + half), limit, limit + 7)
    assert (check.slack >= 1) == (check.verdict == "reproduced")
    assert (check.slack < -1) == (check.verdict == "differs")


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
