"""Competitors whose overlap fluctuates (Capitán, Cuenda & Alonso 2017, eq. 25)."""

import numpy as np
from numpy.typing import ArrayLike

from gause.code.jit import kernel
from gause.core import checks
from gause.core.checks import Floats
from gause.core.interrupts import checkpoint

_DRAWS_PER_CALL = 2**18


def final_log_densities(
    initial: ArrayLike,
    *,
    overlap: float,
    intensity: float,
    until: float,
    step: float,
    shared: bool = False,
    rng: np.random.Generator,
) -> Floats:
    """ln z at time `until`, for dz_i = z_i (1 − z_i − ρ Y_i) dt − ρκ z_i Y_i dW_i.

    Y_i is the summed density of the other species. The equation is read in Itô's sense and stepped
    by Euler–Maruyama in ln z, so that no density goes negative or underflows.

    Args:
        initial: Densities z, in units of the capacity.
        overlap: ρ.
        intensity: κ.
        until: The horizon, in units of 1/r.
        step: The longest time step.
        shared: Whether all species feel one noise, or each its own.
        rng: The source of randomness.
    """
    start = np.atleast_1d(checks.floats("initial", initial))
    with np.errstate(divide="ignore"):
        logs = np.log(checks.array("initial", start, (len(start),), least=0))
    overlap = checks.number("overlap", overlap, least=0)
    noise = overlap * checks.number("intensity", intensity, least=0)
    steps = int(
        np.ceil(checks.number("until", until, least=0) / checks.number("step", step, above=0))
    )
    batch = max(1, _DRAWS_PER_CALL // len(logs))
    for done in range(0, steps, batch):
        checkpoint()
        draws = rng.standard_normal((min(batch, steps - done), 1 if shared else len(logs)))
        _advance(logs, overlap, noise, until / steps, draws)
    return logs


@kernel
def _advance(logs: Floats, overlap: float, noise: float, step: float, draws: Floats) -> None:
    density = np.empty(len(logs))
    for kicks in draws:
        for i in range(len(logs)):
            density[i] = np.exp(logs[i])
        total = density.sum()
        for i in range(len(logs)):
            others = total - density[i]
            spread = noise * others
            drift = 1 - density[i] - overlap * others - spread**2 / 2
            logs[i] += drift * step - spread * np.sqrt(step) * kicks[min(i, len(kicks) - 1)]
