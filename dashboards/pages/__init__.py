"""One module for each page. `dashboards.app` lists them."""
