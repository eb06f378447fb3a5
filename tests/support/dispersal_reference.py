"""SciPy's `solve_ivp` between the same jumps. The benchmarks time this too."""

import numpy as np
from scipy.integrate import solve_ivp

from gause.models.metacommunity.jumps import draw_jumps


@np.errstate(over="ignore", invalid="ignore")  # a first step that is too long is simply rejected
def final_biomass(model, initial, until, rng, tolerance, method="RK45"):
    def slope(_time, flat):
        x = flat.reshape(model.shape)
        own = model.growth * x * (1 - x / model.capacity)
        return (
            (own if model.allee is None else own * (x - model.allee))
            + x * (x @ model.interaction.T)
        ).ravel()

    x, time = np.array(initial, dtype=float), 0.0
    for batch in draw_jumps(model, until, rng):
        for moment, source, species in zip(*batch, strict=True):
            span = min(moment, until) - time
            found = solve_ivp(
                slope, (0, span), x.ravel(), method, rtol=tolerance, atol=1e-300, first_step=span
            )
            x, time = found.y[:, -1].reshape(model.shape), moment
            if moment >= until:
                return x
            x[:, species] += model.connectivity[:, source] * x[source, species]
