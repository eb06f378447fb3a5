"""Where each parameter lies in the vector of all values, and the arrays that the kernels reuse."""

from typing import NamedTuple, Self

import numpy as np

from gause.compiler import vectors
from gause.core.checks import Floats, Ints
from gause.fitting.program import STEP, Program

STAGES = 4  # of a Runge–Kutta step


class Layout(NamedTuple):
    """Indices into the values. All but the rates are logarithms.

    Attributes:
        rates: As in `Design`.
        error: Each species' deviation from the common σ of a count's error, and last that σ.
        environment: The same for e, the environmental noise.
        volume: V.
        counting: κ, which makes the error of small counts greater.
    """

    rates: Ints
    error: Ints
    environment: Ints
    volume: int
    counting: int

    @classmethod
    def of(cls, species: int, columns: int) -> Self:
        rates = np.arange(species * columns).reshape(species, columns)
        error = rates.size + np.arange(species + 1)
        environment = error + len(error)
        return cls(rates, error, environment, int(environment[-1]) + 1, int(environment[-1]) + 2)

    @property
    def size(self) -> int:
        return self.counting + 1


class Parameters(NamedTuple):
    """Those of the species in one series, or the derivatives with respect to them.

    Attributes:
        by_source: The transposed matrix, Aᵀ.
        strengths: Its absolute values.
        growth: A row for the growth rates, and one for each effect of a dose.
        error: σ².
        environment: e².
        volume: V, as an array of one.
        counting: κ, likewise.
    """

    by_source: Floats
    strengths: Floats
    growth: Floats
    error: Floats
    environment: Floats
    volume: Floats
    counting: Floats


class Moments(NamedTuple):
    """Of ln x; or the derivatives with respect to them."""

    mean: Floats
    covariance: Floats


class Tape(NamedTuple):
    """What the filter records for its adjoint: first of each step, then of each other operation.

    Attributes:
        stages: The densities at each stage, and then the turnover of births and deaths.
        transition: Fᵀ.
        halfway: (P + Q/2) Fᵀ.
        rows: The species' row of P, beforehand.
        numbers: Four that depend on the operation.
    """

    stages: Floats
    transition: Floats
    halfway: Floats
    rows: Floats
    numbers: Floats


class Memory(NamedTuple):
    """One thread's arrays. `matrix` and `absolute` are A and |A|, and the last two are scratch."""

    parameters: Parameters
    state: Moments
    tape: Tape
    d_parameters: Parameters
    d_state: Moments
    matrix: Floats
    absolute: Floats
    rows: Floats
    squares: Floats

    @classmethod
    def for_program(cls, program: Program) -> Self:
        across = -(-int(program.sizes.max()) // vectors.LANES)
        width = across * vectors.LANES

        def rows(*shape: int) -> Floats:
            return vectors.zeros(int(np.prod(shape)), across).reshape(*shape, width)

        def parameters() -> Parameters:
            growth = rows(program.doses.shape[1])
            return Parameters(rows(width), rows(width), growth, rows(), rows(), *np.zeros((2, 1)))

        steps = 1 + program.slots[program.kinds == STEP].max(initial=0)
        others = 1 + program.slots[program.kinds != STEP].max()
        squares = rows(steps, width), rows(steps, width)
        return cls(
            parameters(),
            Moments(rows(), rows(width)),
            Tape(rows(steps, STAGES + 1), *squares, rows(others), np.zeros((others, 4))),
            parameters(),
            Moments(rows(), rows(width)),
            rows(width),
            rows(width),
            rows(6),
            rows(4, width),
        )
