"""`python -m dashboards.site [FOLDER]` writes the site, by default to `site`."""

import argparse
import sys
from pathlib import Path

from dashboards.site.build import build
from dashboards.studies.results import ROOT
from gause.core.errors import InputError

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write the site from the published results.")
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "site")
    folder = parser.parse_args().folder
    try:
        build(folder)
    except InputError as error:
        sys.exit(f"error: {error}")
    print(f"Wrote the site. To read it: python -m http.server --directory {folder}")
