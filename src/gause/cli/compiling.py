"""Saying when a wait is a compilation."""

from contextlib import AbstractContextManager

from gause.cli.terminal import remark
from gause.compiler.notices import compilations_reported_to

ONCE = "Compiling for this machine. This wait comes once: later runs reuse the code."
EVERY_TIME = (
    "Compiling for this machine. The cache cannot be written, so this wait will recur: "
    "set NUMBA_CACHE_DIR to a folder that can be."
)


def compilation_announced() -> AbstractContextManager[None]:
    """Inside this block, the first compilation is remarked on; so is the first that is not kept."""
    said: set[str] = set()

    def announce(kept: bool) -> None:
        text = ONCE if kept else EVERY_TIME
        if not said & {text, EVERY_TIME}:
            said.add(text)
            remark(text)

    return compilations_reported_to(announce)
