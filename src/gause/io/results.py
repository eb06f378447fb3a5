"""Result tables: Parquet files that carry their stamp."""

from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from gause.errors import InputError
from gause.provenance.seal import BLANK, sealed
from gause.provenance.stamp import Stamp

STAMP_KEY = b"gause"


def table_bytes(table: pd.DataFrame, stamp: Stamp) -> bytes:
    """The sealed Parquet file of `table`. The index is not stored."""
    arrow = pa.Table.from_pandas(table, preserve_index=False)
    arrow = arrow.replace_schema_metadata({STAMP_KEY: stamp.to_json()})
    sink = pa.BufferOutputStream()
    with pq.ParquetWriter(sink, arrow.schema, compression="zstd") as writer:
        writer.write_table(arrow)
        writer.add_key_value_metadata({"gause.seal": BLANK})
    return sealed(sink.getvalue().to_pybytes())


def read_table(path: str | Path) -> pd.DataFrame:
    """Read a result table. Its stamp is in `attrs["stamp"]`, as a dictionary."""
    try:
        arrow = pq.ParquetFile(path).read()
        text = (arrow.schema.metadata or {}).get(STAMP_KEY)
        if text is None:
            raise InputError("it has no Gause stamp")
        stamp = Stamp.from_json(text)
    except (OSError, pa.ArrowException, InputError) as error:
        raise InputError(f"{path}: not a readable result table: {error}") from None
    table = arrow.to_pandas()
    table.attrs["stamp"] = stamp.model_dump(exclude={"upstream"})
    return table
