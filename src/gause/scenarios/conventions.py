"""Guards against the commonest silent mistakes with a matrix: its sign, orientation and model."""

from collections.abc import Iterable

import numpy as np

from gause.core.checks import Floats
from gause.core.community import Community
from gause.io.headings import stem


def telling_pair(matrix: Floats) -> tuple[int, int]:
    """The place of the interaction that a transposed matrix would change most."""
    others = np.abs(matrix) * (1 - np.eye(len(matrix)))
    lopsided = np.abs(matrix - matrix.T) * (others >= others.T)
    telling = next((each for each in (lopsided, others) if each.any()), np.abs(matrix))
    return divmod(int(telling.argmax()), len(matrix))


def describe(community: Community) -> str:
    """One interaction in words."""
    matrix, names = community.matrix, community.species
    affected, source = telling_pair(matrix)
    effect = matrix[affected, source]
    return (
        f"{names[source]} {'raises' if effect > 0 else 'lowers'} "
        f"{'itself' if affected == source else names[affected]} by {abs(effect):.4g} in growth "
        "rate for each unit of its density."
    )


def diagonal_warnings(given: Floats, convention: str) -> list[str]:
    """Species limit themselves, so the diagonal's sign betrays the convention."""
    diagonal = np.diag(given)
    positive, negative = int(np.sum(diagonal > 0)), int(np.sum(diagonal < 0))
    if not diagonal.any():
        value = "1" if convention == "competition" else '"FILE", or to a number'
        return [
            "the diagonal is all zero, so no species limits itself: was it left out? Then set "
            f"self_limitation = {value}"
        ]
    if convention == "glv" and positive >= negative:
        return [
            f"{positive} of {len(diagonal)} diagonal entries are positive, so those species speed "
            'up their own growth. If positive means competition, set convention = "competition" '
            "and give capacity"
        ]
    if convention == "competition" and negative >= positive:
        return [
            f"{negative} of {len(diagonal)} diagonal entries are negative, so those species speed "
            'up their own growth. If negative means competition, set convention = "glv"'
        ]
    return []


def annual_warnings(headings: Iterable[str]) -> list[str]:
    """λ beside α is how plant ecologists write another model."""
    return [
        f"{heading!r} looks like the fecundity of annual plants, which is no Lotka–Volterra growth "
        f'rate. For N′ = λN / (1 + ΣαN), set model = "annual" with fecundity = "{heading}" in '
        "place of growth, and give any germination and survival"
        for heading in headings
        if stem(heading) in ("lambda", "λ", "fecundity")
    ][:1]
