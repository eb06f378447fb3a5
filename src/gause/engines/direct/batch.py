"""Preparing a batch of runs for the compiled loop, and driving it."""

import numpy as np

from gause.compiler.vectors import LANES, zeros
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.interrupts import checkpoint
from gause.core.progress import report
from gause.core.seeds import stream
from gause.engines.direct import lanes
from gause.engines.direct.lanes import Lanes, Rates, Records, Schedule
from gause.engines.direct.variates import BLOCK
from gause.engines.draws import Draws
from gause.engines.exact import MAX_POPULATION, require_moderate
from gause.engines.forcing.calendar import Calendar, blank_diary
from gause.engines.forcing.timetable import calendar_of
from gause.engines.stops import PAUSED

_WORK_PER_CALL = 2**24  # vector operations before returning to Python: some milliseconds


def step_seconds(community: Community) -> float:
    """What one event in every lane costs on a recent server, by a formula fitted to benchmarks."""
    pairs = community.size**2 * (1.5 if community.benefit.any() else 1)
    return 1e-9 * (25 + 5 * community.size + 0.75 * pairs)


def rates_of(community: Community) -> Rates:
    require_moderate(community.birth, community.death)
    turnover = np.minimum(community.birth, community.death)
    one = (each[None] for each in (turnover, community.growth, community.benefit, community.harm))
    return _rates(community.immigration, *one)


def rates_of_draws(draws: Draws, chosen: Ints) -> Rates:
    """As `Community.from_glv` would have them."""
    growth, matrix = draws.growth[chosen], draws.matrix[chosen] / draws.volume
    in_pairs = np.maximum(matrix, 0), np.maximum(-matrix, 0)
    return _rates(draws.volume * draws.immigration, 0 * growth, growth, *in_pairs)


def schedule_of(
    calendar: Calendar,
    start: Ints,
    *,
    until: float,
    times: Floats,
    rng: np.random.Generator,
    max_population: int = MAX_POPULATION,
    max_events: int = 2**62,
    stop_at_loss: bool = False,
) -> Schedule:
    """The options are those of `gause.engines.exact.run`. `rng` seeds all runs."""
    return Schedule(
        calendar=calendar,
        until=float(until),
        times=np.append(times, np.inf),
        start=start.astype(float),
        key=rng.integers(2**64, size=3, dtype=np.uint64),
        max_population=float(max_population),
        max_events=float(max_events),
        stop_at_loss=bool(stop_at_loss),
    )


def run(rates: Rates, schedule: Schedule, numbers: Ints, draws: Ints) -> Records:
    """The runs with these `numbers`, each under its draw of the `rates`.

    A species that is absent at the start has no time of loss until it has come and gone.
    """
    count, size = len(numbers), len(schedule.start)
    records = Records(
        numbers,
        draws,
        stops=np.full(count, PAUSED),
        times=np.empty(count),
        events=np.empty(count),
        finals=np.empty((count, size)),
        losses=np.full((count, size), np.inf),
        lowest=np.empty((count, size)),
        samples=np.empty((count, len(schedule.times) - 1, size)),
        places=np.zeros((count, 2), np.int64),
    )
    state = _empty_lanes(schedule.calendar, size, helps=rates.benefit.size > 0)
    steps = 1 + _WORK_PER_CALL // (size * size + 50)
    checkpoint()
    while lanes.advance(rates, schedule, records, state, steps) == PAUSED:
        checkpoint()
        busy = state.runs[:LANES] != lanes.IDLE
        left = np.sum(1 - state.clocks[lanes.TIME, busy] / (schedule.until or 1))
        report((state.runs[lanes.STARTED] - left) / count)
    return records


def warm_up() -> None:
    """Compile the loop."""
    community, one = Community(1), np.zeros(1, np.int64)
    schedule = schedule_of(calendar_of(community), one, until=0, times=np.zeros(0), rng=stream(0))
    run(rates_of(community), schedule, one, one)


def _rates(
    immigration: Floats, turnover: Floats, growth: Floats, benefit: Floats, harm: Floats
) -> Rates:
    """Copies, so that every array has the one type for which the loop is compiled."""
    require_moderate(immigration, np.abs(growth), benefit, harm)
    arrays = immigration, turnover, growth, benefit if benefit.any() else benefit[:0], harm
    return Rates(*(np.array(each, float, order="C") for each in arrays))


def _empty_lanes(calendar: Calendar, size: int, *, helps: bool) -> Lanes:
    clocks = zeros(lanes.CLOCK_ROWS, 1)
    clocks[lanes.PAUSE], clocks[lanes.EVENTS] = np.inf, -np.inf
    return Lanes(
        counts=zeros(size, 1),
        lowest=zeros(size, 1),
        inflow=zeros(size, 1),
        birth=zeros(size, 1),
        death=zeros(size, 1),
        benefit=zeros(size * size if helps else 0, 1),
        harm=zeros(size * size, 1),
        cumulative=zeros(2 * size, 1),
        clocks=clocks,
        generators=zeros(4, 1).view(np.uint64),
        variates=zeros(2 * BLOCK, 1),
        runs=np.append(np.full(LANES, lanes.IDLE), [0, 0]),
        diary=blank_diary(calendar, LANES),
    )
