"""The ODE over a fit's draws in heyoka's batch mode. It runs in an environment of its own.

Its argument is a NumPy archive with the draws, the true mean at the end and the error to meet. It
prints the time of each form of code, at the loosest tolerance that meets it.
"""

import sys
import time

import heyoka
import numpy as np

# Batch sizes and codes. Full code for batches of 8 had not compiled after several minutes.
FORMS = [(4, "compact"), (8, "compact"), (4, "full")]


def integrator(given: dict[str, np.ndarray], batch: int, **options: object) -> object:
    size = len(given["growth"])
    x = heyoka.make_vars(*(f"x{i}" for i in range(size)))
    rates = [
        heyoka.sum([heyoka.par[i * size + j] * x[j] for j in range(size)]) for i in range(size)
    ]
    system = [(x[i], x[i] * (float(given["growth"][i]) + rates[i])) for i in range(size)]
    return heyoka.taylor_adaptive_batch(system, np.ones((size, batch)), **options)


def mean_at_the_end(solver: object, given: dict[str, np.ndarray], draws: int) -> np.ndarray:
    batch, total = solver.batch_size, 0.0
    for matrices in given["matrix"][:draws].reshape(draws // batch, batch, -1):
        solver.set_time(0.0)
        solver.state[:], solver.pars[:] = given["start"], matrices.T
        solver.propagate_until(float(given["until"]))
        total += solver.state.sum(axis=1)
    return total / draws


def best_seconds(solver: object, given: dict[str, np.ndarray]) -> float:
    laps = []
    for _ in range(7):
        start = time.perf_counter()
        mean_at_the_end(solver, given, len(given["matrix"]))
        laps.append(time.perf_counter() - start)
    return min(laps)


def loosest_tolerance(given: dict[str, np.ndarray]) -> float:
    for tolerance in 10.0 ** -np.arange(6, 17):
        solver = integrator(given, 4, tol=tolerance, compact_mode=True)
        found = mean_at_the_end(solver, given, int(given["checked"]))
        if np.abs(found - given["truth"]).max() <= given["error"]:
            break
    return tolerance


if __name__ == "__main__":
    given = dict(np.load(sys.argv[1]))
    tolerance = loosest_tolerance(given)
    for batch, code in FORMS:
        start = time.perf_counter()
        solver = integrator(given, batch, tol=tolerance, compact_mode=code == "compact")
        name = (
            f"heyoka, {code} code for {batch}, after {time.perf_counter() - start:.0f} s to compile"
        )
        print(best_seconds(solver, given), name, flush=True)
