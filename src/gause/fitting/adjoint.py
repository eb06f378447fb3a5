"""The gradient of the filter's log-likelihood, by reverse-mode differentiation of its tape.

Each function undoes one of `gause.fitting.kalman`. A name that starts with `d_` is the derivative
of the log-likelihood with respect to the quantity of that name.
"""

import math

import numpy as np

from gause.compiler.jit import inline, routine
from gause.core.checks import Floats
from gause.fitting import dense
from gause.fitting.kalman import MIDDLE, OFFSETS, WEIGHTS, dosed_growth, scale_species
from gause.fitting.memory import STAGES, Layout, Memory
from gause.fitting.program import ADD, BELOW, COUNT, CULL, START, STEP, Program


@routine
def add_gradient(
    program: Program, layout: Layout, series: int, memory: Memory, d_values: Floats
) -> None:
    """For the series that the filter has just run."""
    size, d_state, d_own = program.sizes[series], memory.d_state, memory.d_parameters
    _reset(memory, size)
    for k in range(program.firsts[series + 1] - 1, program.firsts[series] - 1, -1):
        kind, i, slot = program.kinds[k], program.places[k], program.slots[k]
        if kind == STEP:
            _undo_covariance(memory, program.values[k], slot, size)
            _undo_mean(memory, program.doses[i], program.values[k], slot, size)
            continue
        row, numbers, d_error = memory.tape.rows[slot], memory.tape.numbers[slot], 0.0
        if kind in (COUNT, BELOW):
            d_error = _undo_count(memory, i, row, numbers, size)
        elif kind == START:
            d_error, d_state.mean[i] = d_state.covariance[i, i], 0
            scale_species(d_state, i, 0.0, size)
        elif kind == CULL:
            d_log = numbers[0] * (d_state.covariance[i, i] - d_state.mean[i] / 2)
            d_state.mean[i] += d_log
            d_own.volume[0] += d_log / memory.parameters.volume[0]
        elif kind == ADD:
            share, own = numbers[0], d_state.covariance[i, i] * row[i]
            d_share = 2 * (dense.dot(d_state.covariance[i], row, size) + (share - 1) * own)
            d_state.mean[i] = share * (d_state.mean[i] + (1 - share) * d_share)
            scale_species(d_state, i, share, size)
        d_own.error[i] += d_error
        d_own.counting[0] += d_error * program.weights[k]
    _scatter(program, layout, series, memory, d_values)


@inline
def _reset(memory: Memory, size: int) -> None:
    d_own = memory.d_parameters
    dense.clear(memory.d_state.covariance, size)
    dense.clear(d_own.by_source, size)
    dense.clear(d_own.strengths, size)
    d_own.volume[0] = d_own.counting[0] = 0
    for i in range(size):
        memory.d_state.mean[i] = d_own.error[i] = d_own.environment[i] = 0
        for effect in range(len(d_own.growth)):
            d_own.growth[effect, i] = 0


@inline
def _scatter(
    program: Program, layout: Layout, series: int, memory: Memory, d_values: Floats
) -> None:
    size, members = program.sizes[series], program.members[series]
    own, d_own = memory.parameters, memory.d_parameters
    for i in range(size):
        row = layout.rates[members[i]]
        for j in range(size):
            through_size = np.sign(own.by_source[j, i]) * d_own.strengths[j, i]
            d_values[row[members[j]]] += d_own.by_source[j, i] + through_size
        for effect in range(len(own.growth)):
            d_values[row[len(members) + effect]] += d_own.growth[effect, i]
        for place in (members[i], -1):
            d_values[layout.error[place]] += 2 * own.error[i] * d_own.error[i]
            d_values[layout.environment[place]] += 2 * own.environment[i] * d_own.environment[i]
    d_values[layout.volume] += own.volume[0] * d_own.volume[0]
    d_values[layout.counting] += own.counting[0] * d_own.counting[0]


@inline
def _undo_count(memory: Memory, i: int, row: Floats, derivatives: Floats, size: int) -> float:
    """Returns the derivative by the count's variance S.

    A likelihood that is smoothed by a normal obeys the heat equation, ∂ℓ/∂S = (ℓ′² + ℓ″)/2. So the
    derivatives by m give those by S too.
    """
    (d_mean, d_covariance), d_row = memory.d_state, memory.rows[0]
    first, second, third, fourth = derivatives[0], derivatives[1], derivatives[2], derivatives[3]
    dense.combine(row, d_covariance, d_row, size)
    d_first, d_second = dense.dot(d_mean, row, size), dense.dot(d_row, row, size)
    d_variance = (
        (first * first + second) / 2
        + d_first * (first * second + third / 2)
        + d_second * (second * second + first * third + fourth / 2)
    )
    for j in range(size):
        half = first * d_mean[j] / 2 + second * d_row[j]
        d_covariance[i, j] += half
        d_covariance[j, i] += half
    d_covariance[i, i] += d_variance
    d_mean[i] += first + d_first * second + d_second * third
    return d_variance


@inline
def _undo_covariance(memory: Memory, length: float, slot: int, size: int) -> None:
    """It leaves the derivatives by Q/2 and by the middle densities in the first two `rows`."""
    d_covariance, tape, squares = memory.d_state.covariance, memory.tape, memory.squares
    d_half_noise, d_density, density = memory.rows[0], memory.rows[1], tape.stages[slot, MIDDLE]
    half_d_transition, linear, first, second = squares[0], squares[1], squares[2], squares[3]
    for i in range(size):
        d_half_noise[i] = d_covariance[i, i]
        for j in range(size):
            linear[i, j] = length * memory.matrix[i, j] * density[j]
    dense.product(tape.halfway[slot], d_covariance, half_d_transition, size, False)
    dense.product(tape.transition[slot], d_covariance, first, size, False)
    dense.transpose(first, second, size)
    dense.product(tape.transition[slot], second, d_covariance, size, True)

    dense.product(half_d_transition, linear, first, size, False)
    dense.product(linear, half_d_transition, second, size, False)
    for i in range(size):
        d_half_noise[i] += d_covariance[i, i]
        d_linear = first[i]  # a row of the derivative by Gᵀ
        dense.add_row(d_linear, 1.0, second[i], size)
        dense.add_row(d_linear, 2.0, half_d_transition[i], size)
        dense.add_row(memory.d_parameters.by_source[i], length * density[i], d_linear, size)
        d_density[i] = length * dense.dot(memory.parameters.by_source[i], d_linear, size)


@inline
def _undo_mean(memory: Memory, doses: Floats, length: float, slot: int, size: int) -> None:
    own, d_own, rows = memory.parameters, memory.d_parameters, memory.rows
    d_mean, stages = memory.d_state.mean, memory.tape.stages[slot]
    d_half_noise, d_density, d_growth, d_rates, d_logs = rows[0], rows[1], rows[2], rows[3], rows[4]
    growth = d_after = rows[5]
    density, turnover, d_turnover = stages[MIDDLE], stages[STAGES], d_rates
    dosed_growth(own.growth, doses, growth, size)
    for i in range(size):
        per_individual = 1 / (own.volume[0] * density[i] + 1)
        d_turnover[i] = length * (d_half_noise[i] - d_mean[i]) / 2 * per_individual
        d_individuals = -d_turnover[i] * turnover[i] * per_individual
        d_own.environment[i] += length * d_half_noise[i] / 2
        d_own.volume[0] += d_individuals * density[i]
        d_density[i] += d_individuals * own.volume[0]
        d_growth[i] = math.copysign(1.0, growth[i]) * d_turnover[i]
    dense.add_outer(d_own.strengths, 1.0, density, d_turnover, size)
    dense.combine(d_turnover, memory.absolute, d_logs, size)
    for i in range(size):
        d_density[i] += d_logs[i]
        d_after[i] = d_mean[i]

    onward = 0.0  # the offset of the next stage, which this one's rates moved
    for stage in range(STAGES - 1, -1, -1):
        for i in range(size):
            d_rates[i] = length * (WEIGHTS[stage] * d_after[i] + onward * d_logs[i])
            d_growth[i] += d_rates[i]
        dense.add_outer(d_own.by_source, 1.0, stages[stage], d_rates, size)
        dense.combine(d_rates, memory.matrix, d_logs, size)
        for i in range(size):
            if stage == MIDDLE:
                d_logs[i] += d_density[i]
            d_logs[i] *= stages[stage, i]
            d_mean[i] += d_logs[i]
        onward = OFFSETS[stage]
    for effect in range(len(doses)):
        dense.add_row(d_own.growth[effect], doses[effect], d_growth, size)
