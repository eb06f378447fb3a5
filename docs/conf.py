"""Sphinx's settings for the manual, which `make site` builds."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "Gause"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "references"]
myst_heading_anchors = 3
default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_ivar = True
suppress_warnings = ["misc.highlighting_failure"]  # CSV has no lexer

html_theme = "furo"
html_theme_options = {"announcement": '<a href="../index.html">Back to the studies</a>'}
html_show_copyright = html_copy_source = False
html_favicon = "pictures/icon.svg"
