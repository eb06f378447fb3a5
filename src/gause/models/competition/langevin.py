"""Competitors whose overlap fluctuates (Capitán, Cuenda & Alonso 2017, eq. 25)."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gause.compiler.jit import inline, kernel
from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.engines.exponential import exp

_RUNS_AT_ONCE = 80  # side by side in vector registers, while their state fits the first cache
_DRAWS_PER_CALL = 250_000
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
    start = np.atleast_1d(checks.floats("initial", initial))
    noise: dict[str, Any] = {"intensity": intensity, "shared": shared, "form": form, "rngs": [rng]}
    starts = [checks.array("initial", start, (len(start),), least=0)]
    return final_log_densities_of_runs(starts, overlap=overlap, until=until, step=step, **noise)[0]


def final_log_densities_of_runs(
    initial: ArrayLike,
    *,
    overlap: float,
    intensity: float,
    until: float,
    step: float,
    shared: bool = False,
    form: str = "overlap",
    rngs: Sequence[np.random.Generator],
) -> Floats:
    """`final_log_densities` for each row of `initial` and its generator, many times faster."""
    if form not in _FORMS:
        raise InputError(f"form must be one of {', '.join(_FORMS)}, not {form!r}")
    size = np.atleast_1d(checks.floats("initial", initial)).shape[-1]
    starts = checks.array("initial", initial, (len(rngs), size), least=0)
    overlap = checks.number("overlap", overlap, least=0)
    noise = overlap * checks.number("intensity", intensity, least=0)
    until = checks.number("until", until, least=0)
    steps = int(np.ceil(until / checks.number("step", step, above=0)))
    with np.errstate(divide="ignore"):
        ends = starts.copy() if form == "density" else np.log(starts)
    for first in range(0, len(rngs), _RUNS_AT_ONCE):
        runs = slice(first, first + _RUNS_AT_ONCE)
        state = ends[runs].T.copy()
        for draws in _draws(rngs[runs], steps, size, shared, quiet=noise == 0):
            if form == "density":
                _advance_densities(state, overlap, noise, until / steps, draws)
            else:
                _advance(state, overlap, noise, until / steps, draws, form == "overlap")
        ends[runs] = state.T
    with np.errstate(divide="ignore"):
        return np.log(ends) if form == "density" else ends


def _draws(
    rngs: Sequence[np.random.Generator], steps: int, size: int, shared: bool, *, quiet: bool
) -> Iterator[Floats]:
    """Normal numbers for one stretch of steps after another, as runs × steps × noises."""
    noises = 1 if shared or quiet else size
    stretch = max(1, _DRAWS_PER_CALL // (len(rngs) * noises))
    for done in range(0, steps, stretch):
        checkpoint()
        draws = np.zeros((len(rngs), min(stretch, steps - done), noises))
        if not quiet:
            for rng, own in zip(rngs, draws, strict=True):
                rng.standard_normal(out=own)
        yield draws


@kernel
def _advance(
    logs: Floats, overlap: float, noise: float, step: float, draws: Floats, crowded: bool
) -> None:
    """The state is species × runs."""
    size, runs = logs.shape
    density, totals, kicks = np.empty((size, runs)), np.empty(runs), np.empty(runs)
    for moment in range(draws.shape[1]):
        for i in range(size):
            for run in range(runs):
                density[i, run] = exp(logs[i, run])
        _add_up(density, totals)
        for i in range(size):
            _take_kicks(draws, moment, i, kicks)
            for run in range(runs):
                others = totals[run] - density[i, run]
                spread = noise * others if crowded else noise
                drift = 1 - density[i, run] - overlap * others - spread**2 / 2
                logs[i, run] += drift * step - spread * np.sqrt(step) * kicks[run]


@kernel
def _advance_densities(
    density: Floats, overlap: float, noise: float, step: float, draws: Floats
) -> None:
    size, runs = density.shape
    totals, kicks = np.empty(runs), np.empty(runs)
    for moment in range(draws.shape[1]):
        _add_up(density, totals)
        for i in range(size):
            _take_kicks(draws, moment, i, kicks)
            for run in range(runs):
                own = density[i, run]
                drift = own * (1 - own - overlap * (totals[run] - own))
                moved = own + drift * step - noise * np.sqrt(step) * kicks[run]
                density[i, run] = max(moved, 0.0) if own > 0 else 0.0


@inline
def _add_up(density: Floats, totals: Floats) -> None:
    for run in range(len(totals)):
        totals[run] = 0.0
    for i in range(len(density)):
        for run in range(len(totals)):
            totals[run] += density[i, run]


@inline
def _take_kicks(draws: Floats, moment: int, species: int, kicks: Floats) -> None:
    """A shared noise has only the first species' draws, which then stay in place."""
    if species < draws.shape[2]:
        for run in range(len(kicks)):
            kicks[run] = draws[run, moment, species]
