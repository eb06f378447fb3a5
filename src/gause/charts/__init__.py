"""Charts as data. `svg` draws them for a report, and `dashboards.parts.plots` for a page."""
