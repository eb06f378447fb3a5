"""One question to one scenario: answered here, or packed up for the command line."""

import shlex
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from inspect import signature
from io import BytesIO
from typing import Any

from dashboards.workbench import limits
from dashboards.workbench.description import Settings
from gause import api
from gause.answers.methods import Request, choose
from gause.answers.result import Result
from gause.core import checks
from gause.core.errors import TooLargeError
from gause.io.cells import Upload
from gause.io.settings import toml_text
from gause.runtime.progress import duration
from gause.scenarios.keys import Setup
from gause.scenarios.scenario import Scenario
from gause.verbs.sweep import parse_sweep

SCENARIO_FILE = "scenario.toml"
_SAMPLES = 101  # of a trajectory, as on the command line
_MOST_SAMPLED = 2_000_000


@dataclass(frozen=True)
class Order:
    """A command, its scenario and its options. `sweep` is written as for `--sweep`."""

    verb: str
    settings: Settings
    options: dict[str, Any]
    sweep: str = ""

    def answer(self) -> Result:
        verb, scenario = getattr(api, self.verb), Scenario(**self.settings)
        self._require_limits(scenario)
        # These change no number. The last two are what `--out` asks for.
        usual = {"workers": 1, "trajectories": True, "joint": True}
        options = {key: usual[key] for key in usual if key in signature(verb).parameters}
        if self.sweep:
            return api.sweep(verb, scenario, *parse_sweep(self.sweep), **self.options, **options)
        return verb(scenario, **self.options, **options)

    def command(self) -> str:
        words = ["gause", self.verb, SCENARIO_FILE]
        for key, value in self.options.items():
            words += [f"--{key.replace('_', '-')}", str(value).removesuffix(".0")]
        if self.sweep:
            words += ["--sweep", self.sweep]
        return shlex.join([*words, "--out", f"{self.verb}.csv"])

    def archive(self) -> bytes:
        """A zip file with the scenario, which opens with the command, and the files it names."""
        packed = BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(SCENARIO_FILE, f"# {self.command()}\n\n{toml_text(self.settings)}")
            for file in dict.fromkeys(_files(self.settings)):
                archive.writestr(file.name, file.content)
        return packed.getvalue()

    def _require_limits(self, scenario: Scenario) -> None:
        runs = checks.whole("runs", self.options.get("replicates", 1), least=1)
        if runs > limits.MAX_REPLICATES:
            raise _beyond(f"This page makes up to {limits.MAX_REPLICATES:,} runs.")
        if self.verb not in ("risk", "simulate"):
            return
        points = [scenario]
        if self.sweep:
            key, values = parse_sweep(self.sweep)
            points = [scenario.replace(**{key: value}) for value in values]
        seconds = sum(self._seconds(point, runs) for point in points)
        if not seconds <= limits.MAX_SECONDS:
            advice = "" if self.options.get("method") == "leap" else " Leaping may be quicker."
            raise _beyond(
                f"This would take about {duration(seconds)}, and this page allows "
                f"{duration(limits.MAX_SECONDS)}.{advice}"
            )

    def _seconds(self, scenario: Scenario, runs: int) -> float:
        setup, context = scenario.build(self.options["seed"])
        until = checks.number("the horizon", self.options["until"], above=0)
        if isinstance(setup, Setup):
            setup = setup.until(until, context)
            if setup.draws is not None:
                runs = max(runs, len(setup.draws))
            if self.verb == "simulate" and runs * setup.community.size * _SAMPLES > _MOST_SAMPLED:
                raise _beyond("This page cannot hold the trajectories of so many draws.")
        return choose(setup, Request(until, runs, self.options.get("method"))).seconds


def _beyond(complaint: str) -> TooLargeError:
    return TooLargeError(f"{complaint} Ask for less, or use the command line on your own machine.")


def _files(value: object) -> Iterator[Upload]:
    if isinstance(value, Upload):
        yield value
    elif isinstance(value, dict):
        for each in value.values():
            yield from _files(each)
