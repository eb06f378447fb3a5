"""A square matrix from a user's table, in any layout."""

from collections.abc import Iterator, Sequence

from gause.io.flat import flat_matrix
from gause.io.long import long_reading
from gause.io.reading import Known, Reading
from gause.io.roles import lists_pairs
from gause.io.tables import Table
from gause.io.values import Matrix
from gause.io.wide import wide_reading


def matrix_in(
    table: Table, known: Known, annotations: Sequence[str] = (), key: str = "matrix"
) -> Iterator[Reading[Matrix]]:
    """A list of pairs if it has two columns of the same names, a summary, or else a grid.

    Args:
        table: Where it is.
        known: What the other keys say.
        annotations: The headings that other keys have claimed, such as that of the growth rates.
        key: What it is for.
    """
    yield (
        (None if lists_pairs(table, known) else flat_matrix(table, key, known))
        or long_reading(table, known, annotations, key)
        or wide_reading(table, annotations)
    )
