from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PUBLISHED = ROOT.parent / "shared/data"

needs_published_data = pytest.mark.skipif(
    not PUBLISHED.is_dir(), reason="the published data sets are not in ../shared/data"
)
