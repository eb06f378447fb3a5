"""Preparing a batch of runs for the compiled loop, and driving it."""

from collections.abc import Sequence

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
from gause.engines.events import Action, Stretch, added_growth, stretches
from gause.engines.exact import MAX_POPULATION, require_moderate
from gause.engines.stops import PAUSED

_ACTIONS = {Action.ADD: lanes.ADD, Action.SET: lanes.SET, Action.MULTIPLY: lanes.MULTIPLY}
_WORK_PER_CALL = 2**24  # vector operations before returning to Python: some milliseconds


def step_seconds(community: Community) -> float:
    """What one event in every lane costs on a recent server, by a formula fitted to benchmarks."""
    pairs = community.size**2 * (1.5 if community.benefit.any() else 1)
    return 1e-9 * (25 + 5 * community.size + 0.75 * pairs)


def rates_of(community: Community, doses: Floats) -> Rates:
    """`doses` are what is added to the growth rates, as 1 × stretches × species."""
    require_moderate(community.birth, community.death)
    turnover = np.minimum(community.birth, community.death)
    one = (each[None] for each in (turnover, community.growth, community.benefit, community.harm))
    return _rates(community.immigration, doses, *one)


def rates_of_draws(draws: Draws, chosen: Ints, doses: Floats) -> Rates:
    """As `Community.from_glv` would have them. The `doses` may differ between the draws."""
    growth, matrix = draws.growth[chosen], draws.matrix[chosen] / draws.volume
    doses = np.broadcast_to(doses, (len(draws), *doses.shape[1:]))[chosen]
    in_pairs = np.maximum(matrix, 0), np.maximum(-matrix, 0)
    return _rates(draws.volume * draws.immigration, doses, 0 * growth, growth, *in_pairs)


def schedule_of(
    plan: Sequence[Stretch],
    start: Ints,
    *,
    times: Floats,
    rng: np.random.Generator,
    max_population: int = MAX_POPULATION,
    max_events: int = 2**62,
    stop_at_loss: bool = False,
) -> Schedule:
    """The arguments are those of `gause.engines.piecewise.run`. `rng` seeds all runs."""
    pulses = [pulse for stretch in plan for pulse in stretch.pulses]
    amounts = np.array([pulse.amounts for pulse in pulses]).reshape(len(pulses), len(start))
    actions = np.array([_ACTIONS[pulse.action] for pulse in pulses], np.int64)
    densities = actions != lanes.MULTIPLY
    amounts[densities] = np.rint(amounts[densities] * plan[0].community.volume)
    return Schedule(
        ends=np.array([stretch.end for stretch in plan], float),
        pulses=np.cumsum([len(stretch.pulses) for stretch in plan]),
        actions=actions,
        amounts=amounts,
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
        samples=np.empty((count, len(schedule.times) - 1, size)),
        places=np.zeros((count, 3), np.int64),
    )
    state = _empty_lanes(size, helps=rates.benefit.size > 0)
    steps = 1 + _WORK_PER_CALL // (size * size + 50)
    checkpoint()
    while lanes.advance(rates, schedule, records, state, steps) == PAUSED:
        checkpoint()
        busy = state.runs[:LANES] != lanes.IDLE
        left = np.sum(1 - state.clocks[lanes.TIME, busy] / (schedule.ends[-1] or 1))
        report((state.runs[lanes.STARTED] - left) / count)
    return records


def warm_up() -> None:
    """Compile the loop."""
    community, one = Community(1), np.zeros(1, np.int64)
    plan = stretches(community, (), 0)
    schedule = schedule_of(plan, one, times=np.zeros(0), rng=stream(0))
    run(rates_of(community, added_growth((), plan)), schedule, one, one)


def _rates(
    immigration: Floats,
    doses: Floats,
    turnover: Floats,
    growth: Floats,
    benefit: Floats,
    harm: Floats,
) -> Rates:
    """Copies, so that every array has the one type for which the loop is compiled."""
    require_moderate(immigration, np.abs(growth[:, None] + doses), benefit, harm)
    arrays = immigration, turnover, growth, doses, benefit if benefit.any() else benefit[:0], harm
    return Rates(*(np.array(each, float, order="C") for each in arrays))


def _empty_lanes(size: int, *, helps: bool) -> Lanes:
    clocks = zeros(lanes.CLOCK_ROWS, 1)
    clocks[lanes.PAUSE], clocks[lanes.EVENTS] = np.inf, -np.inf
    return Lanes(
        counts=zeros(size, 1),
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
    )
