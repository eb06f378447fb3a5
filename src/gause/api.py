"""The public names. Each is also an attribute of `gause` itself."""

from importlib.metadata import version

from gause.bundle.examples import example
from gause.core.community import Community
from gause.core.errors import GauseWarning, InputError
from gause.models.competition.model import competition_community
from gause.models.disorder.matrices import random_community
from gause.provenance.rebuild import audit
from gause.provenance.tables import read_table
from gause.questions.assemble import assemble
from gause.questions.equilibrium import equilibrium
from gause.questions.fit import fit
from gause.questions.invasions import invasions
from gause.questions.lifetime import lifetime
from gause.questions.removals import removals
from gause.questions.risk import risk
from gause.questions.shared.sweep import sweep
from gause.questions.simulate import simulate
from gause.questions.stationary import stationary
from gause.results.result import Result
from gause.runtime.ensemble import on_cluster
from gause.scenarios.scenario import Scenario

__version__ = version("gause")
__all__ = [
    "Community",
    "GauseWarning",
    "InputError",
    "Result",
    "Scenario",
    "assemble",
    "audit",
    "competition_community",
    "equilibrium",
    "example",
    "fit",
    "invasions",
    "lifetime",
    "on_cluster",
    "random_community",
    "read_table",
    "removals",
    "risk",
    "simulate",
    "stationary",
    "sweep",
]
