"""The public names. Each is also an attribute of `gause` itself."""

from importlib.metadata import version

from gause.community import Community
from gause.competition.model import competition_community
from gause.disorder.matrices import random_community
from gause.errors import GauseWarning, InputError
from gause.io.results import read_table
from gause.provenance.audit import audit
from gause.scenarios.scenario import Scenario
from gause.verbs.assemble import assemble
from gause.verbs.equilibrium import equilibrium
from gause.verbs.result import Result
from gause.verbs.simulate import simulate
from gause.verbs.stationary import stationary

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
    "random_community",
    "read_table",
    "simulate",
    "stationary",
]
