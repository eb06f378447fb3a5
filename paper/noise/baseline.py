"""The claim that noise goes on removing species when the deterministic model is at rest (Fig 3)."""

from itertools import pairwise

import pandas as pd

from gause.core import estimates
from gause.study.claims import Claim, negative
from paper.noise.series import WITHOUT_NOISE, without_noise
from paper.wording import percent


def keeps_decaying(decay: pd.DataFrame, late_losses: pd.DataFrame) -> Claim:
    control = _decay(without_noise(decay), without_noise(late_losses))
    return _decay(decay, late_losses).with_control(WITHOUT_NOISE, control)


def _decay(decay: pd.DataFrame, late_losses: pd.DataFrame) -> Claim:
    survival = decay.pivot(index="replicate", columns="time", values="survival_noise")
    times = survival.columns[[len(survival.columns) // 4, len(survival.columns) // 2, -1]]
    falls = [
        negative(f"t = {a:g} to {b:g}", estimates.mean(survival[b] - survival[a]))
        for a, b in pairwise(times)
    ]
    late = late_losses.pivot(index="replicate", columns="time")
    excess = late["survival_noise"] - late["survival_ode"]
    beyond = [
        negative(f"t = {a:g} to {b:g}, less the ODE's", estimates.mean(excess[b] - excess[a]))
        for a, b in pairwise(excess.columns)
    ]
    start, end = excess.columns[-2:]
    return Claim(
        "survival-keeps-decaying",
        "Section 4.1, Fig 3a",
        "With noise, the share of survivors keeps falling after the ODE has settled.",
        "“a mild decay over time”",
        "φ falls from a quarter of the run to its middle, and again from there to its end. On "
        "further matrices, it falls by more than the ODE's φ does on the same ones.",
        falls + beyond,
        ours=f"From t = {start:g} to {end:g}, the noisy community loses "
        f"{percent(beyond[-1].estimate * -1)} of its species more than the ODE does.",
        matters="It matters little: every finite community dies out in the end.",
    )
