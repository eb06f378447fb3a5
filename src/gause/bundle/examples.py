"""Commented scenarios to start from, one for each model. Their data are made up."""

from pathlib import Path

from gause.bundle import compendium
from gause.core.errors import InputError
from gause.io.atomic import write_whole


def folder() -> Path:
    return compendium.home() / "data/examples"


def names() -> list[str]:
    return sorted(path.stem for path in folder().glob("*.toml"))


def example(name: str, into: str | Path = ".", *, force: bool = False) -> Path:
    """Write the scenario `name`.toml and its data into a folder, and return the scenario's path.

    A file that is there already with other content is kept, unless `force` is set.
    """
    if name not in names():
        raise InputError(f"there is no example {name!r}: choose from {', '.join(names())}")
    into, sources = Path(into), [folder() / f"{name}.toml", *folder().glob(f"{name}-*")]
    for source in sources:
        target = into / source.name
        kept = target.exists() and not force
        if kept and (target.is_dir() or target.read_bytes() != source.read_bytes()):
            raise InputError(f"{target} exists already: choose another folder, or use --force")
    try:
        into.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{into}: cannot be made: {error.strerror}") from None
    for source in sources:
        write_whole(into / source.name, source.read_bytes())
    return into / f"{name}.toml"
