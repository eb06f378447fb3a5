"""The things that a verb accepts as its first argument."""

from os import PathLike
from typing import Any, TypeAlias

from gause.core.community import Community
from gause.scenarios.scenario import Scenario

# A Scenario, the path of one, a Community, or a matrix: rows, an array, a DataFrame or a file.
Subject: TypeAlias = Any

COMMUNITY_MODELS = ("competition", "glv", "random", "community")


def as_scenario(subject: Subject, keys: dict[str, Any]) -> Scenario:
    """The scenario of `subject`, with `keys` added or replaced."""
    if isinstance(subject, Scenario):
        return subject.replace(**keys) if keys else subject
    # A file that comes with growth rates, and is no scenario, is a matrix.
    if isinstance(subject, str | PathLike) and (
        str(subject).endswith(".toml") or "growth" not in keys
    ):
        return Scenario.load(str(subject), **keys)
    if isinstance(subject, Community):
        return Scenario(**{"model": "community", **_keys_of(subject), **keys})
    return Scenario(**{"model": "glv", "matrix": subject, **keys})


def _keys_of(community: Community) -> dict[str, Any]:
    rates = ("immigration", "birth", "death", "benefit", "harm", "volume")
    return {"species": list(community.species)} | {key: getattr(community, key) for key in rates}
