"""Measuring on one core, and printing the results."""

import os
import platform
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from threadpoolctl import threadpool_limits


@contextmanager
def one_core() -> Iterator[None]:
    """Keep this process and its children on one core, where the system allows it."""
    cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
    if cores:
        os.sched_setaffinity(0, {min(cores)})
    try:
        with threadpool_limits(1):
            yield
    finally:
        if cores:
            os.sched_setaffinity(0, cores)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def processor_seconds(work: Callable[[], object]) -> float:
    """The processor time of this process, and of the children that end meanwhile."""
    start, before = time.process_time(), os.times()
    work()
    own, after = time.process_time() - start, os.times()
    children = after.children_user + after.children_system
    return own + children - before.children_user - before.children_system


def race(entrants: Mapping[str, Callable[[], float]], rounds: int = 3) -> dict[str, float]:
    """Each entrant's best time. They take turns, so that a busy spell hits all of them."""
    with one_core():
        laps = [{name: measure() for name, measure in entrants.items()} for _ in range(rounds)]
    return {name: min(lap[name] for lap in laps) for name in entrants}


def peak_megabytes(statement: str) -> float:
    """The peak memory of a new Python process that runs `statement`. Needs Linux."""
    report = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    output = subprocess.check_output([sys.executable, "-c", f"{statement}\n{report}"])
    return int(output.split()[-1]) / 1024


def print_table(title: str, heads: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(f"\n{title}\n")
    for row in (heads, ["---"] * len(heads), *rows):
        print("| " + " | ".join(map(_cell, row)) + " |", flush=True)


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.processor()}, {os.cpu_count()} cores"


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if value >= 1000 else f"{value:.3g}"
    return f"{value:,}" if isinstance(value, int) else str(value)
