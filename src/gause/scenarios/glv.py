"""`model = "glv"`: a fitted generalised Lotka–Volterra model."""

from typing import Literal

from gause.core import checks
from gause.core.community import Community
from gause.core.errors import InputError
from gause.scenarios.conventions import describe, diagonal_warnings
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Keys, Setup, Species, Values

_VECTORS = ("growth", "capacity", "immigration", "initial")


class GlvKeys(Keys):
    tables = ("matrix", *_VECTORS)

    matrix: Values
    growth: Values
    convention: Literal["glv", "competition"] = "glv"
    capacity: Values = None
    volume: float = 1000.0
    immigration: Values = 0.0
    initial: Values = 0.1
    species: Species = None

    def build(self, context: Context) -> Setup:
        if (self.convention == "competition") != (self.capacity is not None):
            raise InputError('convention = "competition" and the key capacity go together')
        inputs = Inputs(self, context, self.species)
        values = inputs.read({"matrix": None}, _VECTORS)
        matrix = given = checks.square("matrix", values["matrix"])
        each = (len(given),)
        growth = checks.array("growth", values["growth"], each)
        if self.convention == "competition":
            capacity = checks.array("capacity", values["capacity"], each, above=0)
            matrix = -given * (growth / capacity)[:, None]
        community = Community.from_glv(
            matrix,
            growth,
            volume=self.volume,
            immigration=values["immigration"],
            species=inputs.species.names,
        )
        context.notes.append(describe(community))
        context.warnings += diagonal_warnings(given, self.convention)
        if "volume" not in self.model_fields_set:
            context.notes.append(
                f"No volume was given, so a density of 1 is {self.volume:g} individuals."
            )
        return Setup(community, checks.array("initial", values["initial"], each, least=0))
