"""Lists, counts and percentages as they stand in a sentence."""

from collections.abc import Iterable, Sequence

_NAMED = 7


def named(species: Sequence[str], places: Iterable[int]) -> list[str]:
    return [species[place] for place in places]


def listed(names: Sequence[str], nobody: str = "no species") -> str:
    """As in "a, b and c", cut short if there are many."""
    shown = list(names)
    if len(shown) > _NAMED:
        shown[_NAMED - 1 :] = [f"{len(shown) - _NAMED + 1} others"]
    if len(shown) < 2:
        return shown[0] if shown else nobody
    return f"{', '.join(shown[:-1])} and {shown[-1]}"


def counted(count: int, one: str, several: str = "") -> str:
    return f"{count:,} {one if count == 1 else several or one + 's'}"


def percent(share: float) -> str:
    """Never 0% or 100% unless it is so."""
    if 1e-12 < share <= 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= share < 1 - 1e-12 else f"{share:.0%}"
