"""From a design to posterior draws, in the user's units."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.errors import TooLargeError
from gause.core.tasks import serial_blas
from gause.fitting import hmc
from gause.fitting.design import Design, rates_among
from gause.fitting.memory import Layout
from gause.fitting.mode import Mode, climb, find_mode
from gause.fitting.posterior import Posterior, Prior
from gause.fitting.program import Program, seconds_per_gradient
from gause.fitting.units import Units
from gause.runtime.progress import working

_MOST_SECONDS = 0.1  # for one gradient
_BUDGET_SECONDS = 180  # of all chains together, beyond which they are not lengthened
_MOST_GRADIENTS = 1_000_000
_FEWEST_DRAWS = 400  # that are made, however few are kept
# Of the draws, for a rate and for a noise. A noise that is only bounded mixes slowly.
_EFFECTIVE = 0.4, 0.15
_STEP = 0.5  # in units of 1/ρ
_STIFFEST = 0.8  # the step times the fastest rate of relaxation
_POOLED_FROM = 12  # species
_FAR_VOLUME = 30.0  # ln V, at which there is no demographic noise


class Estimates(NamedTuple):
    """The first axis is the draw.

    Attributes:
        rates: As in `Design`.
        error: σ of each species.
        environment: e of each: the standard deviation that ln x gains over a unit of time.
        volume: V.
        counting: κ.
    """

    rates: Floats
    error: Floats
    environment: Floats
    volume: Floats
    counting: Floats


@dataclass(frozen=True)
class Inference:
    """A fit, with all in natural units and the species sorted by name.

    Attributes:
        order: For each of its species, the place in the design that was given.
        step: The filter's longest.
        values: Draws × values, evenly thinned from the `sample`.
        wanted: How many effective draws were sought, of each coordinate.
        stalled: Whether the search for the mode did.
    """

    design: Design
    order: Ints
    units: Units
    step: float
    posterior: Posterior
    sample: hmc.Sample
    values: Floats
    wanted: Floats
    stalled: bool

    def estimates(self) -> Estimates:
        """In the units and the order of the design that was given."""
        layout, values, (rate, density, _) = self.posterior.layout, self.values, self.units
        error, environment = (
            np.exp(values[:, places[:-1]] + values[:, places[-1:]])[:, np.argsort(self.order)]
            for places in (layout.error, layout.environment)
        )
        rates = values[:, self.as_given(layout.rates)] * self.units.of_rates(layout.rates.shape[1])
        volume, counting = np.exp(values[:, [layout.volume, layout.counting]].T)
        return Estimates(
            rates, error, environment * rate**0.5, volume / density, counting * density
        )

    def standardised_rates(self) -> Floats:
        """The mean effect of each source at its usual density, in units of ρ."""
        rates = self.values.mean(axis=0)[self.posterior.layout.rates]
        rates[:, : self.design.size] *= self.units.sizes
        return rates

    def as_given(self, rates: np.ndarray) -> np.ndarray:
        """A table of rates, with the species in the order of the design that was given."""
        return rates_among(rates, np.argsort(self.order))

    def volume_is_only_bounded(self) -> bool:
        """Whether the prior sets its upper end: its largest draws do as well with no drift."""
        posterior, place = self.posterior, self.posterior.layout.volume
        if self.design.volume:
            return False
        points = self.sample.points.reshape(-1, len(posterior.prior.free))
        column = int(np.searchsorted(posterior.prior.free, place))
        losses = []
        for point in np.take(points, _around_the_upper_end(points[:, column]), axis=0):
            densities = []
            for volume in (point[column], _FAR_VOLUME):
                values = posterior.prior.values(point)
                values[place] = volume
                held = posterior.prior.holding(np.array([place]), values)
                densities.append(
                    posterior._replace(prior=held).evaluate(np.delete(point, column))[0]
                )
            losses.append(densities[0] - densities[1])
        return bool(np.median(losses) < 1)


def infer(given: Design, *, draws: int, seed: int, workers: int | None) -> Inference:
    """The order of the species and of the series does not change the draws."""
    order = np.argsort(given.species)
    design = given.in_order(order)
    units = Units.of(design)
    design = units.scaled(design)
    ranked = sorted(design.series, key=lambda each: np.nan_to_num(each.counts, nan=-1).tobytes())
    ordered = replace(design, series=tuple(ranked))
    layout = Layout.of(*design.known.shape)
    with serial_blas():
        with working("Finding the mode"):
            posterior, mode, step = _prepare(ordered, layout, Prior.of(design, layout, units.sizes))
        budget = min(_BUDGET_SECONDS / seconds_per_gradient(design, step), _MOST_GRADIENTS)
        of_rates = posterior.prior.free < layout.rates.size
        wanted = np.where(of_rates, *_EFFECTIVE) * max(draws, _FEWEST_DRAWS)
        sample = hmc.sample(
            posterior,
            mode,
            draws=max(draws, _FEWEST_DRAWS),
            effective=wanted,
            budget=0 if mode.stalled else budget,
            seed=seed,
            workers=workers,
        )
    points = sample.points.reshape(-1, len(mode.point))
    values = posterior.prior.values(points[np.linspace(0, len(points) - 1, draws).astype(int)])
    return Inference(design, order, units, step, posterior, sample, values, wanted, mode.stalled)


def _prepare(design: Design, layout: Layout, prior: Prior) -> tuple[Posterior, Mode, float]:
    """The posterior with a step that suits its mode, and with the prior's scale chosen."""
    posterior = Posterior.of(_program(design, _STEP), layout, prior)
    mode = find_mode(posterior)
    if design.size >= _POOLED_FROM and not mode.stalled:
        for _ in range(2):
            posterior = posterior._replace(prior=_pooled(posterior, mode))
            mode = climb(posterior, mode.point)
    matrix = prior.values(mode.point)[layout.rates[:, : design.size]]
    step = min(_STEP, _STIFFEST / _fastest_rate(matrix, design.counts))
    if step < _STEP and not mode.stalled:
        step = _STEP / 2 ** (np.ceil(2 * np.log2(_STEP / step)) / 2)
        posterior = Posterior.of(_program(design, step), layout, posterior.prior)
        mode = climb(posterior, mode.point)
        return posterior, mode, step
    return posterior, mode, _STEP


def _program(design: Design, step: float) -> Program:
    if seconds_per_gradient(design, step) > _MOST_SECONDS:
        span = sum(each.times[-1] for each in design.series)
        raise TooLargeError(
            f"the series span {span:.3g} times as long as the counts' fastest changes take, which "
            f"is too many steps for {design.size} species: fit fewer or shorter series, and cut "
            "any in two at a long gap"
        )
    return Program.of(design, step)


def _pooled(posterior: Posterior, mode: Mode) -> Prior:
    """Empirical Bayes: the scale of the effects between species, by MacKay's evidence update."""
    prior, rates = posterior.prior, posterior.layout.rates
    between = np.isin(prior.free, rates[:, : len(rates)][~np.eye(len(rates), dtype=bool)])
    variances = np.diag(np.linalg.inv(mode.curvature))[between]
    informed = np.sum(1 - variances / prior.spread[between] ** 2)
    if informed < len(rates):
        return prior
    effects = (prior.values(mode.point)[prior.free] / prior.scale)[between]
    spread = np.clip(np.sqrt(effects @ effects / informed), 0.03, 1)
    return prior._replace(spread=np.where(between, spread, prior.spread))


def _fastest_rate(matrix: Floats, counts: Floats) -> float:
    """The spectral radius of A diag(x), in all but the most crowded twentieth of the samples."""
    states = np.nan_to_num(counts[:: 1 + len(counts) // 300])
    radii = np.abs(np.linalg.eigvals(matrix * states[:, None])).max(axis=1)
    return max(float(np.quantile(radii, 0.95)), 1e-9)


def _around_the_upper_end(draws: Floats) -> Ints:
    """The places of some draws around the ninetieth percentile."""
    return np.argsort(draws)[(np.linspace(0.85, 0.95, 15) * len(draws)).astype(int)]
