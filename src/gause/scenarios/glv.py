"""`model = "glv"`: a fitted generalised Lotka–Volterra model."""

from dataclasses import replace
from typing import Literal

import numpy as np

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import InputError
from gause.engines.draws import Draws
from gause.io.cells import Sheet
from gause.scenarios import draws as uncertain
from gause.scenarios.archipelago import ArchipelagoKeys
from gause.scenarios.conventions import annual_warnings, describe, diagonal_warnings
from gause.scenarios.environment import SD
from gause.scenarios.events import EventfulKeys
from gause.scenarios.fitted import FitKeys, drawn_by_fit, with_drawn_noise
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Context, Species, Values
from gause.scenarios.landscape import Land
from gause.scenarios.sources import each_file
from gause.scenarios.spatial import differs_by_patch
from gause.simulation.archipelago import Archipelago
from gause.simulation.lotka_volterra import Setup

_VECTORS = ("growth", "capacity", "self_limitation", "immigration", "initial", "growth_se")
_MAY_BE_DRAWN = ("matrix", "growth", "capacity", "self_limitation")


class GlvKeys(ArchipelagoKeys, EventfulKeys):
    """Your own Lotka–Volterra matrix, in one habitat or in patches.

    Attributes:
        matrix: A: the effect of each species on the growth of each. It may be draws.
        growth: r: the growth rates when rare. They may be draws.
        convention: With `"glv"`, negative entries harm. With `"competition"`, positive ones do:
            `A_ij = −α_ij r_i / K_i`.
        capacity: K, for that convention.
        self_limitation: The diagonal, if the matrix leaves it empty or zero. It is positive in
            either convention: 1 for competition coefficients, or MDSINE2's self-interactions.
        volume: Individuals at density 1. It sets the strength of the noise, so choose it. With
            patches it is that of each: one number, a list, a table or file by name, or a column of
            the patches' file.
        immigration: Density that arrives in a unit of time.
        initial: The densities at the start, which are rounded to whole individuals.
        species: Their names, or a file of them. By default, those in the tables.
        matrix_se: Standard errors of the matrix, from which draws are made.
        growth_se: The same for the growth rates.
        draws: How many to make.
        fit: The record of a fit, headed `[fit]`.
    """

    tables = ("matrix", "patches", "connectivity", *_VECTORS, "matrix_se", "migration", "volume")

    matrix: Values
    growth: Values
    convention: Literal["glv", "competition"] = "glv"
    capacity: Values = None
    self_limitation: Values = None
    volume: Values = 1000.0
    immigration: Values = 0.0
    initial: Values = 0.1
    species: Species = None
    matrix_se: Values = None
    growth_se: Values = None
    draws: int = 1000
    fit: FitKeys | None = None

    def build(self, context: Context) -> Setup | Archipelago:
        if self.fit is None:
            return self._build(context)
        volumes = drawn_by_fit("volume", self.volume, context, axes=1)
        noise = drawn_by_fit(SD, self.environment and self.environment.sd, context, axes=2)
        keys = self.with_value("volume", float(np.median(volumes.values))) if volumes else self
        model = (keys.with_value(SD, noise.places()) if noise else keys)._build(context)
        self.fit.tell(context)
        if isinstance(model, Setup):
            return with_drawn_noise(model, volumes, noise)
        if volumes:
            context.notes.append("Each patch has the fit's median volume.")
        return replace(model, region=with_drawn_noise(model.region, None, noise))

    def _build(self, context: Context) -> Setup | Archipelago:
        if (self.convention == "competition") != (self.capacity is not None):
            raise InputError('convention = "competition" and the key capacity go together')
        inputs = Inputs(self, context, self.species)
        land = self.find_land(inputs)
        local_growth = land is not None and self._growth_is_local(inputs, land)
        by_patch = ("growth",) * local_growth + ("initial",) * (land is not None)
        inputs, values, drawn = self._read(inputs, by_patch)
        each = checks.square("matrix", values["matrix"]).shape[:1]
        division = land and self.divide(inputs, land, local_growth=local_growth)
        if division:
            values |= {key: division.mean(getattr(division, key)) for key in by_patch}
        values["growth"] = checks.array("growth", values["growth"], each)
        drawn |= self._from_errors(inputs, values, bool(drawn))
        values |= drawn

        given = matrix = self._with_diagonal(values, "self_limitation" in drawn, context)
        growth = values["growth"]
        if self.convention == "competition":
            shape = values["capacity"].shape if "capacity" in drawn else each
            capacity = checks.array("capacity", values["capacity"], shape, above=0)
            matrix = -given * (growth / capacity)[..., None]
        community = Community.from_glv(
            _mean(matrix, 2),
            _mean(growth, 1),
            volume=division.volumes.sum() if division else self.volume,
            immigration=values["immigration"],
            species=inputs.species.names,
        )
        advice = "" if self.fit else " If that is wrong, check the keys affected and convention."
        context.notes.append(describe(community) + advice)
        signs = diagonal_warnings(_mean(given, 2), self.convention)
        competing = np.all(np.diag(_mean(given, 2)) >= 0)
        context.warnings += (competing and annual_warnings(self._headings(context))) or signs
        if "volume" not in self.model_fields_set:
            context.notes.append(
                f"No volume was given, so a density of 1 is {self.volume:g} individuals."
            )
        initial = checks.array("initial", values["initial"], each, least=0)
        events, draws = self.take_events(values, community, drawn, land), None
        if drawn:
            count = len(next(iter(drawn.values())))
            draws = Draws.around(community, matrix, np.broadcast_to(growth, (count, *each)))
        setup = Setup(
            community, initial, draws, events, environment=self.take_environment(inputs, land)
        )
        return division.holding(setup) if division else setup

    def _read(
        self, inputs: Inputs, by_patch: tuple[str, ...]
    ) -> tuple[Inputs, dict[str, Floats], dict[str, Floats]]:
        """All tables but those `by_patch`, as `gause.scenarios.draws.read` gives them."""
        doses = [key for key in self.event_keys() if key.endswith(".growth")]
        squares = dict.fromkeys(
            ("matrix", "matrix_se"), None if self.self_limitation is None else 0
        )
        vectors = [key for key in (*_VECTORS, *self.event_keys()) if key not in by_patch]
        may_be_drawn = [key for key in (*_MAY_BE_DRAWN, *doses) if key not in by_patch]
        return uncertain.read(inputs, self.species, squares, vectors, may_be_drawn)

    def _growth_is_local(self, inputs: Inputs, land: Land) -> bool:
        """Rows of growth rates are by patch if there is one for each, and otherwise draws."""
        if each_file(self.growth):
            return False
        rows, square = _typed_shape(inputs, "growth"), _typed_shape(inputs, "matrix")
        if square[-1:] == (1,):  # so that a plain list is by patch
            inputs.species.size = inputs.species.size or 1
        if len(rows) > 1 and rows[:-1] != (land.size,):
            return False
        if len(rows) > 1 and square[:-2] == rows[:1]:
            raise InputError(
                f"growth has {land.size} rows, which may be the patches or the draws: give it in "
                "a file whose rows are named"
            )
        if not differs_by_patch(inputs, "growth", land.patches, land.sites):
            return False
        if self.convention == "competition" or any(event.relative for event in self.events):
            raise InputError(
                'growth differs between the patches, so neither convention = "competition" nor a '
                "relative dose has one rate to go by: give the matrix and the dose themselves"
            )
        return True

    def _headings(self, context: Context) -> list[str]:
        """The words by which the growth rates may have been found."""
        named = [
            each for each in (self.growth, self.columns.get("growth")) if isinstance(each, str)
        ]
        sheets = [each for each in context.words if isinstance(each, Sheet)]
        return named + [cell for sheet in sheets for cell in sheet.row(0)]

    def _with_diagonal(self, values: dict[str, Floats], drawn: bool, context: Context) -> Floats:
        """The matrix, with any `self_limitation` on its diagonal in the convention's sign."""
        matrix = values["matrix"]
        if self.self_limitation is None:
            return matrix
        if np.diagonal(matrix, axis1=-2, axis2=-1).any():
            raise InputError(
                "self_limitation gives the diagonal, but the matrix has one of its own: remove "
                "the key, or leave that diagonal empty or zero"
            )
        own = values["self_limitation"]
        own = checks.array("self_limitation", own, own.shape if drawn else matrix.shape[-1:])
        if own.max() <= 0 < -own.min():
            context.notes.append("No self_limitation is positive, so their sizes were taken.")
            own = -own
        sign = 1 if self.convention == "competition" else -1
        return matrix + sign * own[..., None] * np.eye(matrix.shape[-1])

    def _from_errors(
        self, inputs: Inputs, values: dict[str, Floats], drawn: bool
    ) -> dict[str, Floats]:
        context = inputs.context
        keys = [key for key in ("matrix", "growth") if f"{key}_se" in values]
        if not keys:
            if "draws" in self.model_fields_set:
                raise InputError("draws says how many to make from matrix_se or growth_se")
            return {}
        if drawn:
            raise InputError("draws carry their own uncertainty: remove matrix_se and growth_se")
        for key in keys:
            if f"{key}_se" in inputs.sources and np.array_equal(values[key], values[f"{key}_se"]):
                raise InputError(
                    f"{key}_se reads the estimates themselves. Name the column of the standard "
                    f'errors with columns = {{ {key}_se = "…" }}, or give their sheet or file: '
                    f'{key}_se = {{ file = "…", sheet = "…" }}'
                )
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


def _typed_shape(inputs: Inputs, key: str) -> tuple[int, ...]:
    """Of numbers that stand in the scenario itself, as a list."""
    value = inputs.keys.value(key)
    listed = isinstance(value, list | tuple | np.ndarray) and not each_file(value)
    return checks.floats(key, value).shape if listed else ()


def _mean(values: Floats, axes: int) -> Floats:
    return values if values.ndim == axes else values.mean(axis=0)
