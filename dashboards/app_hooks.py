"""Panel calls this when the server starts."""

from typing import Any


def on_server_loaded(_context: Any) -> None:
    """Import the large libraries now, so that the first visitor does not wait for them."""
    import holoviews.plotting.bokeh  # noqa: F401
    import pyarrow.parquet  # noqa: F401
    import pydantic  # noqa: F401
