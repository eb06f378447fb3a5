"""A program that turns a MAT-file on its input into an .npz file on its output.

SciPy's parser can crash on a damaged file, so it gets a process of its own. The argument is the
most cells to allow. It imports nothing of Gause, and so starts quickly wherever SciPy does.
"""

import io
import math
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

TOO_LARGE = 3  # an exit status


def convert(content: bytes, most: float) -> bytes:
    from scipy.io import loadmat, whosmat

    with suppress(TypeError):  # it cannot list objects, such as dates, which loadmat passes over
        _require_size(sum(math.prod(shape) for _, shape, _ in whosmat(io.BytesIO(content))), most)
    arrays = dict(_arrays(loadmat(io.BytesIO(content), simplify_cells=True), most))
    _require_size(sum(array.size for array in arrays.values()), most)
    packed = io.BytesIO()
    np.savez(packed, np.array(list(arrays), str), *arrays.values())
    return packed.getvalue()


def _arrays(
    variables: Mapping[str, Any], most: float, prefix: str = ""
) -> Iterator[tuple[str, np.ndarray]]:
    """The numbers and names among MATLAB's variables. A struct's field is called `fit.A`."""
    from scipy.sparse import issparse

    for key, value in variables.items():
        if isinstance(value, Mapping):
            yield from _arrays(value, most, f"{prefix}{key}.")
        elif issparse(value):
            _require_size(math.prod(value.shape), most)
            yield prefix + key, value.toarray()
        elif not key.startswith("__") and not isinstance(value, list):
            array = np.asarray(value)
            if not array.dtype.hasobject:
                yield prefix + key, array
            elif all(isinstance(each, str) for each in array.flat):
                yield prefix + key, array.astype(str)


def _require_size(cells: int, most: float) -> None:
    if cells > most:
        sys.exit(TOO_LARGE)


if __name__ == "__main__":
    sys.stdout.buffer.write(convert(sys.stdin.buffer.read(), float(sys.argv[1])))
