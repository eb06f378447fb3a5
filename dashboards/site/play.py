"""The community of `play.html`, and its empty plots. `static/drift.js` runs it."""

from gause.charts.layers import COLOURS, Axes, Chart, line

# The keys of `gause.competition_community`.
MODEL = {"species": 3, "birth": 2, "death": 1, "immigration": 0.1, "capacity": 40, "overlap": 0.3}
CAPACITIES = (5, 10, 20, 40, 80, 160, 320, 640, 1280)
OVERLAPS = [f"{step / 20:g}" for step in range(20)]  # below 1, where the ODE keeps all


def charts() -> list[Chart]:
    axes = Axes("time", "individuals", (0, 1), (0, 1))  # the page moves both ranges
    colours = COLOURS[: int(MODEL["species"])]
    return [
        Chart(
            title, [line([], [], f"species {k}", c) for k, c in enumerate(colours, 1)], axes, text
        )
        for title, text in [
            ("As individuals", "Each birth, death and arrival happens by chance, one at a time."),
            ("Its ODE", "The same rates and the same start, without chance."),
        ]
    ]
