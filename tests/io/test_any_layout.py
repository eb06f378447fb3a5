"""However a community is written, it comes back the same or is refused."""

from collections import Counter

from gause.core.errors import InputError
from gause.core.seeds import stream
from tests.support.tables import build, sample


def test_a_community_comes_back_or_is_refused():
    outcomes = Counter()
    for number in range(250):
        written = sample(stream(1, "layouts", number))
        try:
            setup, _ = build(**written.keys)
        except InputError:
            outcomes["refused"] += 1
        else:
            assert written.is_read_as(setup.community), written
            outcomes["read"] += 1
    # Whole numbers under numeric names are often ambiguous, but refusing is no way to pass.
    assert outcomes["refused"] < 38
