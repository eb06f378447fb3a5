"""Leaping beside other approximate simulators, each at its loosest setting that meets one error."""

import multiprocessing
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import NamedTuple

import gillespy2
import numpy as np
import psutil

from benchmarks import copasi, leap_cases, peers
from benchmarks.leap_cases import Case
from benchmarks.timing import print_table, processor_seconds
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import leap, ode

Sampler = Callable[[float, float, int], Floats]  # setting, horizon, runs → runs × species
PATIENCE = 40  # seconds for one setting, with compilation
ERROR = 0.005


class Contest(NamedTuple):
    case: Case
    measure: str
    error: Callable[[Floats], float]
    allowed: float


def _start(case: Case) -> dict[str, int]:
    return {f"n{i}": int(n) for i, n in enumerate(case.initial)}


def _gause(case: Case) -> Sampler:
    def sample(tolerance: float, until: float, runs: int) -> Floats:
        options = {"until": until, "rng": stream(1), "tolerance": tolerance}
        return np.array([leap.run(*case[1:3], **options).final for _ in range(runs)])

    return sample


def _copasi(method: str, key: str) -> Callable[[Case], Sampler]:
    def prepare(case: Case) -> Sampler:
        prepared = {}

        def sample(setting: float, until: float, runs: int) -> Floats:
            if setting not in prepared:
                reactions = peers.lumped(case.community)
                prepared[setting] = copasi.simulator(
                    reactions, _start(case), method, {key: setting}
                )
            return np.array([prepared[setting](until, seed + 1) for seed in range(runs)])

        return sample

    return prepare


def _gillespy(solver_type: type, mode: str) -> Callable[[Case], Sampler]:
    def prepare(case: Case) -> Sampler:
        start = _start(case)
        solver = solver_type(model=peers.gillespy_model(peers.lumped(case.community), start, mode))

        def sample(setting: float, until: float, runs: int) -> Floats:
            # With only two output times, its τ-leaping did not finish Stein's model.
            solver.model.timespan(np.linspace(0, until, 101))
            paths = solver.run(seed=1, number_of_trajectories=runs, tau_tol=setting)
            return np.array([[path[name][-1] for name in start] for path in paths])

        return sample

    return prepare


_EPSILONS = (0.1, 0.03, 0.01, 0.003, 0.001, 0.0003)
ENTRANTS = {
    "Gause": (_gause, (leap.TOLERANCE,)),
    "COPASI, τ-leap": (_copasi("tauLeap", "Epsilon"), _EPSILONS),
    "COPASI, adaptive SSA/τ-leap": (_copasi("adaptiveSA", "Epsilon"), _EPSILONS),
    "COPASI, hybrid LSODA": (_copasi("hybridLSODA", "Relative Tolerance"), (1e-3, 1e-4, 1e-6)),
    "GillesPy2, τ-leap": (_gillespy(gillespy2.TauLeapingCSolver, "discrete"), _EPSILONS),
    "GillesPy2, hybrid": (_gillespy(gillespy2.TauHybridCSolver, "dynamic"), _EPSILONS),
}


def stein(volume: float, until: float) -> Contest:
    """The mean densities against the ODE's, which at these volumes are the truth."""
    case = leap_cases.stein(volume, until, runs=3)
    truth = ode.integrate(case.community, case.initial / volume, until=case.until).density[-1]
    return Contest(case, "density", lambda n: np.abs(n.mean(axis=0) / volume - truth).max(), ERROR)


def founders() -> Contest:
    """Five founders beside a million residents, at rates 1.2 and 1, against the branching law."""
    community = Community.from_glv([[-1, 0], [-1, 0]], [1, 1.2], volume=1e6)
    case = Case("Five founders beside 10⁶ residents", community, np.array([10**6, 5]), 10, 2000)
    size = np.exp(0.2 * case.until)
    truth = ((size - 1) / (1.2 * size - 1)) ** 5
    allowed = ERROR + 2 * np.sqrt(truth * (1 - truth) / case.runs)
    return Contest(case, "chance", lambda n: abs(np.mean(n[:, 1] < 0.5) - truth), allowed)


def _compete(name: str, contest: Contest, pipe: Connection) -> None:
    """Send the setting, error and seconds a run, for ever finer settings until one will do."""
    prepare, settings = ENTRANTS[name]
    try:
        sample = prepare(contest.case)
        for setting in settings:
            error, time = _attempt(sample, setting, contest)
            pipe.send((setting, error, time))
            if error <= contest.allowed:
                break
    except Exception as failure:
        pipe.send(f"fails: {' '.join(str(failure).split())[:80]}")
    pipe.close()


def _attempt(sample: Sampler, setting: float, contest: Contest) -> tuple[float, float]:
    case, finals = contest.case, []
    sample(setting, 1e-3, 1)
    start_up = processor_seconds(lambda: sample(setting, 1e-3, 1))
    time = processor_seconds(lambda: finals.extend(sample(setting, case.until, case.runs)))
    return float(contest.error(np.array(finals))), (time - start_up) / case.runs


def _attempts(name: str, contest: Contest) -> Iterator[tuple[float, float, float] | str]:
    """Run an entrant in a process of its own, since it may crash or never end."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_compete, args=(name, contest, theirs))
    process.start()
    theirs.close()
    try:
        while ours.poll(PATIENCE):
            yield ours.recv()
        yield f"no result in {PATIENCE} s"
    except EOFError:
        process.join()
        if process.exitcode:
            yield "crashes"
    finally:
        _end(process)


def _end(process: BaseProcess) -> None:
    """End it, and the solver that it may have started in a session of its own."""
    if process.is_alive():
        for child in psutil.Process(process.pid).children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                child.kill()
        process.kill()
    process.join()


def hold(contest: Contest) -> None:
    rows, ours = [], np.nan
    for name in ENTRANTS:
        attempts = list(_attempts(name, contest))
        results = [attempt for attempt in attempts if not isinstance(attempt, str)]
        notes = [attempt for attempt in attempts if isinstance(attempt, str)]
        if not results:
            rows.append((name, "", "", "", "", "; ".join(notes)))
            continue
        setting, error, time = results[-1]
        if name == "Gause":
            ours = time
        if not error <= contest.allowed:
            notes.insert(0, "misses the error")
        rows.append((name, setting, error, time * 1e3, time / ours, "; ".join(notes)))
    case = contest.case
    title = f"{case.name}, to t = {case.until:g}: {contest.allowed:.3f} in {contest.measure}"
    print_table(title, ["Method", "Setting", "Error", "ms a run", "Times Gause", "Note"], rows)


def main() -> None:
    for contest in (stein(1e8, 20), stein(1e11, 100), founders(), stein(1e8, 100)):
        hold(contest)
