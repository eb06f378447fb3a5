"""Result tables: Parquet files that carry their stamp."""

from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from gause.core.errors import InputError
from gause.provenance.seal import BLANK, sealed
from gause.provenance.stamp import Stamp

STAMP_KEY = b"gause"
_SAMPLED_ROWS = 100_000


def table_bytes(table: pd.DataFrame, stamp: Stamp) -> bytes:
    """The sealed Parquet file of `table`. The index is not stored."""
    arrow = pa.Table.from_pandas(table, preserve_index=False)
    arrow = arrow.replace_schema_metadata({STAMP_KEY: stamp.to_json()})
    sink = pa.BufferOutputStream()
    with pq.ParquetWriter(sink, arrow.schema, **_packing(table)) as writer:
        writer.write_table(arrow)
        writer.add_key_value_metadata({"gause.seal": BLANK})
    return sealed(sink.getvalue().to_pybytes())


def read_table(path: str | Path) -> pd.DataFrame:
    """Read a result table. Its stamp is in `attrs["stamp"]`, as a dictionary."""
    return _read(path, str(path))


def table_from(content: bytes, name: str) -> pd.DataFrame:
    """`read_table`, for a file that is in memory."""
    return _read(pa.BufferReader(content), name)


def with_parameters(table: pd.DataFrame) -> pd.DataFrame:
    """Leave only a table's parameters in its `attrs`, since pandas copies those at every step."""
    table.attrs = table.attrs["stamp"]["parameters"]
    return table


def _read(source: Any, name: str) -> pd.DataFrame:
    try:
        arrow = pq.ParquetFile(source).read()
        text = (arrow.schema.metadata or {}).get(STAMP_KEY)
        if text is None:
            raise InputError("it has no Gause stamp")
        stamp = Stamp.from_json(text)
    except (OSError, pa.ArrowException, InputError) as error:
        raise InputError(f"{name}: not a readable result table: {error}") from None
    table = arrow.to_pandas()
    table.attrs["stamp"] = stamp.model_dump(exclude={"upstream"})
    return table


def _packing(table: pd.DataFrame) -> dict[str, Any]:
    """Floats that seldom repeat pack best with their bytes sorted by significance."""
    floats = table.select_dtypes("floating").iloc[:_SAMPLED_ROWS]
    varied = [name for name in floats if floats[name].nunique() > len(floats) / 4]
    return {
        "compression": "zstd",
        "compression_level": 9,
        "use_byte_stream_split": varied,
        "use_dictionary": [name for name in table if name not in varied],
    }
