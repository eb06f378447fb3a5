"""Carrying out recipes: reading for them, giving them an executor, stamping and writing."""

import multiprocessing
import sys
from collections.abc import Mapping
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import pandas as pd

from gause.core.errors import InputError
from gause.core.tasks import executed_by, serial_blas
from gause.io.atomic import write_whole
from gause.provenance import embedded, seal
from gause.provenance.checkout import Checkout
from gause.provenance.stamp import Stamp
from gause.provenance.tables import table_bytes, table_from, with_parameters
from gause.runtime.ensemble import executor, worker_count
from gause.source.hashes import bytes_hash, combined_hash, file_hash, source_hashes
from gause.source.libraries import library_versions
from gause.study.recipe import Given, Marks, Output, Recipe, recipes_of
from pipelines.receipt import Receipt, changed_since


def run(modules: list[str], root: Path) -> list[Receipt]:
    """Build the recipes of `modules` in the checkout `root`. An edit meanwhile fails the stage."""
    receipts = [receipt for each in _run_modules(root, modules) for receipt in each]
    _refuse_edits(changed_since(receipts, Checkout(root)))
    return receipts


def _run_modules(root: Path, modules: list[str]) -> list[list[Receipt]]:
    if len(modules) == 1 or sys.platform != "linux":
        return [_run_module(root, module) for module in modules]
    # Drawing holds the GIL, so figures get several processes. Forking spares each the imports.
    import_module(modules[0])
    size, context = min(worker_count(None), len(modules)), multiprocessing.get_context("fork")
    try:
        with ProcessPoolExecutor(size, context) as pool:
            return list(pool.map(partial(_run_module, root), modules))
    except BrokenProcessPool:
        raise InputError(
            "a process that drew figures was killed, perhaps for want of memory: run the stage "
            "again, with GAUSE_WORKERS=1 if it recurs"
        ) from None


def _run_module(root: Path, module: str) -> list[Receipt]:
    return [build(recipe, Checkout(root)) for recipe in recipes_of(import_module(module))]


def build(recipe: Recipe, checkout: Checkout) -> Receipt:
    """Each input is read once, so the stamp names just what the recipe was given."""
    inputs = {path: _input(recipe, checkout, path) for path in recipe.inputs}
    times = _times(recipe, checkout)
    stamp = _stamp(recipe, checkout, inputs)
    parameters = {key: repr(value) for key, value in stamp.parameters.items()}
    tables = {
        path: with_parameters(table_from(content, path))
        for path, content in inputs.items()
        if path.endswith(".parquet")
    }
    with serial_blas(), executed_by(partial(executor, description=recipe.stage)):
        made = recipe.make(Given(stamp.parameters, tables, stamp.to_plain()))
        contents = {
            path: _content(made[path], stamp.model_copy(update={"output": path}))
            for path in recipe.outputs
        }
    # Modules imported only now, and files that the recipe read itself, may not be those stamped.
    _refuse_edits(_differing(source_hashes(recipe.module, checkout.root), stamp.sources))
    _refuse_edits(_differing(_times(recipe, checkout), times))
    for path, content in contents.items():
        (checkout.root / path).parent.mkdir(parents=True, exist_ok=True)
        write_whole(checkout.root / path, content)
    wrote = {path: bytes_hash(content) for path, content in contents.items()}
    return Receipt(stamp.sources | stamp.inputs, parameters, wrote)


def _times(recipe: Recipe, checkout: Checkout) -> dict[str, int]:
    return {path: (checkout.root / path).stat().st_mtime_ns for path in recipe.files}


def _differing(now: Mapping[str, object], before: Mapping[str, object]) -> list[str]:
    return [path for path in now if now[path] != before.get(path)]


def _refuse_edits(changed: list[str]) -> None:
    if changed:
        raise InputError(f"{', '.join(changed)} changed while the stage ran: run it again")


def _input(recipe: Recipe, checkout: Checkout, path: str) -> bytes:
    if (content := checkout.read(path)) is None:
        raise InputError(f"{path} is missing: run `dvc repro {recipe.stage}`")
    return content


def _parameter(checkout: Checkout, key: str) -> Any:
    try:
        return checkout.parameter(key)
    except KeyError:
        raise InputError(f"params.yaml has no key {key}") from None


def _stamp(recipe: Recipe, checkout: Checkout, inputs: dict[str, bytes]) -> Stamp:
    parameters = {key: _parameter(checkout, key) for key in recipe.parameters}
    upstream: dict[str, Stamp] = {}
    for path, content in inputs.items():
        earlier = embedded.embedded_stamp(content)
        upstream |= earlier.upstream | {path: earlier.model_copy(update={"upstream": {}})}
    sources = source_hashes(recipe.module, checkout.root)
    sources |= {path: file_hash(checkout.root / path) for path in recipe.files}
    return Stamp(
        stage=recipe.stage,
        module=recipe.module,
        parameters=parameters,
        seed=next((value for key, value in parameters.items() if key.endswith(".seed")), None),
        source_hash=combined_hash(sources),
        sources=sources,
        libraries=library_versions(recipe.libraries),
        inputs={path: bytes_hash(content) for path, content in inputs.items()},
        upstream=upstream,
    )


def _content(output: Output, stamp: Stamp) -> bytes:
    if isinstance(output, pd.DataFrame):
        return table_bytes(output, stamp)
    if isinstance(output, str):
        return output.encode()
    text = stamp.to_json()
    marks = Marks({embedded.PNG_KEY: text, seal.PNG_KEY: seal.BLANK}, text, seal.BLANK)
    return seal.sealed(output(marks))
