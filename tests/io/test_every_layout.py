"""One known fit in every layout, shuffled and saved in any dialect, reads back as itself."""

from itertools import combinations

import numpy as np
import pytest

from gause.core.seeds import stream
from tests.support.tables import build, saved, upload

NAMES = ["moss", "Poa_annua", "sedge"]
MATRICES = stream(1).normal(size=(8, 3, 3)).round(3)
RATES = stream(2).uniform(0.1, 2, (8, 3)).round(3)
A, R, ERROR = MATRICES[0], RATES[0], 1e-9
CELLS, DRAWS = list(np.ndindex(3, 3)), range(8)
# For an entry and for a growth rate: from the numbers from 1 and from 0, and from the names.
LABELS = {
    "R": ("A[{0},{1}]", "r[{0}]"),
    "Stan": ("A.{0}.{1}", "r.{0}"),
    "ArviZ": ("alpha[{2}, {3}]", "mu[{2}]"),
    "ArviZ with names": ("A[{4}, {5}]", "r[{4}]"),
    "PyMC": ("A__{2}_{3}", "r__{2}"),
    "run together": ("a{0}{1}", "r{0}"),
    "brms": ("b_{6}_{5}", "b_{6}_Intercept"),
    "lm": ("{4}:{5}", "{4}:(Intercept)"),
    "products": ("{4}*{5}", "{4}"),
}


def parameters(style, draw=0):
    def label(form, i, j):
        return form.format(i + 1, j + 1, i, j, NAMES[i], NAMES[j], NAMES[i].replace("_", ""))

    entry, rate = LABELS[style]
    found = {label(entry, i, j): MATRICES[draw, i, j].item() for i, j in CELLS}
    return found | {label(rate, i, i): RATES[draw, i].item() for i in range(3)} | {"sigma": 0.5}


class Writer:
    def __init__(self, rng):
        self.rng = rng

    def __call__(self, heading, rows, fixed=0):
        """With the rows shuffled, and the columns after the first `fixed`."""
        rows = list(rows)
        columns = [*range(fixed), *fixed + self.rng.permutation(len(heading) - fixed)]
        rows = [heading, *(rows[k] for k in self.rng.permutation(len(rows)))]
        cells = [[row[k] for k in columns] for row in rows]
        return upload(saved(self.rng, cells, workbooks=0.15))

    def rates(self):
        return self(
            ["species", "estimate", "std.error"], zip(NAMES, R, [ERROR] * 3, strict=True), 1
        )


def summary(write, style, heading=("", "mean", "se_mean", "sd", "2.5%", "97.5%", "n_eff")):
    rows = ([name, x, 0.3, ERROR, x - 1, x + 1, 400] for name, x in parameters(style).items())
    file = write(heading, rows, 1)
    return {"matrix": file, "growth": file, "matrix_se": file, "growth_se": file, "draws": 2}


def one_row(write, style):
    file = write(list(parameters(style)), [list(parameters(style).values())])
    return {"matrix": file, "growth": file}


def summary_by_columns(write, style):
    found = parameters(style)
    file = write(["", *found], [["mean", *found.values()], ["sd", *[ERROR] * len(found)]], 1)
    return {"matrix": file, "growth": file, "matrix_se": file, "draws": 2}


def wide_draws(write, style):
    heading = [".chain", ".iteration", ".draw", "treedepth__", "n_leapfrog__", *parameters(style)]
    rows = ([d // 4 + 1, d % 4 + 1, d + 1, 3, 7, *parameters(style, d).values()] for d in DRAWS)
    return dict.fromkeys(("matrix", "growth"), write(heading, rows))


def tidy_draws(write, style):
    rows = ([d // 4, d % 4, *each] for d in DRAWS for each in parameters(style, d).items())
    return dict.fromkeys(
        ("matrix", "growth"), write(["Chain", "Iteration", "Parameter", "value"], rows)
    )


def chain_files(write, style):
    chains = [
        (list(parameters(style, d).values()) for d in half) for half in (DRAWS[:4], DRAWS[4:])
    ]
    files = [write(list(parameters(style)), each) for each in chains]
    return {"matrix": files, "growth": files}


def numbered_pairs(write):
    return {
        "matrix": write(["i", "j", "x"], ([i + 1, j + 1, A[i, j]] for i, j in CELLS)),
        "growth": [R, write(["species", "r"], enumerate(R, 1), 1)][write.rng.integers(2)],
    }


def pairs_with_errors(write):
    rows = ([NAMES[i], NAMES[j], A[i, j], ERROR] for i, j in CELLS)
    file, rates = write(["focal", "competitor", "alpha", "alpha_sd"], rows), write.rates()
    errors = {"matrix_se": [file, "alpha_sd"][write.rng.integers(2)], "growth_se": rates}
    return {"matrix": file, "growth": rates, "draws": 2} | errors


def both_ways(write):
    pairs = [write.rng.permutation(pair) for pair in combinations(range(3), 2)]
    rows = ([NAMES[i], NAMES[j], A[i, i], A[j, j], A[i, j], A[j, i]] for i, j in pairs)
    heading = ["Strain_1", "Strain_2", "a11", "a22", "a12", "a21"]
    return {"matrix": write(heading, rows), "growth": write.rates()}


def both_ways_with_the_diagonal_apart(write):
    rows = ([NAMES[i], NAMES[j], A[j, i], A[i, j]] for i, j in combinations(range(3), 2))
    own = write(["species", "mean"], zip(NAMES, np.abs(np.diag(A)), strict=True), 1)
    file = write(["sp1", "sp2", "effect_1_on_2", "effect_2_on_1"], rows)
    return {"matrix": file, "growth": write.rates(), "self_limitation": own}


def both_ways_with_errors(write):
    rows = (
        [NAMES[i], NAMES[j], A[i, j], A[j, i], A[i, i], A[j, j], *[ERROR] * 4]
        for i, j in combinations(range(3), 2)
    )
    values = [f"alpha_{each}" for each in ("AB", "BA", "AA", "BB")]
    file = write(["species_A", "species_B", *values, *(f"{each}_se" for each in values)], rows)
    return {"matrix": file, "matrix_se": file, "growth": write.rates(), "draws": 2}


def regressions(write):
    rows = [["(Intercept)", *R], *([name, *A[:, j]] for j, name in enumerate(NAMES))]
    file = write(["", *NAMES], rows, 1)
    return {"matrix": file, "growth": [file, "(Intercept)"][write.rng.integers(2)]}


def chain_column(write):
    pairs = (
        [d // 4, d % 4, NAMES[i], NAMES[j], MATRICES[d, i, j]] for d in DRAWS for i, j in CELLS
    )
    rates = ([d // 4, d % 4, NAMES[i], RATES[d, i]] for d in DRAWS for i in range(3))
    return {
        "matrix": write(["chain", "draw", "target", "source", "value"], pairs),
        "growth": write(["chain", "draw", "species", "r"], rates),
    }


def check(layout, *style, dialects):
    for number in range(dialects):
        keys = layout(Writer(stream(3, layout.__name__, *style, number)), *style)
        setup, _ = build(**keys, species=NAMES)
        found, drawn = setup.draws or setup.community, setup.draws and "draws" not in keys
        if drawn:  # in whatever order, each draw keeps its own growth rates
            order, wanted = np.argsort(found.growth[:, 0]), np.argsort(RATES[:, 0])
            assert found.matrix[order] == pytest.approx(MATRICES[wanted]), keys
            assert found.growth[order] == pytest.approx(RATES[wanted]), keys
        else:
            matrix = A.copy()
            if "self_limitation" in keys:
                np.fill_diagonal(matrix, -np.abs(np.diag(A)))
            assert np.allclose(found.matrix, matrix) and np.allclose(found.growth, R), keys
            assert not drawn and (setup.draws is None) == ("draws" not in keys)


@pytest.mark.parametrize("style", LABELS)
@pytest.mark.parametrize(
    "layout", [summary, summary_by_columns, one_row, wide_draws, tidy_draws, chain_files]
)
def test_parameters_by_any_name_in_any_layout(layout, style):
    check(layout, style, dialects=4)


@pytest.mark.parametrize(
    "layout",
    [
        numbered_pairs,
        pairs_with_errors,
        both_ways,
        both_ways_with_the_diagonal_apart,
        both_ways_with_errors,
        regressions,
        chain_column,
    ],
)
def test_tables(layout):
    check(layout, dialects=20)
