"""The controls with which a visitor describes a community."""

from typing import Any

import panel as pn

from dashboards.jobs import MAX_UPLOAD_BYTES
from dashboards.layout import column, row
from gause.bundle import examples
from gause.core.errors import InputError
from gause.io.cells import Upload
from gause.io.formats import SUFFIXES
from gause.io.options import Options
from gause.scenarios.scenario import Scenario, parse_assignments

UPLOADED = "my own matrix"
_EXAMPLES = {"a pond": "glv", "a random community": "random", "three competitors": "competition"}
_SIZE = {"width": 270}
# Beside an upload no key names a path, so a visitor can make the server read only what they sent.
_FURTHER_KEYS = (*sorted(set(Options.model_fields) - {"affected"}), "immigration", "species")


class Form:
    def __init__(self) -> None:
        def widget(kind: Any, key: str, label: str, **options: Any) -> Any:
            return kind(label=label, css_classes=[f"control-{key}"], **_SIZE | options)

        widgets, files = pn.widgets, {"accept": ",".join(SUFFIXES)}
        self.source = widget(widgets.Select, "source", "Community", options=[*_EXAMPLES, UPLOADED])
        self.matrix = widget(widgets.FileInput, "matrix", "Or upload a matrix", **files)
        self.growth_file = widget(
            widgets.FileInput, "growth-file", "Growth rates, if in a file of their own", **files
        )
        self.growth = widget(
            widgets.TextInput, "growth", "Growth: a column, number or [list]", value="growth"
        )
        self.affected = widget(
            widgets.Select, "affected", "The affected species are the", options=["rows", "columns"]
        )
        self.capacity = widget(
            widgets.TextInput, "capacity", "Capacity, only if positive entries compete"
        )
        self.further = widget(
            widgets.TextInput, "further", "Further keys", placeholder="missing=zero; sheet=2"
        )
        self.initial = widget(widgets.FloatInput, "initial", "Initial density", value=0.1, step=0.1)
        self.volume = widget(
            widgets.FloatInput, "volume", "Volume: individuals at density 1", value=50, step=10
        )
        self.until = widget(widgets.FloatInput, "until", "Horizon", value=100, step=10)
        self.replicates = widget(widgets.IntInput, "replicates", "Runs", value=200, step=100)
        self.seed = widget(widgets.IntInput, "seed", "Seed", value=1)

        self.uploading = [self.growth, self.affected, self.capacity, self.initial, self.further]
        self.describing = [
            self.source,
            self.matrix,
            self.growth_file,
            *self.uploading,
            self.volume,
            self.seed,
        ]
        self.matrix.param.watch(lambda _: setattr(self.source, "value", UPLOADED), "value")

    def view(self) -> pn.Column:
        details = row(*self.uploading)
        details.visible = self.source.param.value.rx() == UPLOADED
        return column(
            row(self.source, self.matrix, self.growth_file),
            details,
            row(self.volume, self.until, self.replicates, self.seed),
        )

    def scenario(self) -> Scenario:
        if self.source.value != UPLOADED:
            example = Scenario.load(examples.folder() / f"{_EXAMPLES[self.source.value]}.toml")
            keys = {
                k: Upload(v, (examples.folder() / v).read_bytes()) if k == "matrix" else v
                for k, v in example.settings.items()
            }
            return Scenario(
                **keys | ({} if example.model == "competition" else {"volume": self.volume.value})
            )
        if self.matrix.value is None:
            raise InputError("Choose the file with your matrix.")
        keys = parse_assignments(filter(str.strip, self.further.value.split(";")))
        if unknown := set(keys) - set(_FURTHER_KEYS):
            raise InputError(
                f"{unknown.pop()!r} is not one of the further keys: {', '.join(_FURTHER_KEYS)}"
            )
        keys |= parse_assignments([f"growth={self.growth.value}"])
        if self.growth_file.value is not None:
            keys["growth"] = _upload(self.growth_file)
        if self.capacity.value.strip():
            keys |= parse_assignments([f"capacity={self.capacity.value}", "convention=competition"])
        numbers = {"volume": self.volume.value, "initial": self.initial.value}
        return Scenario(
            model="glv", matrix=_upload(self.matrix), affected=self.affected.value, **numbers | keys
        )


def _upload(control: Any) -> Upload:
    if len(control.value) > MAX_UPLOAD_BYTES:
        raise InputError(
            f"{control.filename} is larger than this page's limit of {MAX_UPLOAD_BYTES // 2**20} "
            "MB."
        )
    return Upload(control.filename or "the upload", control.value)
