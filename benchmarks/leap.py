"""The error and the cost of leaping."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.linalg import expm

from benchmarks import leap_cases
from benchmarks.leap_cases import Case
from benchmarks.timing import print_table, processor_seconds, race
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact, leap, ode
from gause.models.disorder.matrices import random_community

TOLERANCES = (0.1, 0.02, leap.TOLERANCE)


def chances(engine: Callable[..., exact.Run], case: Case, seed: int) -> Floats:
    """The share of runs in which each species falls to zero."""
    rng, lost = stream(seed), np.zeros(case.community.size)
    for _ in range(case.runs):
        run = engine(
            case.community, case.initial, until=case.until, rng=rng, stop_at_loss=case.stop_at_loss
        )
        lost += run.extinction_times < np.inf
    return lost / case.runs


def master_chance(case: Case, top: int = 700) -> float:
    """The chance that one species touches zero, from the exponential of its generator."""
    births, deaths = (rate[:, 0] for rate in case.community.rates(np.arange(top + 1)[:, None]))
    births[[0, -1]] = 0
    generator = np.diag(births[:-1], 1) + np.diag(deaths[1:], -1) - np.diag(births + deaths)
    return float(expm(generator * case.until)[case.initial[0], 0])


def against_exact() -> None:
    rows = []
    for case in leap_cases.communities():
        theirs, ours = chances(exact.run, case, 1), chances(leap.run, case, 2)
        errors = np.sqrt((theirs * (1 - theirs) + ours * (1 - ours)) / case.runs)
        worst = np.abs(ours - theirs).argmax()
        difference = f"{ours[worst] - theirs[worst]:+.4f}"
        rows.append((case.name, case.until, case.runs, theirs[worst], difference, errors[worst]))
    heads = ["Community", "Until", "Runs", "Exact chance", "Difference", "Its standard error"]
    print_table("The species whose chance of extinction differs most", heads, rows)


def against_master() -> None:
    rows = []
    for case in leap_cases.chains():
        truth = master_chance(case)
        found = [chances(partial(leap.run, tolerance=t), case, 3)[0] for t in TOLERANCES]
        error = np.sqrt(truth * (1 - truth) / case.runs)
        rows.append((case.name, truth, *(f"{p - truth:+.4f}" for p in found), error))
    heads = ["Species", "Chance", *(f"Error at {t:g}" for t in TOLERANCES), "Standard error"]
    print_table("Against the master equation, by tolerance", heads, rows)


def against_ode() -> None:
    _, community, initial, until, *_ = leap_cases.stein(1e16)
    times, volume = np.linspace(10, until, 10), community.volume
    truth = ode.integrate(community, initial / volume, until=until, times=times).density
    rows = []
    for tolerance in TOLERANCES:
        run = leap.run(
            community, initial, until=until, times=times, rng=stream(1), tolerance=tolerance
        )
        rows.append((tolerance, float(np.abs(run.counts / volume - truth).max())))
    print_table("Stein at V = 10¹⁶ against the ODE", ["Tolerance", "Largest error"], rows)


def timer(engine: Callable[..., exact.Run], case: Case, runs: int) -> Callable[[], float]:
    """The mean processor time of a run, once compiled."""
    chances(engine, case._replace(runs=1, until=case.until / 1000), 1)
    return lambda: processor_seconds(lambda: chances(engine, case._replace(runs=runs), 1)) / runs


def cost_on_stein() -> None:
    entrants = {"Exact, V = 10⁴": timer(exact.run, leap_cases.stein(1e4), 3)}
    for name, volume in [("10⁴", 1e4), ("10¹¹", 1e11), ("10¹⁵", 1e15)]:
        entrants[f"Leaping, V = {name}"] = timer(leap.run, leap_cases.stein(volume), 100)
    times = race(entrants, rounds=5)
    rows = [(name, time * 1e3, times["Exact, V = 10⁴"] / time) for name, time in times.items()]
    print_table("Stein to t = 100", ["Engine", "ms a run", "Speed over exact"], rows)


def cost_of_a_step() -> None:
    rows = []
    for size in (2, 10, 30, 100, 300):
        community = random_community(
            size, mean=-1, variance=0.2, correlation=0, volume=1e9, rng=stream(0)
        )
        counts = leap.run(community, 1e9, until=20, rng=stream(1)).final
        pace = leap.steps_per_time(community, counts)
        case = Case("", community, counts, 2000 / pace)
        # Samples keep a community at rest from being crossed in one long leap.
        engine = partial(_sampled, pace=pace)
        rows.append((size, pace, race({"": timer(engine, case, 3)})[""] / 2000 * 1e6))
    print_table("A step at V = 10⁹", ["Species", "Steps in unit time", "µs a step"], rows)


def _sampled(*model: object, until: float, pace: float, **options: object) -> exact.Run:
    return leap.run(*model, until=until, times=np.arange(0, until, 20 / pace), **options)


def cost_of_stiffness() -> None:
    rows = []
    for ratio in (1, 10**2, 10**3, 10**4, 10**6):
        community = Community.from_glv([[-ratio, -ratio / 2], [-0.3, -1]], [ratio, 1], volume=1e11)
        case = Case("", community, np.array([10**10, 10**9]), 10)
        truth = ode.integrate(community, case.initial / 1e11, until=10).density[-1]
        final = leap.run(community, case.initial, until=10, rng=stream(1)).final
        time = race({"": timer(leap.run, case, 3)})[""]
        rows.append((ratio, time * 1e3, float(np.abs(final / 1e11 - truth).max())))
    heads = ["Ratio of rates", "ms a run", "Error against the ODE"]
    print_table("A fast and a slow competitor at V = 10¹¹, to t = 10", heads, rows)


def main() -> None:
    against_exact()
    against_master()
    cost_of_a_step()
    cost_of_stiffness()
    if not leap_cases.STEIN.is_file():
        print(f"\nThe tables on Stein's model need {leap_cases.STEIN}")
        return
    against_ode()
    cost_on_stein()

    from benchmarks import leap_race

    leap_race.main()
