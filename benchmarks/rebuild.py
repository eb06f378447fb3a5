"""The whole rebuild, in a fresh clone with empty caches. It takes half an hour with a baseline."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.baseline import checkouts, variables
from benchmarks.timing import print_table


def rebuild(checkout: Path) -> list[object]:
    """What `make repro FORCE=1` runs in that checkout's last commit, and its times."""
    with tempfile.TemporaryDirectory() as scratch:
        clone = Path(scratch, "clone")
        subprocess.run(["git", "clone", "--quiet", checkout, clone], check=True)
        builder = (
            ["pipelines.build"] if (clone / "pipelines/build.py").exists() else ["dvc", "repro"]
        )
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        settings = variables(clone) | {"NUMBA_CACHE_DIR": f"{scratch}/cache", "PATH": path}
        start, before = time.perf_counter(), resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [sys.executable, "-m", *builder, "--force"]
        subprocess.run(command, cwd=clone, env=os.environ | settings, check=True, stdout=sys.stderr)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    processor = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return [" ".join(builder), time.perf_counter() - start, processor]


def main() -> None:
    rows = [(name, *rebuild(checkout)) for name, checkout in checkouts().items()]
    print_table("The whole rebuild", ["Version", "By", "Seconds", "Processor seconds"], rows)
