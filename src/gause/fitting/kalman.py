"""The likelihood of a series, by an extended Kalman filter with mean m and covariance P.

For y = ln x, with g the growth rates under the present doses,

    dy_i = (g_i + Σ_j A_ij x_j − d_i / 2) dt + √(e_i² + d_i) dW_i
    d_i = (|g_i| + Σ_j |A_ij| x_j) / (V x_i + 1)
    ln(count_i) = y_i + Normal(0, σ_i² + κ / count_i)

Here d is the diffusion limit of the births and deaths of `Community.from_glv`, kept finite at the
last individual. The environment moves the growth rate of ln x, so e has no Itô term.
"""

import math

import numpy as np

from gause.compiler.jit import inline, kernel, routine
from gause.core.checks import Floats
from gause.fitting import dense
from gause.fitting.memory import STAGES, Layout, Memory, Moments
from gause.fitting.program import ADD, BELOW, COUNT, CULL, PEEK, START, STEP, Program

# The classical Runge–Kutta method. P is linearised at the densities of the stage `MIDDLE`.
OFFSETS, WEIGHTS, MIDDLE = (0.0, 0.5, 0.5, 1.0), (1 / 6, 1 / 3, 1 / 3, 1 / 6), 2
_HALF_LOG_TAU = math.log(math.tau) / 2
_FAR_TAIL = -30.0  # beyond this, Φ underflows


@routine
def run_filter(
    program: Program, layout: Layout, values: Floats, series: int, memory: Memory
) -> float:
    """The log-likelihood of one series, given its first sample. It fills the tape."""
    size, state, tape = program.sizes[series], memory.state, memory.tape
    _gather(program, layout, values, series, memory)
    dense.clear(state.covariance, size)
    total = 0.0
    for k in range(program.firsts[series], program.firsts[series + 1]):
        kind, i = program.kinds[k], program.places[k]
        value, slot = program.values[k], program.slots[k]
        if kind == STEP:
            _step(memory, program.doses[i], value, slot, size)
            continue
        own, numbers = memory.parameters, tape.numbers[slot]
        error = own.error[i] + own.counting[0] * program.weights[k] + program.vagueness[k]
        dense.set_row(tape.rows[slot], 1.0, state.covariance[i], size)
        if kind in (COUNT, BELOW):
            variance = state.covariance[i, i] + error
            total += _likelihood(kind == BELOW, value - state.mean[i], variance, numbers)
            for j in range(size):
                state.mean[j] += numbers[0] * tape.rows[slot, j]
            dense.add_outer(state.covariance, numbers[1], tape.rows[slot], tape.rows[slot], size)
        elif kind == START:
            scale_species(state, i, 0.0, size)
            state.mean[i], state.covariance[i, i] = value, error
        elif kind == CULL:
            _cull(state, i, value, own.volume[0], numbers)
        elif kind == ADD:
            after = np.logaddexp(state.mean[i], value)
            numbers[0] = math.exp(state.mean[i] - after)
            scale_species(state, i, numbers[0], size)
            state.mean[i] = after
        elif kind == PEEK:
            numbers[0], numbers[1] = state.mean[i], state.covariance[i, i] + error
    return total


@kernel
def forecast(program: Program, layout: Layout, values: Floats, memory: Memory, out: Floats) -> None:
    """A row of `out` for each `PEEK`: the mean of ln x, and the variance of a large count's log."""
    row = 0
    for series in range(len(program.sizes)):
        run_filter(program, layout, values, series, memory)
        for k in range(program.firsts[series], program.firsts[series + 1]):
            if program.kinds[k] == PEEK:
                for column in range(2):
                    out[row, column] = memory.tape.numbers[program.slots[k], column]
                row += 1


@inline
def dosed_growth(growth: Floats, doses: Floats, out: Floats, size: int) -> None:
    dense.set_row(out, 1.0, growth[0], size)
    for effect in range(1, len(doses)):
        dense.add_row(out, doses[effect], growth[effect], size)


@inline
def scale_species(moments: Moments, i: int, factor: float, size: int) -> None:
    """Multiply its row and its column of the covariance."""
    for j in range(size):
        moments.covariance[i, j] *= factor
        moments.covariance[j, i] *= factor


@inline
def _gather(program: Program, layout: Layout, values: Floats, series: int, memory: Memory) -> None:
    size, members, own = program.sizes[series], program.members[series], memory.parameters
    dense.clear(own.by_source, size)
    dense.clear(memory.matrix, size)
    for i in range(size):
        row = layout.rates[members[i]]
        for j in range(size):
            own.by_source[j, i] = memory.matrix[i, j] = values[row[members[j]]]
            own.strengths[j, i] = memory.absolute[i, j] = abs(memory.matrix[i, j])
        for effect in range(len(own.growth)):
            own.growth[effect, i] = values[row[len(members) + effect]]
        own.error[i] = math.exp(2 * (values[layout.error[-1]] + values[layout.error[members[i]]]))
        noise = values[layout.environment[-1]] + values[layout.environment[members[i]]]
        own.environment[i] = math.exp(2 * noise)
    own.volume[0] = math.exp(values[layout.volume])
    own.counting[0] = math.exp(values[layout.counting])


@inline
def _step(memory: Memory, doses: Floats, length: float, slot: int, size: int) -> None:
    """With G = hA diag(x) and F = I + G + G²/2, P becomes F (P + Q/2) Fᵀ + Q/2."""
    own, (mean, covariance), stages = memory.parameters, memory.state, memory.tape.stages[slot]
    growth, rates, change, half_noise = (
        memory.rows[0],
        memory.rows[1],
        memory.rows[2],
        memory.rows[3],
    )
    dosed_growth(own.growth, doses, growth, size)
    for i in range(size):
        rates[i] = change[i] = 0
    for stage in range(STAGES):
        for i in range(size):
            stages[stage, i] = math.exp(mean[i] + OFFSETS[stage] * length * rates[i])
        dense.combine(stages[stage], own.by_source, rates, size)
        for i in range(size):
            rates[i] += growth[i]
            change[i] += WEIGHTS[stage] * rates[i]

    density, turnover, linear = stages[MIDDLE], stages[STAGES], memory.squares[0]
    dense.combine(density, own.strengths, turnover, size)
    for i in range(size):
        turnover[i] += abs(growth[i])
        demographic = turnover[i] / (own.volume[0] * density[i] + 1)
        mean[i] += length * (change[i] - demographic / 2)
        half_noise[i] = length * (own.environment[i] + demographic) / 2
        covariance[i, i] += half_noise[i]
        dense.set_row(linear[i], length * density[i], own.by_source[i], size)

    transition, halfway = memory.tape.transition[slot], memory.tape.halfway[slot]
    dense.product(linear, linear, transition, size, False)
    for i in range(size):
        dense.add_row(transition[i], 2.0, linear[i], size)
        dense.set_row(transition[i], 0.5, transition[i], size)
        transition[i, i] += 1
    dense.product(covariance, transition, halfway, size, False)
    dense.product(transition.T, halfway, covariance, size, True)
    for i in range(size):
        covariance[i, i] += half_noise[i]


@inline
def _cull(state: Moments, i: int, log_factor: float, volume: float, numbers: Floats) -> None:
    """Each individual survives by itself, which is a large part of the drift under transfers."""
    survivors = volume * math.exp(state.mean[i] + log_factor)
    variance = max(1 - math.exp(log_factor), 0.0) / (survivors + 1)
    state.mean[i] += log_factor - variance / 2
    state.covariance[i, i] += variance
    numbers[0] = -variance * survivors / (survivors + 1)  # its derivative by ln x, and by ln V


@inline
def _likelihood(censored: bool, residual: float, variance: float, derivatives: Floats) -> float:
    """ℓ, the log-likelihood of one count. Its first four derivatives by m are stored.

    With c the species' row of P, the update is then m += ℓ′c and P += ℓ″ccᵀ. For a censored count
    that matches the moments of the truncated normal.
    """
    if not censored:
        derivatives[0], derivatives[1] = residual / variance, -1 / variance
        derivatives[2] = derivatives[3] = 0
        return -(residual * derivatives[0] + math.log(variance)) / 2 - _HALF_LOG_TAU
    unit = 1 / math.sqrt(variance)
    z = residual * unit
    log_density = -z * z / 2 - _HALF_LOG_TAU
    if z > _FAR_TAIL:
        log_chance = math.log(math.erfc(-z / math.sqrt(2)) / 2)
        first = math.exp(log_density - log_chance)
    else:  # the continued fraction of Mills' ratio
        first = -z - 1 / (z + 2 / (z + 3 / (z + 4 / z)))
        log_chance = log_density - math.log(first)
    second = -first * (z + first)
    third = -second * (z + first) - first * (1 + second)
    fourth = -third * (z + 2 * first) - 2 * second * (1 + second)
    derivatives[0], derivatives[1] = -first * unit, second / variance
    derivatives[2], derivatives[3] = -third * unit / variance, fourth / variance**2
    return log_chance
