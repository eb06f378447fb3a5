"""What the columns of the answers' tables hold, for a reader who has only the page."""

from collections.abc import Iterable

_MEANINGS = {
    "absent": "the chance that there is none",
    "assured_volume": "the least volume from which the whole 95% interval keeps the species",
    "density": "where the deterministic model (the ODE) ends",
    "extinct": "the share of runs in which it is absent at the horizon, also if it never was there",
    "from_chance": "the part of that risk from draws in which the ODE keeps the species",
    "from_draws": "the part from draws in which the ODE loses it, or takes it below one individual",
    "in_uninvadable": "how many of the communities that nothing can invade hold it",
    "invades": "how many communities it can invade",
    "lost_first": "the chance that it is the first to be lost",
    "lost_to_noise": "whether most runs lose it, although the ODE keeps it",
    "mean": "the mean number of individuals, or for patches the mean biomass",
    "mean_if_known": "the mean among the runs that were not cut short",
    "mean_species": "the mean number of species on the level, between the fewest and the most",
    "median_time": "when half of the runs have lost it for the first time",
    "member_of": "how many communities that can balance hold it",
    "order": "a likeliest order of arrival",
    "persists": "the share of draws in which the ODE keeps it",
    "present": "the chance that it is there when assembly ends",
    "regional_extinct": "the share of runs in which it is absent from every patch",
    "required_volume": "the least volume tried from which the species is kept",
    "sd": "the standard deviation between runs",
    "sd_linear_noise": "the standard deviation of its count that theory gives for a large habitat",
    "sd_simulated": "the standard deviation of its count among the runs in which it is present",
    "unknown": "the share of runs that were cut short before its fate was known",
}


def explained(columns: Iterable[str]) -> list[str]:
    """A sentence for each column that needs one."""
    names = list(dict.fromkeys(columns))
    lines = [
        f"{name.replace('_', ' ').capitalize()}: {_MEANINGS[name]}."
        for name in names
        if name in _MEANINGS
    ]
    if any(name.endswith("_low") for name in names):
        lines.append(
            "Low and high: the ends of a 95% interval; for a density, of 95% of the draws."
        )
    return lines
