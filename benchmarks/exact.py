"""Timing Gause's exact simulation beside others."""

from collections.abc import Callable, Mapping

from benchmarks.timing import print_table, race, seconds
from gause.core.checks import Ints
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact


def compare(
    title: str,
    community: Community,
    counts: Ints,
    until: float,
    others: Mapping[str, Callable[[], float]],
) -> None:
    """Print the time of one run from `counts` to `until`, for Gause and for `others`."""
    events = events_of(community, counts, until)
    times = race({"Gause": timer(community, counts, until), **others})
    rows = [(name, t, t / events * 1e9, t / times["Gause"]) for name, t in times.items()]
    heads = ["Method", "Seconds", "ns per event", "Times Gause"]
    print_table(f"{title}, to t = {until:g} ({events:,} events)", heads, rows)


def events_of(community: Community, counts: Ints, until: float) -> int:
    return exact.run(community, counts, until=until, rng=stream(1)).events


def timer(community: Community, counts: Ints, until: float) -> Callable[[], float]:
    """The mean of a few runs, since one is over in milliseconds."""
    return lambda: sum(seconds(lambda: events_of(community, counts, until)) for _ in range(5)) / 5
