"""Landscapes that are given as a matrix: of distances, or of the shares that settle."""

from functools import partial

import numpy as np

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io.matrices import matrix_in
from gause.io.reading import Known
from gause.io.values import Matrix, Named
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context

_ROUNDING = 1e-9


def distance_matrix(inputs: Inputs) -> Named | None:
    """The key `patches`, if it holds distances: a square, a triangle, or a list of pairs."""
    sources = inputs.sources
    if "patches" not in sources:
        found = inputs.typed("patches")
        fits = found.values.ndim == 2 and len(found.values) == found.values.shape[1] > 2
        return found if fits and _are_distances(found.values) else None
    try:
        reading = sources.choose(
            "patches", partial(matrix_in, known=Known(), key="patches"), Known()
        )
        given = reading.take()
    except InputError:
        return None
    values = np.where(np.isnan(given.values), given.values.T, given.values)
    np.fill_diagonal(values, np.nan_to_num(np.diag(values)))
    bordered = set(given.names or "?") <= set(reading.table.heading)
    if not _are_distances(values) or (
        len(values) <= len(reading.table.number_columns) <= 2 and not bordered
    ):
        return None
    for row, column in np.argwhere(np.isnan(values)):
        raise InputError(f"{given.where}: the distance is missing at {given.gap(row, column)}")
    sources.note_filters(reading.table)
    if not np.allclose(values, values.T) and not given.options.affected:
        inputs.context.warnings.append(
            f"{given.where}: the distances differ by direction, and were taken from the column's "
            'patch to the row\'s. If not, write patches = { file = "…", affected = "columns" }'
        )
    return Named(values, given.names, given.where, given.options, given.automatic)


def as_connectivity(
    given: Named, emigration: float | None, context: Context, quantity: str = "biomass"
) -> Floats:
    """ε, from itself or from the shares of the leavers that settle in each patch, home included."""
    shares = given.values
    if shares.min() < 0 or not shares.max():
        if emigration is not None:
            raise InputError(
                "emigration cannot go with a connectivity whose diagonal already says what leaves"
            )
        return shares
    other_way = (
        'If its rows are the sources, write connectivity = { file = "…", affected = "columns" }'
    )
    if (most := shares.sum(axis=0).max()) > 1 + _ROUNDING:
        raise InputError(
            f"{given.where}: column {shares.sum(axis=0).argmax() + 1} sums to {most:g}, which "
            f"would create {quantity}. Columns are sources, rows destinations. {other_way}"
        )
    if emigration is None and not shares.diagonal().any():
        raise InputError(
            f"{given.where}: nothing leaves on its diagonal, which would create biomass. Put "
            "minus the share that leaves there. Or, if it holds the shares that settle, "
            "set the share that leaves in a jump, such as emigration = 1"
        )
    leaving = (
        1.0 if emigration is None else checks.number("emigration", emigration, least=0, most=1)
    )
    is_grid = not isinstance(given, Matrix) or given.automatic
    if is_grid and not given.options.affected and not np.allclose(shares, shares.T):
        context.warnings.append(
            f"{given.where}: its columns were taken as the sources. {other_way}; to confirm, "
            'write affected = "rows" there'
        )
    from scipy.sparse import eye_array  # slow to import

    return leaving * (shares - eye_array(shares.shape[0], format="csc"))


def _are_distances(values: Floats) -> bool:
    mostly_known = np.isnan(values).mean() < 0.5
    return bool(
        len(values) > 1 and mostly_known and not np.diag(values).any() and np.nanmin(values) >= 0
    )
