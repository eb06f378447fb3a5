"""`dvc.yaml` lists what each stage really uses."""

import json
import os
import subprocess
import sys

import pytest
import yaml
from dvc.utils.serialize import load_yaml

from gause.provenance.checkout import Checkout
from gause.source.hashes import bytes_hash, imported_files
from pipelines import graph, store
from tests.support.paths import PLUMBING, ROOT

STAGES = yaml.safe_load((ROOT / "dvc.yaml").read_text())["stages"]


def test_dvc_yaml_is_current():
    assert (ROOT / "dvc.yaml").read_text() == graph.dvc_yaml(), "run `make stages`"


def test_dependencies_are_the_modules_that_python_loads():
    """Held against the interpreter, not against the reader of imports that wrote the lists."""
    script = """
import importlib, json, os, sys
loaded = {}
for stage, modules in json.load(sys.stdin).items():
    for name in [n for n in sys.modules if n.split(".")[0] in ("gause", "pipelines", "paper")]:
        del sys.modules[name]
    for module in modules:
        importlib.import_module(module)
    ours = [m for n, m in sys.modules.items() if n.split(".")[0] in ("gause", "pipelines", "paper")]
    loaded[stage] = [os.path.relpath(module.__file__) for module in ours]
json.dump(loaded, sys.stdout)"""
    modules = json.dumps({name: stage["cmd"].split()[3:] for name, stage in STAGES.items()})
    output = subprocess.check_output(
        [sys.executable, "-c", script], input=modules, cwd=ROOT, text=True
    )
    for name, loaded in json.loads(output).items():
        folders = {path: path.rpartition("/")[0] for path in loaded}
        expected = {top if top in graph.WHOLE_FOLDERS else path for path, top in folders.items()}
        listed = [p for p in STAGES[name]["deps"] if p.endswith(".py") or p in graph.WHOLE_FOLDERS]
        assert set(listed) == expected, name


def test_every_parameter_belongs_to_a_stage():
    used = {key for stage in STAGES.values() for key in stage.get("params", [])}
    for study, keys in yaml.safe_load((ROOT / "params.yaml").read_text()).items():
        assert {f"{study}.{key}" for key in keys} <= used


def test_data_flows_one_way():
    for name, stage in STAGES.items():
        drawing = any(path.startswith("paper/") for path in stage["deps"])
        computing = any(
            path.startswith(("pipelines/", "src/gause/engines/")) for path in stage["deps"]
        )
        assert drawing != computing, name
    assert all(path.startswith("src/") for path in imported_files("gause.cli.main", ROOT))


def source_hash(checkout, path):
    """As DVC has it. That of a folder is the hash of a list of its files' hashes."""
    if path not in graph.WHOLE_FOLDERS:
        return checkout.hash(path)
    names = sorted(file.name for file in (ROOT / path).glob("*.py"))
    listing = [{"md5": checkout.hash(f"{path}/{name}"), "relpath": name} for name in names]
    return bytes_hash(json.dumps(listing).encode()) + ".dir"


@pytest.mark.skipif(not os.environ.get("CI"), reason="only what lands must have been rebuilt")
def test_the_committed_lock_matches_the_source_and_parameters():
    checkout, lock = Checkout(ROOT), load_yaml(ROOT / "dvc.lock")["stages"]
    assert set(lock) == set(STAGES)
    for name, stage in lock.items():
        assert {dep["path"] for dep in stage["deps"]} == set(STAGES[name]["deps"]), name
        for dep in stage["deps"]:
            current = checkout.locked.get(dep["path"]) or source_hash(checkout, dep["path"])
            assert dep["md5"] == current, f"{name} is stale: run `make repro`"
        for key, value in stage.get("params", {}).get("params.yaml", {}).items():
            assert checkout.parameter(key) == value, f"{name} is stale: run `make repro`"


def test_no_stage_depends_on_plumbing():
    assert {"io", "provenance", "runtime", "cli"} <= PLUMBING
    for name, stage in STAGES.items():
        folders = {path.split("/")[2] for path in stage["deps"] if path.startswith("src/")}
        assert folders.isdisjoint(PLUMBING), name


@pytest.mark.skipif(not os.environ.get("CI"), reason="only what lands must have been published")
@pytest.mark.skipif(not (ROOT / "data/store").is_dir(), reason="`gause init` lays down no results")
def test_the_store_and_the_report_are_those_of_the_lock():
    checkout = Checkout(ROOT)
    assert store.faults(checkout) == [], "run `make store`"
    assert all(checkout.hash(path) == checkout.locked[path] for path in checkout.in_git)
