"""Running the tasks of `gause.core.tasks.run_all` on a Dask cluster."""

import os
import pickle
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from gause.core.errors import InputError
from gause.core.interrupts import cancelled_by, checkpoint
from gause.core.tasks import serial_blas
from gause.source import loaded
from gause.source.hashes import Source, imported_sources
from gause.source.libraries import library_versions

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 60  # how long to wait while there is no worker, unless GAUSE_WORKER_WAIT says
_admission = threading.Lock()  # a worker's threads would import and read the same source at once


@contextmanager
def connected(
    address: str, function: Callable[[Any], Any]
) -> Iterator[tuple[Callable[..., Any], int]]:
    """Yield a way to start a task and wait for it, and the number of the cluster's threads."""
    try:
        import cloudpickle
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs the cluster extra: pip install '.[cluster]'") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"the Dask scheduler at {address} cannot be reached: {error}") from None

    with client:
        module = _home(function)
        # A task, not scattered data, so that the scheduler can make it again if its worker dies.
        payload = client.submit(bytes, cloudpickle.dumps(function))
        guard = partial(_portable_guard(), module, fingerprint(module))

        def submit(task: Any) -> Callable[[], Any]:
            future = client.submit(guard, payload, cloudpickle.dumps(task), pure=False)
            return partial(_result, client, address, future)

        yield submit, max(sum(client.nthreads().values()), 16)


def fingerprint(module: str) -> dict[str, str]:
    """All that must be equal for results to be: Gause, the stage's modules, and the libraries.

    A module that is imported counts as it was then, so a worker that outlives an edit is refused.
    """
    return {source.key: source.hash() for source in _sources(module)} | library_versions()


def _sources(module: str) -> list[Source]:
    """The stage's module, if there is one, and everything behind the public names."""
    spec = find_spec(module.partition(".")[0]) if module else None
    root = Path(spec.origin).parent.parent if spec and spec.origin else None
    return imported_sources([module, "gause.api"], root)


def run_task(
    module: str, expected: dict[str, str], function: bytes, task: bytes
) -> tuple[bool, bytes | str]:
    """On a worker: whether it may run the task, and the pickled answer or else what differs."""
    from distributed import get_worker

    try:
        with _admission:
            work, sources = _admitted(module, tuple(expected.items()), function)
        with cancelled_by(_Abandoned(get_worker())):
            answer = work(pickle.loads(task))
        # A module that was imported only just now may have been edited since the admission.
        imported = {each.key: each.hash() for each in sources if loaded.versions(each.module)}
        _require_equal(expected, expected | imported)
    except _OtherSourceError as error:
        return False, str(error)
    return True, pickle.dumps(answer)


class _OtherSourceError(Exception):
    pass


@lru_cache(maxsize=2)
def _admitted(
    module: str, expected: tuple[tuple[str, str], ...], function: bytes
) -> tuple[Callable[[Any], Any], list[Source]]:
    """The function to run and the source behind it, if that is what the client has."""
    if module:
        loaded.watch("pipelines")
        if str(Path.cwd()) not in sys.path:
            sys.path.append(str(Path.cwd()))  # the stages are in the checkout, not installed
    _require_equal(dict(expected), fingerprint(module))
    work = pickle.loads(function)
    serial_blas()  # for good: the worker's threads share the setting
    return work, _sources(module)


def _require_equal(expected: dict[str, str], found: dict[str, str]) -> None:
    if differing := sorted(key for key in expected | found if expected.get(key) != found.get(key)):
        raise _OtherSourceError(f"its source differs in {', '.join(differing[:3])}")


class _Abandoned:
    """Set once nobody waits for the worker's present task, as after Ctrl-C."""

    def __init__(self, worker: Any) -> None:
        self._task = worker.state.tasks[worker.get_current_task()]

    def is_set(self) -> bool:
        return bool(self._task.state == "cancelled")


def _portable_guard() -> Callable[..., Any]:
    """A nested function travels as code, so it can also report that Gause is missing."""

    def gause_task(*arguments: Any) -> Any:
        import importlib

        import distributed

        try:
            run = importlib.import_module("gause.runtime.cluster").run_task
        except (ImportError, AttributeError) as error:
            return distributed.get_worker().address, False, f"it cannot import Gause ({error})"
        return distributed.get_worker().address, *run(*arguments)

    return gause_task


def _home(function: Any) -> str:
    """The stage's module that `function` comes from; "" if it is Gause's own or a script's."""
    while isinstance(function, partial):
        function = function.func
    return function.__module__ if function.__module__.startswith("pipelines.") else ""


def _result(client: Any, address: str, future: Any) -> Any:
    from distributed import KilledWorker
    from distributed.client import FutureCancelledError

    patience, last_seen = _patience(), time.monotonic()
    while True:
        checkpoint()
        try:
            if not future.done():
                last_seen = time.monotonic() if client.nthreads() else last_seen
            worker, accepted, answer = future.result(timeout=0.5)
        except TimeoutError:
            if time.monotonic() - last_seen > patience:
                raise InputError(
                    f"the Dask scheduler at {address} has had no worker for {patience:g} s: start "
                    "one, or set GAUSE_WORKER_WAIT to more seconds"
                ) from None
            continue
        except (FutureCancelledError, KilledWorker, OSError) as error:
            raise InputError(f"the Dask cluster at {address} lost the work: {error}") from None
        if not accepted:
            raise InputError(
                f"the worker at {worker} is refused: {answer}. Restart it from this checkout"
            )
        return pickle.loads(answer)


def _patience() -> float:
    setting = os.environ.get("GAUSE_WORKER_WAIT", str(_WORKER_SECONDS))
    if not setting.isdecimal():
        raise InputError(f"GAUSE_WORKER_WAIT must be a whole number of seconds, not {setting!r}")
    return float(setting)
