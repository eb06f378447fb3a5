"""Each rule of the cascade study fails on tables that contradict its claim."""

import numpy as np
import pytest

from gause.engines import ode
from gause.models.competition.symmetric import Competitors
from gause.study.claims import Verdict
from pipelines.cascade.tables import resting_count
from tests.support.claims import claim_ids, judged


def edit(name, column, value, where=None):
    """Give `column` the `value`, an expression or a function of the table, in some rows."""

    def change(tables):
        table = tables[name].reset_index(drop=True)
        new = value(table) if callable(value) else table.eval(value)
        table[column] = np.where(table.eval(where), new, table[column]) if where else new
        tables[name] = table

    return change


def collapse(name, column, intact):
    """All coexist where `intact` holds, and elsewhere two species are lost together."""
    return edit(name, column, lambda t: 1.0 * (t.extinct == np.where(t.eval(intact), 0, 2)))


def losses(extinct, where):
    """Every run under environmental noise loses `extinct(table)` species."""
    return edit("fluctuations", "count", lambda t: t.runs * (t.extinct == extinct(t)), where)


def all_at(threshold):
    return lambda t: np.where(t.overlap < threshold, 0, t.species - 1)


def one_lost_between(low, high):
    return lambda t: np.select([t.overlap < low, t.overlap < high], [0, 1], t.species - 1)


CONTRADICTIONS = {
    "critical-point-formulas": edit("critical", "spline_low", "spline_low + 3", "point == 'dip'"),
    "boundary-points": edit("boundary", "error", "error + 2", "point == 'axis minimum'"),
    "peak-turns-two-species": edit("turning", "spline_overlap", "0.9 * spline_overlap"),
    "saddles-merge": lambda tables: tables.update(
        merging=tables["merging"].assign(formula=2, spline=2)
    ),
    "saddles-approach": edit("points", "spline_high", "40 + 10 * overlap", "point == 'peak'"),
    "three-two-one": collapse("trio", "partition", "overlap < 0.5"),
    "one-left-past-threshold": collapse("trio", "partition", "overlap < 0.9"),
    "total-extinction": edit("trio", "partition", "partition / 100", "extinct == 3"),
    "truncation-negligible": edit("trio", "partition_2k", "0.95 * partition"),
    "gaussian-limit": edit("variation", "variation", "1.2 * variation"),
    "onset-of-extinction": edit("variation", "variation", "2 * variation"),
    "capacity-cascade": collapse("variation", "partition", "capacity > 30"),
    "abrupt-transition": edit("variation", "partition", "1 - 2.5 / capacity"),
    "unequal-cascade": collapse("unequal", "zeros", "overlap < 0.2"),
    "six-saddles": edit("saddles", "faces", lambda table: 0),
    "rank-bound": edit("consumers", "survivors", "bound + 1"),
    "all-or-one": edit("symmetric", "high", "0.8 * high"),
    "stable-ranges-7a": edit("ranges", "high", "high - 1", "case == '7a' and present == '1'"),
    "stable-ranges-7b": edit("ranges", "low", "low + 0.3", "case == '7b' and present == '3'"),
    "environmental-cascade": losses(all_at(0.8), "form == 'overlap'"),
    "environment-hastens-loss": losses(all_at(1), "noise == 'shared'"),
    "environmental-window-narrower": losses(one_lost_between(0.2, 0.9), "species == 3"),
    "environmental-window-widens": losses(all_at(0.8), "species == 10"),
    "additive-noise": losses(all_at(0.5), "form != 'overlap'"),
}

AGREEMENTS = {
    "saddles-merge": lambda tables: tables.update(
        merging=tables["merging"].assign(formula=0, spline=0.3)
    ),
    "six-saddles": lambda tables: tables.update(saddles=tables["saddles"].assign(faces=3, axes=3)),
    "unequal-cascade": edit(
        "unequal", "zeros", lambda t: 1.0 * (t.extinct == np.digitize(t.overlap, [0.1, 0.2]))
    ),
    "additive-noise": lambda tables: [
        losses(one_lost_between(0.4, 0.7), "form != 'overlap'")(tables),
        losses(all_at(1), "noise == 'none'")(tables),
    ],
    "environmental-cascade": lambda tables: [
        losses(lambda t: (t.overlap * t.species).astype(int), "noise == 'shared'")(tables),
        losses(all_at(1), "noise == 'none'")(tables),
    ],
}


@pytest.mark.parametrize("claim", CONTRADICTIONS)
def test_contradicting_data_make_it_differ(claim):
    assert judged("cascade", claim, CONTRADICTIONS[claim]).verdict is Verdict.DIFFERS


@pytest.mark.parametrize("claim", AGREEMENTS)
def test_agreeing_data_would_reproduce_it(claim):
    assert judged("cascade", claim, AGREEMENTS[claim]).verdict is Verdict.REPRODUCED


def test_every_claim_has_a_contradiction():
    assert set(CONTRADICTIONS) == set(claim_ids("cascade"))


@pytest.mark.parametrize("claim", ["cascade", "window-narrower", "window-widens"])
def test_the_runs_without_noise_pass_the_papers_criterion(claim):
    record = judged("cascade", f"environmental-{claim}").record()
    assert record["controls"]["without noise, t = 100, 1% below the greatest"] == "reproduced"
    assert record["verdict"] == "undetermined" and "control" in record["reason"]


def test_the_control_rests_where_the_ode_does():
    rates = {"species": 3, "birth": 50, "death": 10, "immigration": 1, "capacity": 25}
    for overlap in (0, 0.4, 1):
        model = Competitors(**rates, overlap=overlap)
        end = ode.integrate(model.community(), 5, until=50, times=[50]).final
        assert resting_count(model) == round(end[0])
