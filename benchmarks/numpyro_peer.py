"""The model of `gause fit` in JAX, drawn by NumPyro's NUTS. It imports nothing of Gause.

    python numpyro_peer.py PROBLEM.npz

Series with as many species are filtered together. It takes even times, and no events or zeros.
"""

import json
import sys
import time
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
import numpyro
from numpyro.infer import NUTS

numpyro.enable_x64()
problem = dict(np.load(sys.argv[1]))
STEPS, LENGTH, SIZE = int(problem["steps"]), float(problem["length"]), len(problem["rates"])
SOFTNESS = 0.1


def series_likelihood(values: Any, members: Any, counts: Any) -> Any:
    rates = values[problem["rates"]][members]
    matrix, growth = rates[:, members], rates[:, SIZE]
    error, environment = (
        jnp.exp(2 * (values[problem[name]][members] + values[problem[name][-1]]))
        for name in ("error", "environment")
    )
    volume, counting = jnp.exp(values[-2:])
    eye = jnp.eye(len(members))

    def step(mean: Any, covariance: Any) -> tuple[Any, Any]:
        first = growth + matrix @ jnp.exp(mean)
        second = growth + matrix @ jnp.exp(mean + LENGTH / 2 * first)
        middle = jnp.exp(mean + LENGTH / 2 * second)
        third = growth + matrix @ middle
        fourth = growth + matrix @ jnp.exp(mean + LENGTH * third)
        drift = (jnp.abs(growth) + jnp.abs(matrix) @ middle) / (volume * middle + 1)
        linear = LENGTH * matrix * middle
        transition = eye + linear + linear @ linear / 2
        noise = jnp.diag(LENGTH * (environment + drift) / 2)
        mean += LENGTH * ((first + 2 * second + 2 * third + fourth) / 6 - drift / 2)
        return mean, transition @ (covariance + noise) @ transition.T + noise

    def sample(state: tuple[Any, Any], row: Any) -> tuple[tuple[Any, Any], Any]:
        mean, covariance, total = *state, 0.0
        for _ in range(STEPS):
            mean, covariance = step(mean, covariance)
        for i in range(len(members)):
            variance = covariance[i, i] + error[i] + counting / row[i]
            residual = jnp.log(row[i]) - mean[i]
            total -= (residual**2 / variance + jnp.log(2 * jnp.pi * variance)) / 2
            mean += covariance[i] * residual / variance
            covariance -= jnp.outer(covariance[i], covariance[i]) / variance
        return (mean, covariance), total

    start = jnp.log(counts[0]), jnp.diag(error + counting / counts[0])
    return jax.lax.scan(sample, start, counts[1:])[1].sum()


def potential(point: Any) -> Any:
    signed = problem["sign"] != 0
    own = jnp.where(signed, problem["sign"] * SOFTNESS * jax.nn.softplus(point / SOFTNESS), point)
    total = jnp.sum(signed * jax.nn.log_sigmoid(point / SOFTNESS))
    total -= jnp.sum(((own - problem["centre"]) / problem["spread"]) ** 2) / 2
    together = jax.vmap(series_likelihood, (None, 0, 0))
    for group in ("alone", "mixed"):
        own_series = problem[f"{group}_members"], problem[f"{group}_counts"]
        total += together(problem["scale"] * own, *own_series).sum()
    return -total


def measure(dense: bool, warm_up: int, draws: int) -> dict[str, Any]:
    """One chain from a draw of Gause's. The whole run is compiled before the clock starts."""
    kernel = NUTS(potential_fn=potential, dense_mass=dense)
    state = kernel.init(jax.random.key(1), warm_up, jnp.array(problem["start"]))

    def advance(state: Any, _: None) -> tuple[Any, Any]:
        state = kernel.sample(state, (), {})
        return state, state.z

    run = jax.jit(lambda state: jax.lax.scan(advance, state, length=warm_up + draws)[1])
    compiled = run.lower(state).compile()
    start = time.perf_counter()
    points = np.asarray(compiled(state))[warm_up:]
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "points": points.tolist()}


if __name__ == "__main__":
    runs = {name: measure(name == "dense", 400, 600) for name in ("diagonal", "dense")}
    print(json.dumps({"density": -float(potential(problem["start"])), "runs": runs}))
