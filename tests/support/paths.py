from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PUBLISHED = ROOT.parent / "shared/data"
STEIN = [0, 0, 0, 0.984426, 1.882043, 1.487101, 0.021382, 0.023704, 2.265140, 0, 2.770937]

needs_published_data = pytest.mark.skipif(
    not PUBLISHED.is_dir(), reason="the published data sets are not in ../shared/data"
)

# What stages may depend on. Every other package, also one added later, is plumbing.
_SCIENCE = {"compiler", "core", "engines", "models", "source", "study"}
PLUMBING = {path.parent.name for path in ROOT.glob("src/gause/*/__init__.py")} - _SCIENCE
