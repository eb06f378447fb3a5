"""`model = "glv"`: a fitted generalised Lotka–Volterra model."""

from pathlib import Path

import pandas as pd

from gause import checks
from gause.community import Community
from gause.errors import InputError
from gause.scenarios.keys import Context, Keys, Setup, Values


class GlvKeys(Keys):
    matrix: Values
    growth: Values
    volume: float = 1000.0
    immigration: Values = 0.0
    initial: Values = 0.1

    def build(self, context: Context) -> Setup:
        matrix, growth, names = self.matrix, self.growth, None
        if isinstance(matrix, str | Path):
            matrix = _read(context.locate(matrix))
            names = list(matrix.columns)
        if isinstance(growth, str | Path):
            growth = _read(context.locate(growth)).to_numpy().ravel()
        community = Community.from_glv(
            matrix, growth, volume=self.volume, immigration=self.immigration, species=names
        )
        return Setup(community, checks.array("initial", self.initial, (community.size,), least=0))


def _read(path: Path) -> pd.DataFrame:
    try:
        return pd.read_csv(path, dtype=float)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {error}") from None
