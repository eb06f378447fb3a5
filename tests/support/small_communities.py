"""Communities with every kind of term, and their runs by the plain direct method."""

from functools import cache

import numpy as np

from gause.core.community import Community
from tests.support.reference import direct_method

MIXED = Community.from_glv(
    [[-1, -0.6, 0.1, 0], [1.2, -0.5, 0, -0.2], [0.3, -0.4, -1, -0.3], [-0.9, 0.2, -0.8, -1]],
    [1.5, -0.3, 0.8, 0.9],
    volume=30,
    immigration=[0, 0, 0.1, 0],
)
OVERLAPS = np.array([[1, 0.2, 0.7], [0.5, 1, 0.3], [1.2, 0.4, 1]])
CASES = {
    "mixed signs": (MIXED, [30, 10, 0, 4]),
    "help and harm at once": (
        Community(
            3, birth=2, death=0.5, benefit=OVERLAPS.T**3 / 50, harm=(OVERLAPS + np.eye(3)) / 20
        ),
        [25, 2, 10],
    ),
    "equal overlaps": (
        Community(3, immigration=[0, 1, 2], birth=3, death=0.5, harm=(0.4 + 0.6 * np.eye(3)) / 16),
        [3, 0, 40],
    ),
    "more harm from others": (
        Community(
            3,
            birth=[3, 2, 4],
            death=0.5,
            harm=[[0, 0.04, 0.04], [0.03, 0.01, 0.03], [0.06, 0.06, 0.1]],
        ),
        [4, 30, 12],
    ),
    "unequal overlaps": (
        Community(3, immigration=[0.5, 0, 0], birth=[3, 2, 4], death=0.5, harm=OVERLAPS / 16),
        [0, 20, 3],
    ),
}
RUNS, UNTIL = 12_000, 3.0


@cache
def reference(case):
    final, lost, average = direct_method(*CASES[case], UNTIL, RUNS, seed=2)
    return np.column_stack([final, final.sum(axis=1), np.minimum(lost, UNTIL), average])
