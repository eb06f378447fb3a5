"""Small scenarios, and their trajectories as arrays."""

import gause as api

PAIR = {"matrix": [[-1, -0.5], [-0.4, -1]], "growth": [1, 0.8], "species": ["moss", "fern"]}


def logistic(r, volume, **keys):
    return pair(
        **{"matrix": [[-r]], "growth": r, "initial": 1, "volume": volume, "species": None} | keys
    )


def pair(**keys):
    return api.Scenario(model="glv", **PAIR | keys)


def paths(scenario, **options):
    """Replicates × times × populations."""
    result = api.simulate(scenario, trajectories=True, seed=1, **options)
    return result.detail.individuals.to_numpy().reshape(result["replicates"], -1, len(result.table))
