"""Competitors whose overlap fluctuates (Capitán, Cuenda & Alonso 2017, eq. 25)."""

import numpy as np
from numpy.typing import ArrayLike

from gause.code.jit import kernel
from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint

_DRAWS_PER_CALL = 2**18
_FORMS = ("overlap", "growth", "density")


def final_log_densities(
    initial: ArrayLike,
    *,
    overlap: float,
    intensity: float,
    until: float,
    step: float,
    shared: bool = False,
    form: str = "overlap",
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
        form: What the noise is added to. With "growth" its term is ρκ z_i dW_i. With "density"
            it is ρκ dW_i, the steps are taken in z, and a species that reaches zero stays there.
        rng: The source of randomness.
    """
    if form not in _FORMS:
        raise InputError(f"form must be one of {', '.join(_FORMS)}, not {form!r}")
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
        if form == "density":
            _advance_densities(logs, overlap, noise, until / steps, draws)
        else:
            _advance(logs, overlap, noise, until / steps, draws, form == "overlap")
    return logs


@kernel
def _advance(
    logs: Floats, overlap: float, noise: float, step: float, draws: Floats, crowded: bool
) -> None:
    density = np.empty(len(logs))
    for kicks in draws:
        for i in range(len(logs)):
            density[i] = np.exp(logs[i])
        total = density.sum()
        for i in range(len(logs)):
            others = total - density[i]
            spread = noise * others if crowded else noise
            drift = 1 - density[i] - overlap * others - spread**2 / 2
            logs[i] += drift * step - spread * np.sqrt(step) * kicks[min(i, len(kicks) - 1)]


@kernel
def _advance_densities(
    logs: Floats, overlap: float, noise: float, step: float, draws: Floats
) -> None:
    density = np.exp(logs)
    for kicks in draws:
        total = density.sum()
        for i in range(len(logs)):
            if density[i] > 0:
                drift = density[i] * (1 - density[i] - overlap * (total - density[i]))
                kick = noise * np.sqrt(step) * kicks[min(i, len(kicks) - 1)]
                density[i] = max(density[i] + drift * step - kick, 0.0)
    for i in range(len(logs)):
        logs[i] = np.log(density[i]) if density[i] > 0 else -np.inf
