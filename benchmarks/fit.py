"""`gause fit`: the coverage of its intervals, its speed, and NumPyro's on the same model.

`GAUSE_NUMPYRO_PYTHON` names an interpreter that has NumPyro; by default, this one.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import gause
from benchmarks import fit_cases
from benchmarks.fit_cases import KINDS, Kind, design_of, experiment, large_experiment
from benchmarks.timing import one_core, peak_megabytes, print_table, seconds
from gause.fitting.convergence import convergence
from gause.fitting.inference import Inference, infer
from gause.fitting.program import STEP
from gause.runtime.progress import reported_to

COMMUNITIES = 100
_NOISY = Kind(environment=0.15)


def main() -> None:
    with reported_to(lambda *_: None):
        gause.fit(experiment(_NOISY, 0, 2).counts, seed=1)  # to compile
        against_numpyro()
        durations()
        coverage()


def coverage() -> None:
    rows = []
    for name, kind in KINDS.items():
        with ThreadPoolExecutor() as pool:
            found = pd.DataFrame(pool.map(partial(fit_cases.score, kind), range(COMMUNITIES)))
        error = (
            found.covered - found.rates * (share := found.covered.sum() / found.rates.sum())
        ).sem()
        interval = f"{share:.3f} ± {1.96 * error / found.rates.mean():.3f}"
        rows.append(
            [name, interval, *found[["volume", "environment", "bounded", "sufficed"]].mean()]
        )
    heads = ["Data", "Rates", "V", "e", "V only bounded", "Draws sufficed"]
    print_table(f"Coverage of 90% intervals, in {COMMUNITIES} communities each", heads, rows)


def durations() -> None:
    cases = {f"5 species, number {k + 1}": experiment(_NOISY, k, 5) for k in range(5)}
    cases |= {
        "12 species": large_experiment(12, 14, 13),
        "25 species": large_experiment(25, 14, 25),
    }
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, case in cases.items():
            case.counts.to_csv(path := Path(folder) / "counts.csv", index=False)
            start, result = time.perf_counter(), gause.fit(path, seed=1)
            taken, sizes = time.perf_counter() - start, result.tables["diagnostics"].effective_draws
            rows.append([name, len(case.counts), taken, int(sizes[:2].min()), int(sizes[2:].min())])
        megabytes = peak_megabytes(f"import gause; gause.fit({str(path)!r}, seed=1, draws=400)")
    heads = ["Fit", "Counts", "Seconds", "Effective draws, rates", "Noises"]
    print_table(f"Whole fits, on all cores. The last takes {megabytes:.0f} MB", heads, rows)


def against_numpyro() -> None:
    design, rows = design_of(experiment(_NOISY, 0, 5).counts), []
    with one_core():
        taken = seconds(lambda: infer(design, draws=1000, seed=1, workers=1))
        ours = infer(design, draws=1000, seed=1, workers=1)
        peer = _numpyro(ours)
    density = ours.posterior.evaluate(ours.sample.points[0, -1])[0]
    assert abs(peer["density"] - density) < 1e-6, "the two models differ"
    runs = {"Gause": (taken, ours.sample.points)}
    for metric, run in peer["runs"].items():
        runs[f"NumPyro, {metric} metric"] = run["seconds"], np.array(run["points"])[None]
    for name, (own, points) in runs.items():
        effective = convergence(points).effective
        rows.append([name, own, effective.min() / own, float(np.median(effective)) / own])
    heads = ["Sampler", "Seconds", "Effective draws a second, least", "Median"]
    print_table("Five species on one core, with the warm-up and without compiling", heads, rows)


def _numpyro(fit: Inference) -> dict:
    program, layout, prior, *_ = fit.posterior
    length = program.values[program.kinds == STEP][0]
    arrays = prior._asdict() | layout._asdict() | {"start": fit.sample.points[0, -1]}
    arrays |= {"length": length, "steps": round(fit.design.series[0].times[1] / length)}
    for group in ("alone", "mixed"):
        own = [each for each in fit.design.series if (len(each.members) == 1) == (group == "alone")]
        arrays[f"{group}_members"] = [each.members for each in own]
        arrays[f"{group}_counts"] = [each.counts[:, each.members] for each in own]
    python = os.environ.get("GAUSE_NUMPYRO_PYTHON", sys.executable)
    with tempfile.TemporaryDirectory() as folder:
        np.savez(path := Path(folder) / "problem.npz", **arrays)
        script = Path(__file__).with_name("numpyro_peer.py")
        return json.loads(subprocess.check_output([python, "-P", script, path]))
