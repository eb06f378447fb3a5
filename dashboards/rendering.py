"""HoloViews plots as Bokeh figures that belong to no visitor yet."""

from typing import Any

import holoviews as hv
from bokeh.document import Document

hv.extension("bokeh", logo=False)


def rendered(plot: Any) -> Any:
    """Like `hv.render`, which must not be called on a server.

    That sets the theme of Bokeh's `curdoc()`, which in another thread is whichever visitor's
    document the event loop touched last, and may be locked or destroyed. Only the mode "server"
    heeds a document that it is given.
    """
    renderer = hv.renderer("bokeh").instance(mode="server")
    return renderer.get_plot(plot, doc=Document()).state
