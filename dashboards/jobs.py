"""One visitor's computation, off the server's thread and within limits."""

import time
from threading import BoundedSemaphore, Thread

from gause.answers.result import Result
from gause.answers.workload import core_seconds, duration
from gause.core.errors import CancelledError, InputError
from gause.core.interrupts import cancelled_by
from gause.report.plots import plots
from gause.runtime.ensemble import on_cluster
from gause.runtime.progress import reported_to
from gause.scenarios.scenario import Scenario
from gause.verbs.risk import risk

MAX_UPLOAD_BYTES = 2 * 2**20
MAX_SPECIES = 200
MAX_REPLICATES = 10_000
MAX_SECONDS = 300
MAX_JOBS = 8

_seats = BoundedSemaphore(MAX_JOBS)


class Job:
    """A run of `risk`. Its thread only sets these attributes, and the visitor's page polls them."""

    def __init__(
        self, scenario: Scenario, *, until: float, replicates: int, seed: int | None
    ) -> None:
        self.share, self.finished = 0.0, False
        self.result: Result | None = None
        self.plots: list[str] = []
        self.error = ""
        self._cancelled, self._deadline = False, time.monotonic() + MAX_SECONDS
        Thread(target=self._run, args=(scenario, until, replicates, seed), daemon=True).start()

    def cancel(self) -> None:
        self._cancelled = True

    def is_set(self) -> bool:
        """Whether the computation should stop."""
        return self._cancelled or time.monotonic() > self._deadline

    def _run(self, scenario: Scenario, until: float, replicates: int, seed: int | None) -> None:
        seated = _seats.acquire(blocking=False)
        try:
            if not seated:
                raise InputError(f"{MAX_JOBS} runs are under way on this server: try again shortly")
            with cancelled_by(self), reported_to(self._progress), on_cluster(""):
                _check_limits(scenario, until, replicates)
                result = risk(scenario, until=until, replicates=replicates, seed=seed, workers=1)
            self.plots, self.result = plots(result), result
        except CancelledError:
            self.error = (
                "Cancelled." if self._cancelled else f"Stopped at the limit of {MAX_SECONDS} s."
            )
        except InputError as error:
            self.error = str(error)
        finally:
            if seated:
                _seats.release()
            self.finished = True

    def _progress(self, done: int, total: int) -> None:
        self.share = done / total


def _check_limits(scenario: Scenario, until: float, replicates: int) -> None:
    setup, _ = scenario.build()
    seconds = core_seconds(setup, until, replicates)
    for broken, complaint in [
        (setup.community.size > MAX_SPECIES, f"This page takes up to {MAX_SPECIES} species."),
        (replicates > MAX_REPLICATES, f"This page makes up to {MAX_REPLICATES:,} runs."),
        (
            seconds > MAX_SECONDS,
            f"This would take about {duration(seconds)}, and this page allows "
            f"{duration(MAX_SECONDS)}.",
        ),
    ]:
        if broken:
            raise InputError(f"{complaint} Ask for less, or use `gause risk` on your own machine.")
