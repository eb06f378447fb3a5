"""`model = "glv"`: a fitted generalised Lotka–Volterra model."""

from typing import Literal

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import InputError
from gause.engines.draws import Draws
from gause.scenarios import draws as uncertain
from gause.scenarios.conventions import describe, diagonal_warnings
from gause.scenarios.events import EventfulKeys
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Setup, Species, Values

_VECTORS = ("growth", "capacity", "immigration", "initial", "growth_se")


class GlvKeys(EventfulKeys):
    tables = ("matrix", *_VECTORS, "matrix_se")

    matrix: Values
    growth: Values
    convention: Literal["glv", "competition"] = "glv"
    capacity: Values = None
    volume: float = 1000.0
    immigration: Values = 0.0
    initial: Values = 0.1
    species: Species = None
    matrix_se: Values = None
    growth_se: Values = None
    draws: int = 1000

    def build(self, context: Context) -> Setup:
        if (self.convention == "competition") != (self.capacity is not None):
            raise InputError('convention = "competition" and the key capacity go together')
        inputs = Inputs(self, context, self.species)
        if found := uncertain.find_stacks(inputs):
            inputs = Inputs(uncertain.with_places(self, found), context, self.species)
        squares = dict.fromkeys(filter(inputs.is_given, ("matrix", "matrix_se")))
        values = inputs.read(squares, (*_VECTORS, *self.event_keys()))
        each = checks.square("matrix", values["matrix"]).shape[:1]
        values["growth"] = checks.array("growth", values["growth"], each)
        values |= self._from_errors(values, bool(found), context)
        values |= {key: uncertain.arranged(stack, values[key]) for key, stack in found.items()}

        given = matrix = values["matrix"]
        growth = values["growth"]
        if self.convention == "competition":
            capacity = checks.array("capacity", values["capacity"], each, above=0)
            matrix = -given * (growth / capacity)[..., None]
        community = Community.from_glv(
            _mean(matrix, 2),
            _mean(growth, 1),
            volume=self.volume,
            immigration=values["immigration"],
            species=inputs.species.names,
        )
        context.notes.append(describe(community))
        context.warnings += diagonal_warnings(_mean(given, 2), self.convention)
        if "volume" not in self.model_fields_set:
            context.notes.append(
                f"No volume was given, so a density of 1 is {self.volume:g} individuals."
            )
        initial = checks.array("initial", values["initial"], each, least=0)
        certain = matrix.ndim == 2 and growth.ndim == 1
        draws = None if certain else Draws.around(community, matrix, growth)
        return Setup(community, initial, draws, self.take_events(values, community))

    def _from_errors(
        self, values: dict[str, Floats], drawn: bool, context: Context
    ) -> dict[str, Floats]:
        keys = [key for key in ("matrix", "growth") if f"{key}_se" in values]
        if not keys:
            if "draws" in self.model_fields_set:
                raise InputError("draws says how many to make from matrix_se or growth_se")
            return {}
        if drawn:
            raise InputError("draws carry their own uncertainty: remove matrix_se and growth_se")
        context.warnings.append(
            "standard errors ignore how the estimates are correlated, which in a Lotka–Volterra "
            "fit can change the chance of coexistence greatly: give posterior or bootstrap draws "
            "if you can"
        )
        draws = checks.whole("draws", self.draws, least=2)
        return {
            key: uncertain.from_errors(key, values[key], values[f"{key}_se"], draws, context)
            for key in keys
        }


def _mean(values: Floats, axes: int) -> Floats:
    return values if values.ndim == axes else values.mean(axis=0)
