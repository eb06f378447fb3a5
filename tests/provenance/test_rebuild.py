"""`gause audit --rebuild`, as on another processor."""

import json
from collections import Counter

import numpy as np
import yaml

from gause.provenance.agreement import Level
from gause.provenance.checkout import Checkout
from tests.support.paths import ROOT


def other_processor():
    """With these, NumPy, OpenBLAS and the C library do without their newer instructions."""
    found = np.show_config(mode="dicts")["SIMD Extensions"].get("found", [])
    return {
        "NPY_DISABLE_CPU_FEATURES": " ".join(found),
        "OPENBLAS_CORETYPE": "Nehalem",
        "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-FMA,-AVX2",
    }


def test_everything_holds_on_another_processor_and_is_certified(scratch):
    done = scratch.run("gause", "audit", "--all", "--rebuild", "--json", **other_processor())
    outputs = json.loads(done.stdout)["outputs"]
    assert all(output["rebuilt"] for output in outputs)
    assert {output["agreement"]["level"] for output in outputs} <= set(Level) - {Level.DIFFERENT}

    runs = Counter(line for line in done.stderr.splitlines() if line.startswith("rebuilding "))
    stages = Checkout(scratch.root).outputs.values()
    assert runs == {f"rebuilding {stage}": 1 for stage in stages}

    page = (scratch.root / "certificate.md").read_text()
    assert "**Passed.**" in page and f"numpy {np.__version__}" in page and "Machine" in page
    assert all(f"`{path.stem}`" in page for path in scratch.root.glob("data/results/*/*.parquet"))
    assert len(page.splitlines()) < 45
    assert scratch.run("git", "status", "--porcelain").stdout == ""


def test_a_rebuild_is_given_every_file_that_a_stage_reads():
    checkout = Checkout(ROOT)
    stages = yaml.safe_load((ROOT / "dvc.yaml").read_text())["stages"].values()
    read = {path for stage in stages for path in stage["deps"]} - set(checkout.outputs)
    assert "data/claims/withdrawn.toml" in read
    given = set(checkout.source_files())
    assert read <= given | {path.rpartition("/")[0] for path in given}


def test_a_wrong_rate_that_no_stamp_shows_fails_with_its_figure(audit, scratch, monkeypatch):
    """As a fault in a library would: the source and the parameters are as they were."""
    rate = 'FoodWeb(theory["resource"], **rates)'
    faulty = """FoodWeb(theory["resource"], **rates | {"gain": rates["gain"] * FAULT})"""
    scratch.edit("pipelines/assembly/theory.py", rate, faulty)
    fault = 'import os\nFAULT = float(os.environ.get("FAULT", 1))\n@stage'
    scratch.edit("pipelines/assembly/theory.py", "@stage", fault)
    scratch.run("python", "-m", "pipelines", "pipelines.assembly.theory")
    scratch.run("python", "-m", "pipelines", "paper.assembly.fig01")
    scratch.run("dvc", "commit", "--force", "assembly-theory", "assembly-figures")
    figure = "paper/figures/assembly/fig01.png"

    monkeypatch.setenv("FAULT", "1.000000000001")
    done = audit(figure, "--rebuild")
    assert done.code == 0 and "the same numbers (by its tables)" in done.out

    monkeypatch.setenv("FAULT", "1.02")
    done = audit(figure, "--rebuild")
    assert done.code == 1 and "densities.parquet: a rebuild is different (column" in done.out


def test_a_verdict_that_moves_is_named(audit, scratch):
    scratch.edit("paper/assembly/dynamics.py", "4425, 0", "4426, 0")
    done = audit("assembly-extinction-sequence", "--rebuild")
    assert done.code == 1 and "assembly-extinction-sequence: reproduced, now differs" in done.out


def test_a_rebuild_of_everything_needs_something_to_compare_with(audit, scratch):
    (scratch.root / "data/results/noise/theory.parquet").unlink()
    done = audit("--all", "--rebuild")
    assert done.code == 2 and "dvc pull" in done.err
