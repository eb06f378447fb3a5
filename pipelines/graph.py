"""`python -m pipelines.graph` writes `dvc.yaml` from the recipes and their imports."""

from collections import defaultdict
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

import yaml

from gause.source.hashes import imported_files
from gause.study.recipe import Recipe, recipes_of

ROOT = Path(__file__).parent.parent
HEADER = "# Written by `make stages` from the modules in pipelines/ and paper/. Edit those.\n"
# Stages use these all but whole. DVC rewrites its lock after each stage, in a time that grows with
# the lock's entries, and a folder is one entry.
WHOLE_FOLDERS = (
    "src/gause/compiler",
    "src/gause/source",
    "src/gause/core",
    "src/gause/engines/longrun",
    "src/gause/engines/master",
    "src/gause/engines/thinning",
)


def stages() -> dict[str, list[Recipe]]:
    """The recipes of each stage."""
    found = defaultdict(list)
    for folder in ("pipelines", "paper"):
        for path in sorted(ROOT.glob(f"{folder}/*/[!_]*.py")):
            module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
            for recipe in recipes_of(module):
                found[recipe.stage].append(recipe)
    return dict(found)


def dvc_yaml() -> str:
    entries = {name: _entry(recipes) for name, recipes in stages().items()}
    return HEADER + yaml.safe_dump({"stages": entries}, sort_keys=False, width=100)


def _entry(recipes: list[Recipe]) -> dict[str, Any]:
    outputs = [path for recipe in recipes for path in recipe.outputs]
    in_git = {path for recipe in recipes for path in recipe.in_git}

    def declared(path: str) -> Any:
        return {path: {"cache": False}} if path in in_git else path

    entry = {
        "cmd": " ".join(["python -m pipelines", *(recipe.module for recipe in recipes)]),
        "deps": sorted({path for recipe in recipes for path in _dependencies(recipe)}),
        "params": [key for recipe in recipes for key in recipe.parameters],
        "outs": [declared(path) for path in outputs if not path.endswith(".json")],
        "metrics": [declared(path) for path in outputs if path.endswith(".json")],
    }
    return {key: value for key, value in entry.items() if value}


def _dependencies(recipe: Recipe) -> Iterator[str]:
    yield from (*recipe.inputs, *recipe.files)
    for path in imported_files(recipe.module, ROOT):
        folder = path.rpartition("/")[0]
        yield folder if folder in WHOLE_FOLDERS else path


if __name__ == "__main__":
    (ROOT / "dvc.yaml").write_text(dvc_yaml(), encoding="utf-8")
