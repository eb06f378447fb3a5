"""Panel calls this when the server starts."""

from typing import Any


def on_server_loaded(_context: Any) -> None:
    """Import HoloViews now, so that the first visitor does not wait for it."""
    import holoviews.plotting.bokeh  # noqa: F401
