"""The jobs that users run: few species, many runs and many draws, each beside its fastest peer."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import numpy as np
import rebop
from scipy.integrate import solve_ivp

from benchmarks import peers, small_jobs
from benchmarks.baseline import ROOT, Timer, checkouts, timing
from benchmarks.pools import error_over_draws
from benchmarks.small_jobs import CULLS, GROWTH, MATRIX, START
from benchmarks.timing import one_core, peak_megabytes, print_table, race, seconds
from gause.core.community import Community
from gause.core.seeds import stream

# Each row's job, and how many runs or draws the baseline gets, and this version.
ROWS = {
    "`risk` to t = 100, µs a replicate": ("long", 1000, 40_000),
    "`risk` to t = 0.1, µs a replicate": ("short", 2000, 5_000_000),
    "An event at volume 1000, ns": ("large", 200, 1280),
    "A timed cull in each run, µs": ("culled", 20, 400_000),
    "`equilibrium` with `matrix_se`, µs a draw": ("equilibrium", 100, 40_000),
    "The ODE over 400 draws of 25 species, ms": ("ode", 400, 400),
}
_SHARED_DRAWS = 40_000  # of the ODE, since 400 are over before a second core can help
_CHECKED = 24  # draws, on which the error of the ODE is measured


def cost(timer: Timer, job: str, size: int, workers: int = 1) -> float:
    """In the row's unit. The whole call is timed, with the reading and the summing up."""
    took, events = timer(f"{job} {size} {workers}")
    if job == "large":
        return 1e9 * took / events
    if job == "culled":
        return 1e6 * (took - timer(f"short {size} {workers}")[0]) / (size * CULLS)
    return 1e3 * took if job == "ode" else 1e6 * took / size


def simulators(volume: int, until: float, runs: int) -> dict[str, Callable[[], float]]:
    """The seconds of a run in each of the two fastest general simulators."""
    community = Community.from_glv(MATRIX, GROWTH, volume=volume)
    reactions = peers.pure_mass_action(community)
    start = {f"n{i}": round(START * volume) for i in range(community.size)}
    bngsim, model = peers.bngsim_simulator(reactions, start), rebop.Gillespie()
    for each in reactions:
        model.add_reaction(each.constant, each.reactants, each.products)

    def with_rebop() -> None:
        for seed in range(runs):
            model.run(start, tmax=until, nb_steps=1, rng=seed, sparse=False)

    work = {
        "bngsim": partial(bngsim.run_replicates, runs, (0, until), 2, seed=1, squeeze=True),
        "rebop": with_rebop,
    }
    return {name: lambda each=each: seconds(each) / runs for name, each in work.items()}


def with_lsoda(draws: int = 100) -> float:
    matrices = stream(1).normal(MATRIX, small_jobs.ERROR, (draws, 3, 3))

    def settle() -> None:
        for matrix in matrices:
            solve_ivp(lambda _, x, a=matrix: x * (GROWTH + a @ x), (0, 1000), [START] * 3, "LSODA")

    return seconds(settle) / draws


def with_heyoka() -> dict[str, float]:
    python = os.environ.get("GAUSE_HEYOKA_PYTHON", sys.executable)
    if subprocess.run([python, "-c", "import heyoka"], capture_output=True).returncode:
        print("\nheyoka is skipped: name a Python that has it in GAUSE_HEYOKA_PYTHON")
        return {}
    fit, (truth, error) = small_jobs.fit(400), error_over_draws(_CHECKED)
    given = {"matrix": fit["matrix"], "growth": fit["growth"], "start": fit["initial"]}
    with tempfile.TemporaryDirectory() as scratch, one_core():
        archive = Path(scratch, "draws.npz")
        np.savez(
            archive, until=small_jobs.FIT_UNTIL, truth=truth, error=error, checked=_CHECKED, **given
        )
        command = [python, ROOT / "benchmarks/heyoka_peer.py", archive]
        lines = subprocess.check_output(command, text=True).splitlines()
    return {name: 1e3 * float(took) for took, name in (line.split(" ", 1) for line in lines)}


def peer_costs(events: float) -> dict[str, dict[str, float]]:
    """By job and peer. A run at volume 1000 has so many `events`."""

    def scaled(entrants: dict[str, Callable[[], float]], unit: float) -> dict[str, float]:
        return {name: unit * took for name, took in race(entrants).items()}

    return {
        "long": scaled(simulators(30, 100, 300), 1e6),
        "short": scaled(simulators(30, 0.1, 1000), 1e6),
        "large": scaled(simulators(1000, 100, 20), 1e9 / events),
        "equilibrium": scaled({"SciPy's LSODA to t = 1000": with_lsoda}, 1e6),
        "ode": with_heyoka(),
    }


def main() -> None:
    with ExitStack() as stack:
        timers = {
            name: stack.enter_context(timing(path, ROOT / "benchmarks/small_jobs.py"))
            for name, path in checkouts().items()
        }
        entrants = {
            f"{name} {job}": partial(cost, timer, job, sizes[name == "now"])
            for job, *sizes in ROWS.values()
            for name, timer in timers.items()
        }
        for job, _, size in ROWS.values():
            enough = _SHARED_DRAWS if job == "ode" else size
            for workers in (1, 2):
                entrants[f"{workers} {job}"] = partial(cost, timers["now"], job, enough, workers)
        costs = race(entrants, rounds=4)
        others = peer_costs(timers["now"]("large 64 1")[1] / 64)
    rows = []
    for title, (job, *_) in ROWS.items():
        own = [costs[f"{name} {job}"] for name in timers]
        rivals = others.get(job, {})
        listed = "; ".join(f"{name}: {value:.3g}" for name, value in rivals.items())
        lead = min(rivals.values()) / own[-1] if rivals else ""
        rows.append((title, *own, listed, lead, costs[f"1 {job}"] / costs[f"2 {job}"]))
    heads = ["Job", *timers, "Peers", "Lead", "Two cores over one"]
    print_table("Three competitors", heads, rows)

    statement = "from benchmarks.small_jobs import risk; risk({}, 2, until=0.1)"
    memory = [(n, peak_megabytes(statement.format(n))) for n in (10**6, 10**7)]
    print_table("Memory of `risk`", ["Replicates", "Peak MB"], memory)
