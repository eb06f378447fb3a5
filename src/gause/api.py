"""The public names. Each is also an attribute of `gause` itself."""

from importlib.metadata import version

from gause.answers.result import Result
from gause.bundle.examples import example
from gause.core.community import Community
from gause.core.errors import GauseWarning, InputError
from gause.models.competition.model import competition_community
from gause.models.disorder.matrices import random_community
from gause.provenance.rebuild import audit
from gause.provenance.tables import read_table
from gause.runtime.ensemble import on_cluster
from gause.scenarios.scenario import Scenario
from gause.verbs.assemble import assemble
from gause.verbs.equilibrium import equilibrium
from gause.verbs.invasions import invasions
from gause.verbs.lifetime import lifetime
from gause.verbs.risk import risk
from gause.verbs.simulate import simulate
from gause.verbs.stationary import stationary
from gause.verbs.sweep import sweep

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
    "invasions",
    "lifetime",
    "on_cluster",
    "random_community",
    "read_table",
    "risk",
    "simulate",
    "stationary",
    "sweep",
]
