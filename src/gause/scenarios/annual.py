"""`model = "annual"`: plants with a seed bank, as plant ecologists fit them."""

import numpy as np

from gause.core import checks
from gause.core.community import Community
from gause.core.errors import InputError
from gause.models.annual.model import Plants
from gause.scenarios import draws as uncertain
from gause.scenarios.conventions import telling_pair
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Keys, Species, Values
from gause.simulation.annual import Annuals

_MOST = {"fecundity": np.inf, "germination": 1, "survival": 1}


class AnnualKeys(Keys):
    """Annual plants with a seed bank. The first four keys may be draws.

    Attributes:
        matrix: α, in which positive entries compete.
        fecundity: λ: the seeds of a plant without neighbours. In a file it may be headed `lambda`.
        germination: g: the share of seeds that germinate in a year.
        survival: s: the share of the other seeds that survive the year.
        volume: The area, in the unit that α was fitted to.
        initial: Seeds in a unit of area.
        species: Their names, or a file of them. By default, those in the tables.
    """

    tables = (*Plants._fields, "initial")

    matrix: Values
    fecundity: Values
    germination: Values = 1.0
    survival: Values = 0.0
    volume: float = 1.0
    initial: Values = 10.0
    species: Species = None

    def build(self, context: Context) -> Annuals:
        inputs, values, drawn = uncertain.read(
            Inputs(self, context, self.species),
            self.species,
            {"matrix": None},
            self.tables[1:],
            Plants._fields,
        )
        size = len(checks.square("matrix", values["matrix"]))
        count = len(next(iter(drawn.values()), [None]))
        stacks = [np.broadcast_to(drawn.get("matrix", values["matrix"]), (count, size, size))]
        for key, most in _MOST.items():
            given = drawn.get(key, values[key])
            shape = (count, size) if key in drawn else (size,)
            checked = checks.array(key, given, shape, least=0, most=most)
            stacks.append(np.broadcast_to(checked, (count, size)))
        every = Plants(*stacks)
        if np.any(every.dormant == 1):
            raise InputError("with germination 0 and survival 1 a seed never leaves the bank")

        mean = Plants(*(np.ascontiguousarray(stack.mean(axis=0)) for stack in every))
        community = Community.from_glv(
            *mean.lotka_volterra, volume=self.volume, species=inputs.species.names
        )
        self._remark(every, mean, community.species, context)
        initial = checks.array("initial", values["initial"], (size,), least=0)
        draws = [
            Plants(*(np.array(each, order="C") for each in own)) for own in zip(*every, strict=True)
        ]
        return Annuals(community, initial, draws if drawn else None, plants=mean)

    def _remark(
        self, every: Plants, mean: Plants, names: tuple[str, ...], context: Context
    ) -> None:
        affected, source = telling_pair(mean.matrix)
        context.notes.append(
            f"A unit density of {names[source]} plants adds {mean.matrix[affected, source]:.4g} to "
            f"the crowding of {names[affected]}, by which its fecundity is divided. If that is "
            "wrong, check the key affected."
        )
        if "survival" in self.model_fields_set and np.all(every.germination == 1):
            context.warnings.append("every seed germinates, so survival does nothing")
        if unlimited := np.count_nonzero(np.diag(mean.matrix) <= 0):
            context.warnings.append(
                f"{unlimited} of {len(names)} diagonal entries are not positive, so those species "
                "do not limit themselves. In this model a positive entry means competition"
            )
        elif np.any(every.matrix < 0):
            context.notes.append(
                "Negative entries are facilitation. Where they take a species' crowding to zero, "
                "its fecundity is infinite and the model counts as diverged."
            )
