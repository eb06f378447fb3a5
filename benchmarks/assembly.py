"""Whole assembly graphs, beside the same rules in Python with SciPy's `solve_ivp`."""

from functools import partial

from benchmarks.timing import peak_megabytes, print_table, race, seconds
from gause.models.foodweb.graph import assembly_graph
from gause.models.foodweb.symmetric import FoodWeb
from tests.support import assembly_reference as reference


def solved(resource: float) -> int:
    """Build the whole graph and its stationary distribution. Returns its size."""
    return len(assembly_graph(FoodWeb(resource), whole=True).stationary)


def main() -> None:
    web, theirs = FoodWeb(455), []
    build = partial(assembly_graph, web, whole=True)
    ours = reference.as_dictionary(build())
    times = race({"Gause": partial(seconds, build)}, 10)
    times |= race(
        {"solve_ivp": partial(seconds, lambda: theirs.append(reference.whole_graph(web)))}, 1
    )
    same = "identical" if theirs[0] == ours else "DIFFERENT"
    rows = [(name, time, time / times["Gause"]) for name, time in times.items()]
    print_table(
        f"R = 455: {len(ours):,} communities, {same} graphs",
        ["Method", "Seconds", "Times Gause"],
        rows,
    )

    growth = []
    for resource in (455, 1000, 1210, 1505, 1700):
        sizes: list[int] = []
        (time,) = race(
            {"": partial(seconds, lambda r=resource, s=sizes: s.append(solved(r)))}, 1
        ).values()
        growth.append((resource, sizes[0], time, time / sizes[0] * 1e6))
    memory = peak_megabytes("from benchmarks.assembly import solved; solved(1700)")
    title = f"Whole graphs with their end states ({memory:.0f} MB at R = 1700)"
    print_table(title, ["R", "Communities", "Seconds", "µs per community"], growth)
