"""One module's share of a pipeline stage: what it reads, what it writes, and how."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

from threadpoolctl import threadpool_limits

from gause.errors import InputError
from gause.io.atomic import write_whole
from gause.provenance.checkout import Checkout
from gause.provenance.embedded import embedded_stamp
from gause.provenance.stamp import Stamp, library_versions
from gause.sources import bytes_hash, combined_hash, file_hash, source_hashes

StampFor = Callable[[str], Stamp]


@dataclass(frozen=True)
class Recipe:
    """`dvc.yaml` is generated from these, so a stage cannot read what it does not declare.

    Attributes:
        module: Where it is defined. That module's imports are its source dependencies.
        stage: The DVC stage that it belongs to.
        make: Takes the checkout's root, the parameters by key and a function that gives an
            output's stamp. Returns the content of each output by path.
        outputs: Paths of the files that it writes.
        parameters: Dotted keys of `params.yaml`.
        inputs: Paths of other recipes' outputs.
        files: Paths of other files that it reads, which carry no stamp, such as a template.
        libraries: Libraries whose versions matter, besides the numerical ones.
    """

    module: str
    stage: str
    make: Callable[[Path, Mapping[str, Any], StampFor], Mapping[str, bytes]]
    outputs: tuple[str, ...]
    parameters: tuple[str, ...] = ()
    inputs: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    libraries: tuple[str, ...] = ()

    def build(self, root: Path) -> None:
        """Make and write the outputs. The stamp is taken first, so a later edit shows as stale."""
        stamp = self._stamp(Checkout(root))
        with threadpool_limits(1):
            contents = self.make(root, stamp.parameters, partial(_for_output, stamp))
        for path in self.outputs:
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            write_whole(root / path, contents[path])

    def _stamp(self, checkout: Checkout) -> Stamp:
        parameters, inputs = {}, {}
        upstream: dict[str, Stamp] = {}
        for key in self.parameters:
            try:
                parameters[key] = checkout.parameter(key)
            except KeyError:
                raise InputError(f"params.yaml has no key {key}") from None
        for path in self.inputs:
            if (content := checkout.read(path)) is None:
                raise InputError(f"{path} is missing: run `dvc repro {self.stage}`")
            inputs[path], earlier = bytes_hash(content), embedded_stamp(content)
            upstream |= earlier.upstream | {path: earlier.model_copy(update={"upstream": {}})}
        sources = source_hashes(self.module, checkout.root)
        sources |= {path: file_hash(checkout.root / path) for path in self.files}
        return Stamp(
            stage=self.stage,
            module=self.module,
            parameters=parameters,
            seed=next((value for key, value in parameters.items() if key.endswith(".seed")), None),
            source_hash=combined_hash(sources),
            sources=sources,
            libraries=library_versions(self.libraries),
            inputs=inputs,
            upstream=upstream,
        )


def recipes_of(module: ModuleType) -> list[Recipe]:
    """The recipes that `module` defines."""
    values = vars(module).values()
    return [each for each in values if isinstance(each, Recipe) and each.module == module.__name__]


def table_path(name: str) -> str:
    """Where the table "study/name" lives."""
    return f"data/results/{name}.parquet"


def _for_output(stamp: Stamp, path: str) -> Stamp:
    return stamp.model_copy(update={"output": path})
