"""One community with and without noise, and what Larroya & Galla (2023) measure on the pair."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines import exact, ode


@dataclass(frozen=True)
class Comparison:
    """Densities of each species in both models, at a horizon and averaged just before it."""

    deterministic: Floats
    deterministic_average: Floats
    stochastic: Floats
    stochastic_average: Floats
    stochastic_mean_square: Floats

    def observables(self, threshold: float) -> dict[str, float]:
        """φ and M in both models, h² (eqs. 8, 9) and δx (eq. 10).

        Args:
            threshold: The density above which a species survives in the ODE.
        """
        variance = np.mean(self.stochastic_mean_square - self.stochastic_average**2)
        mean_square = self.stochastic_mean_square.mean()
        in_both = (self.deterministic_average > threshold) & (self.stochastic_average > 0)
        shifts = np.abs(self.deterministic_average - self.stochastic_average)[in_both]
        return {
            "survival_ode": float(np.mean(self.deterministic > threshold)),
            "survival_noise": float(np.mean(self.stochastic > 0)),
            "abundance_ode": float(self.deterministic.mean()),
            "abundance_noise": float(self.stochastic.mean()),
            "absolute_fluctuation": float(variance),
            "relative_fluctuation": float(variance / mean_square) if mean_square else 0.0,
            "dispersion": float(shifts.mean()) if shifts.size else 0.0,
        }


def compare(
    community: Community,
    initial: float,
    *,
    horizons: Sequence[float],
    noise_window: float,
    ode_window: float,
    max_abundance: float,
    rng: np.random.Generator,
) -> Iterator[Comparison | None]:
    """Run both models from the density `initial`, and yield a comparison at each horizon.

    Time averages cover the two windows before the horizon. Once the mean density of either model
    has passed `max_abundance` the community has diverged, and the rest are None.
    """
    max_density, volume = max_abundance * community.size, community.volume
    orbit = ode.Orbit(community, initial, max_density)
    counts, start, diverged = np.full(community.size, round(initial * volume)), 0.0, False
    for horizon in horizons:
        if not diverged:
            times = np.linspace(horizon - ode_window, horizon, 41)
            density = orbit.advance(times)
            diverged = orbit.diverged
        if not diverged:
            run = exact.run(
                community,
                counts,
                start=start,
                until=horizon,
                average_from=horizon - noise_window,
                max_population=round(max_density * volume),
                rng=rng,
            )
            counts, start, diverged = run.final, horizon, not run.stop.complete
        if diverged or run.mean is None or run.mean_square is None:
            yield None
            continue
        average = (density[1:] + density[:-1]).mean(axis=0) / 2
        yield Comparison(
            density[-1], average, counts / volume, run.mean / volume, run.mean_square / volume**2
        )
