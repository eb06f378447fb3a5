"""One visitor's computation, off the server's thread and within limits."""

import time
from collections.abc import Callable
from threading import BoundedSemaphore, Thread
from typing import Generic, TypeVar

from dashboards.workbench.limits import MAX_JOBS, MAX_SECONDS, READING
from gause.core.errors import CancelledError, InputError
from gause.core.interrupts import cancelled_by
from gause.io.limits import limited_to
from gause.runtime.ensemble import on_cluster
from gause.runtime.progress import reported_to

Made = TypeVar("Made")

_seats = BoundedSemaphore(MAX_JOBS)


class Job(Generic[Made]):
    """A call in a thread, which only sets these attributes. The visitor's page polls them.

    Args:
        work: What to do.
        rounds: How many ensembles it will run, so that `share` can be of the whole.
    """

    def __init__(self, work: Callable[[], Made], rounds: int = 1) -> None:
        self.share, self.finished = 0.0, False
        self.result: Made | None = None
        self.error: InputError | None = None
        self._rounds, self._rounds_done = rounds, 0
        self._cancelled, self._deadline = False, time.monotonic() + MAX_SECONDS
        Thread(target=self._run, args=(work,), daemon=True).start()

    def cancel(self) -> None:
        self._cancelled = True

    def is_set(self) -> bool:
        """Whether the computation should stop."""
        return self._cancelled or time.monotonic() > self._deadline

    def _run(self, work: Callable[[], Made]) -> None:
        seated = _seats.acquire(blocking=False)
        try:
            if not seated:
                raise InputError(f"{MAX_JOBS} runs are under way on this server: try again shortly")
            with (
                cancelled_by(self),
                reported_to(self._progress),
                on_cluster(""),
                limited_to(READING),
            ):
                self.result = work()
        except CancelledError:
            late = f"Stopped at the limit of {MAX_SECONDS} s."
            self.error = InputError("Cancelled." if self._cancelled else late)
        except InputError as error:
            self.error = error
        finally:
            if seated:
                _seats.release()
            self.finished = True

    def _progress(self, done: int, total: int) -> None:
        self.share = min(1, (self._rounds_done + done / total) / self._rounds)
        if done == total:
            self._rounds_done += 1
