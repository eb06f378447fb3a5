"""Thresholds of the resource, in units of the extinction threshold.

For L levels: where end states of several communities begin (R_rec, eq. 37), and where one more
level appears (R_min, eq. 24), each by formula and as first found by integration in steps of
{assembly.end_states.resources.2}.
"""

import pandas as pd

from paper.assembly.measures import onsets
from paper.inputs import parameter
from paper.table import table


@table("end_states", "thresholds")
def compile_table(end_states: pd.DataFrame, thresholds: pd.DataFrame) -> pd.DataFrame:
    found = onsets(end_states, thresholds) / parameter(thresholds, "assembly.rates")["threshold"]
    following = found.shift(-1)
    columns = {
        "R_rec": found.recurrent,
        "R_rec_numerical": found.recurrent_found,
        "L_next": found.index + 1,
        "R_min": following.minimum,
        "R_min_numerical": following.minimum_found,
    }
    return pd.DataFrame(columns).dropna().round(2).rename_axis("L").reset_index()
