"""A square matrix from a user's table, wide or long."""

from collections.abc import Iterator, Sequence

from gause.io.long import long_reading
from gause.io.reading import Known, Reading
from gause.io.tables import Table
from gause.io.values import Matrix
from gause.io.wide import wide_reading


def matrix_in(
    table: Table, known: Known, annotations: Sequence[str] = ()
) -> Iterator[Reading[Matrix]]:
    """A list of pairs if it has two columns of the same names, or else a grid.

    Args:
        table: Where it is.
        known: What the other keys say.
        annotations: The headings that other keys have claimed, such as that of the growth rates.
    """
    yield long_reading(table, known, annotations) or wide_reading(table, annotations)
