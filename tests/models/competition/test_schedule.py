"""Simulation while rates change, against the time-dependent master equation."""

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import solve_ivp

from gause.core.community import Community
from gause.core.errors import InputError
from gause.engines.exact import Change
from gause.models.competition.schedule import schedule
from gause.models.competition.symmetric import Competitors
from tests.support.sampling import FALSE_ALARM, means_agree, runs_of

KNOTS, OVERLAPS, CAPACITIES = [0, 0.5, 2, 3], [0, 0, 1.5, 0.2], [12, 12, 2, 20]
TIMES, SIDE = [1, 2, 2.6], 50


def forward_equation(steps):
    """The means and absences of two species at `TIMES`, from (8, 3)."""
    n = np.indices((SIDE, SIDE))

    def slope(time, flat):
        at = KNOTS[np.searchsorted(KNOTS, time, side="right") - 1] if steps else time
        overlap, capacity = np.interp(at, KNOTS, OVERLAPS), np.interp(at, KNOTS, CAPACITIES)
        p = flat.reshape(SIDE, SIDE)
        up = p * (3 * n + 0.5) * (n < SIDE - 1)
        down = p * n * (1 + 2 * (n + overlap * n[::-1]) / capacity)
        arriving = sum(np.roll(up[i], 1, i) + np.roll(down[i], -1, i) for i in range(2))
        return (arriving - (up + down).sum(axis=0)).ravel()

    start = 1.0 * ((n[0] == 8) & (n[1] == 3)).ravel()
    p = solve_ivp(slope, (0, TIMES[-1]), start, t_eval=TIMES, rtol=1e-6, atol=1e-9).y.T
    return np.stack([p @ n.reshape(2, -1).T, p @ (n.reshape(2, -1).T == 0)])


@pytest.mark.parametrize("steps", [False, True], ids=["ramps", "steps"])
def test_changing_overlap_and_capacity(steps):
    model = Competitors(2, 3, 1, 0.5, 12)
    first, changes = schedule(model, KNOTS, overlap=OVERLAPS, capacity=CAPACITIES, steps=steps)
    runs = runs_of(first, [8, 3], 3000, until=TIMES[-1], times=TIMES, changes=changes)
    observed = [[run.counts, run.counts == 0] for run in runs]
    assert means_agree(observed, forward_equation(steps))
    assert steps or not means_agree(observed, forward_equation(steps=True))


@pytest.mark.parametrize("length", [2, 20_000])
def test_a_lone_individual_dies_by_the_integrated_rate(length):
    """On the long ramp, rates change so much within a window that most trials need their time."""
    ramp = Change(0, length, Community(1, harm=5 * length))
    times = [run.time for run in runs_of(Community(1), 1, 3000, until=length, changes=[ramp])]
    assert stats.kstest(times, stats.rayleigh(scale=5**-0.5).cdf).pvalue > FALSE_ALARM


def test_a_step_can_refill_an_empty_community():
    step = Change(5, 5, Community(1, immigration=30))
    runs = runs_of(Community(1, death=1), 0, 500, until=6, times=[5, 6], changes=[step])
    assert means_agree([run.counts[:, 0] for run in runs], [0, 30])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (Change(0, 1, Community(1, death=2)), "only the harm"),
        (Change(1, 0, Community(1)), "end of a change"),
        (Change(0, 0, Community(2)), "same species"),
    ],
)
def test_bad_changes(change, cause):
    with pytest.raises(InputError, match=cause):
        runs_of(Community(1, death=1), 5, 1, until=2, changes=[change])
