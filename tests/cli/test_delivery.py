"""A failure to print or to save does not cost the other."""

import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from gause.cli.main import ONCE
from gause.core.errors import InputError
from gause.results.result import Result

GREEK = {"model": "glv", "species": ["α", "é"], "matrix": [[-1, 0], [0, -1]], "growth": [1, 2]}


@pytest.fixture
def run(scenario, tmp_path):
    def run(*options, encoding="utf-8", **streams):
        command = [sys.executable, "-m", "gause", "equilibrium", scenario(**GREEK), *options]
        done = subprocess.run(
            [*command, "--out", tmp_path / "q.csv"],
            env=os.environ | {"PYTHONIOENCODING": encoding},
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
        )
        saved = pd.read_csv(tmp_path / "q.csv")
        assert saved.to_dict("list") == {"species": ["α", "é"], "density": [1, 2]}
        return done

    return run


@pytest.mark.parametrize("options", [(), ("--json",)])
def test_a_reader_that_has_left(run, options):
    reading, writing = os.pipe()
    os.close(reading)
    done = run(*options, stdout=writing, stderr=writing)
    os.close(writing)
    assert done.returncode == 0


def test_a_terminal_without_greek(run):
    done = run(encoding="cp1252")
    assert done.returncode == 0 and r"\u03b1" in done.stdout.decode("cp1252")
    assert "é" in done.stdout.decode("cp1252")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")
def test_printing_to_a_full_disk(run):
    with Path("/dev/full").open("wb") as full:
        done = run(stdout=full)
    assert done.returncode == 2
    said = [line for line in done.stderr.decode().splitlines() if line != ONCE]
    assert said == ["error: the answer cannot be printed: No space left on device"]


def test_a_table_that_cannot_be_saved_costs_no_report(gause, scenario, tmp_path, monkeypatch):
    def refuse(_result, path):
        raise InputError(f"{path}: cannot be written")

    monkeypatch.setattr(Result, "save", refuse)
    outputs = ["--out", tmp_path / "q.csv", "--report", tmp_path / "r.html"]
    done = gause("equilibrium", scenario(**GREEK), *outputs)
    assert done.code == 2 and "q.csv: cannot be written" in done.err
    assert "α" in done.out and "α" in (tmp_path / "r.html").read_text(encoding="utf-8")
