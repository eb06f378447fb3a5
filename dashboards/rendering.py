"""HoloViews plots as Bokeh figures that belong to no visitor yet."""

from typing import Any

import holoviews as hv
from bokeh.core.property import bases
from bokeh.document import Document

hv.extension("bokeh", logo=False)

# HoloViews turns Bokeh's validation off for moments, by a switch that all threads share. A figure
# that is serialised meanwhile has its colour fields taken for colours, and the browser stops at
# "n is not iterable". So validation stays on.
bases.validation_on = lambda: True


def rendered(plot: Any) -> Any:
    """Like `hv.render`, which must not be called on a server.

    That sets the theme of Bokeh's `curdoc()`, which in another thread is whichever visitor's
    document the event loop touched last, and may be locked or destroyed. Only the mode "server"
    heeds a document that it is given.
    """
    renderer = hv.renderer("bokeh").instance(mode="server")
    return renderer.get_plot(plot, doc=Document()).state
