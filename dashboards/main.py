"""`panel serve dashboards` runs this once for each visit."""

import sys
from pathlib import Path

# Panel runs this file as a script, so the checkout is not yet on the path.
if (root := str(Path(__file__).resolve().parent.parent)) not in sys.path:
    sys.path.insert(0, root)

from dashboards.app import visit

visit().servable()
