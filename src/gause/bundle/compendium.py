"""The files of the compendium that come with the package: the examples, and the whole of it.

The build hook reads this file too, so it imports nothing from Gause.
"""

from pathlib import Path

PARTS = (
    *(".ci", ".dvc/.gitignore", ".dvc/config", ".dvcignore", ".gitattributes", ".gitignore"),
    *(".github", "CITATION.cff", "CONTRIBUTING.md", "LICENSE", "Makefile", "README.md"),
    "hatch_build.py",
    *("dvc.lock", "dvc.yaml", "params.yaml", "pyproject.toml", "requirements.txt"),
    *(
        "benchmarks",
        "dashboards",
        "data/claims",
        "data/examples",
        "docs",
        "paper",
        "pipelines",
        "tests",
    ),
)
PACKED = "_compendium"  # their folder within an installed package
_BUILT = {"__pycache__", "figures", "report.pdf", PACKED}


def home() -> Path:
    """Where `PARTS` are: inside an installed package, or around the source in a checkout."""
    package = Path(__file__).parent.parent
    return package / PACKED if (package / PACKED).is_dir() else package.parent.parent


def files(root: Path, parts: tuple[str, ...] = PARTS) -> list[Path]:
    """The files of `parts`, relative to `root`, without anything that was built from them."""
    paths = (path for part in parts for path in (root / part, *(root / part).rglob("*")))
    found = (path.relative_to(root) for path in paths if path.is_file())
    return sorted(path for path in found if not _BUILT & set(path.parts))
