"""A list of reactions in COPASI, for any of its stochastic methods."""

from collections.abc import Callable, Mapping

import antimony
import basico
import numpy as np

from benchmarks.peers import Reaction
from gause.core.checks import Floats

# `basico` runs the ODE for a name that it does not know, so the choice is closed.
METHODS = ("directMethod", "stochastic", "tauLeap", "adaptiveSA", "hybridLSODA")


def simulator(
    reactions: list[Reaction],
    start: dict[str, int],
    method: str,
    settings: Mapping[str, float] | None = None,
) -> Callable[[float, int], Floats]:
    """Prepare the model. Returns a function from a horizon and a seed to the final counts."""
    if method not in METHODS:
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    model = basico.load_model_from_string(_sbml(reactions, start))
    options = {"Max Internal Steps": 2**31 - 1, "Use Random Seed": True, **(settings or {})}
    basico.run_time_course(
        1e-9, 1, model=model, method=method, automatic=False, settings={"method": options}
    )
    task = model.getTask("Time-Course")

    def final(until: float, seed: int) -> Floats:
        # The task is driven directly, since `run_time_course` also builds a table for each run.
        task.getProblem().setDuration(until)
        task.getProblem().setStepNumber(1)
        task.getMethod().getParameter("Random Seed").setUIntValue(seed)
        if not task.process(True):
            raise RuntimeError(task.getProcessError().strip().splitlines()[-1])
        series = task.getTimeSeries()
        last = series.getRecordedSteps() - 1
        columns = {series.getTitle(k): k for k in range(series.getNumVariables())}
        return np.array([series.getData(last, columns[name]) for name in start])

    return final


def _sbml(reactions: list[Reaction], start: dict[str, int]) -> str:
    """Irreversible reactions among numbers of individuals, as the stochastic methods need."""
    lines = ["unit substance = item", "unit extent = item", "compartment habitat = 1"]
    lines += [f"substanceOnly species {name} in habitat = {n}" for name, n in start.items()]
    lines += [f"{' + '.join(r.reactants)} => {' + '.join(r.products)}; {r.rate}" for r in reactions]
    antimony.clearPreviousLoads()
    if antimony.loadAntimonyString("\n".join(lines)) < 0:
        raise ValueError(antimony.getLastError())
    return antimony.getSBMLString(antimony.getMainModuleName())
