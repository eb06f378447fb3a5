"""The Gauss–Newton matrix of the rates: their Fisher information, with the filter's gains fixed."""

import numpy as np

from gause.compiler.jit import inline, kernel
from gause.core.checks import Floats
from gause.fitting.design import rates_among
from gause.fitting.kalman import MIDDLE, run_filter
from gause.fitting.memory import Layout, Memory
from gause.fitting.program import ADD, BELOW, COUNT, START, STEP, Program


def information(program: Program, layout: Layout, values: Floats, memory: Memory) -> Floats:
    """Rates × rates, in the order of the values."""
    total = np.zeros((layout.rates.size, layout.rates.size))
    counted = np.isin(program.kinds, (COUNT, BELOW))
    counts = np.add.reduceat(counted.astype(int), program.firsts[:-1])
    for series, size in enumerate(program.sizes):
        places = rates_among(layout.rates, program.members[series, :size]).ravel()
        jacobian, scratch = (
            np.zeros((counts[series], len(places))),
            np.zeros((2, size, len(places))),
        )
        _fill_jacobian(program, layout, values, series, memory, jacobian, scratch)
        total[np.ix_(places, places)] += jacobian.T @ jacobian
    return total


@kernel
def _fill_jacobian(
    program: Program,
    layout: Layout,
    values: Floats,
    series: int,
    memory: Memory,
    jacobian: Floats,
    scratch: Floats,
) -> None:
    """How each count's forecast, in units of its error, changes with each of the series' rates."""
    run_filter(program, layout, values, series, memory)
    size, tape, row = program.sizes[series], memory.tape, 0
    slopes, spare = scratch[0], scratch[1]  # of m, as species × rates
    rates = slopes.shape[1]
    for k in range(program.firsts[series], program.firsts[series + 1]):
        kind, i, slot = program.kinds[k], program.places[k], program.slots[k]
        if kind == STEP:  # half of the step's direct effect comes before F, and half after
            density, doses, half = (
                tape.stages[slot, MIDDLE],
                program.doses[i],
                program.values[k] / 2,
            )
            _add_direct(slopes, density, doses, half)
            for j in range(size):
                spare[j].fill(0)
                for source in range(size):
                    _add(spare[j], tape.transition[slot, source, j], slopes[source])
            slopes, spare = spare, slopes
            _add_direct(slopes, density, doses, half)
        elif kind in (COUNT, BELOW):
            root = np.sqrt(abs(tape.numbers[slot, 1]))
            _add(jacobian[row], root, slopes[i])
            for j in range(size):
                _add(slopes[j], -root * tape.rows[slot, j], jacobian[row])
            row += 1
        elif kind in (START, ADD):
            share = tape.numbers[slot, 0] if kind == ADD else 0.0
            for rate in range(rates):
                slopes[i, rate] *= share


@inline
def _add_direct(slopes: Floats, density: Floats, doses: Floats, time: float) -> None:
    size = len(slopes)
    for i in range(size):
        own = slopes[i, i * (size + len(doses)) :]
        for j in range(size):
            own[j] += time * density[j]
        for effect in range(len(doses)):
            own[size + effect] += time * doses[effect]


@inline
def _add(out: Floats, factor: float, row: Floats) -> None:
    for k in range(len(out)):
        out[k] += factor * row[k]
