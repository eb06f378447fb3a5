"""A real Dask scheduler and workers, on loopback."""

import subprocess
from contextlib import ExitStack

from distributed import Client

from tests.support.browser import free_port, listening, wait_for
from tests.support.compendium import environment
from tests.support.paths import ROOT


class Cluster(ExitStack):
    def __enter__(self):
        port = free_port()
        self.address = f"tcp://127.0.0.1:{port}"
        self.scheduler = self._start(
            "scheduler", "--port", str(port), "--dashboard-address", "127.0.0.1:0"
        )
        wait_for(lambda: listening(port))
        self.client = self.enter_context(Client(self.address, set_as_default=False))
        return self

    def add_workers(self, count=1, folder=ROOT, threads=1, **variables):
        expected = len(self.client.nthreads()) + count
        options = ["--nthreads", str(threads), "--no-nanny", "--dashboard-address", "127.0.0.1:0"]
        workers = [
            self._start("worker", self.address, *options, folder=folder, **variables)
            for _ in range(count)
        ]
        wait_for(lambda: len(self.client.nthreads()) == expected)
        return workers

    def _start(self, *command, folder=ROOT, **variables):
        process = subprocess.Popen(
            ["dask", *command, "--host", "127.0.0.1", "--no-dashboard"],
            cwd=folder,
            env=environment(DASK_DISTRIBUTED__ADMIN__TICK__LIMIT="1h", **variables),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self.callback(process.wait)
        self.callback(process.kill)
        return process
