"""Laying down the whole compendium from an installed package."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from gause.bundle import compendium
from gause.core.errors import InputError


def initialise(folder: Path) -> None:
    """Fill a new or empty folder with the source, parameters and stages, as a git repository."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder} is not an empty folder")
    if shutil.which("git") is None:
        raise InputError("DVC needs git, which is not on the PATH")
    home, package = compendium.home(), Path(__file__).parent.parent
    sources = {path: home / path for path in compendium.files(home)}
    sources |= {"src/gause" / path: package / path for path in compendium.files(package, (".",))}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Gathered out of sight first, so that a failure leaves the folder empty.
        with tempfile.TemporaryDirectory(dir=folder, prefix=".partial-") as staging:
            for path, source in sources.items():
                (staging / path).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(source, staging / path)
            for part in list(Path(staging).iterdir()):
                part.rename(folder / part.name)
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {error.strerror}") from None
    subprocess.run(["git", "init", "--quiet"], cwd=folder, check=True)
