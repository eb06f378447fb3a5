"""Draws, as samplers and people save them."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

import gause as api
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.io.cells import Upload
from tests.support.tables import workbook

NAMES = ["oat", "rye", "vetch"]
MATRIX, GROWTH = stream(1).normal(size=(5, 3, 3)).round(3), stream(2).normal(size=(5, 3)).round(3)
LONG = pd.DataFrame(
    (d + 1, NAMES[j], NAMES[i], MATRIX[d, i, j], GROWTH[d, i]) for d, i, j in np.ndindex(5, 3, 3)
).set_axis(["draw", "source", "target", "value", "growth"], axis=1)
RATES = LONG[["draw", "target", "growth"]].drop_duplicates().rename(columns={"target": "species"})


def csv(table, **options):
    return Upload("draws.csv", table.to_csv(**{"index": False} | options).encode())


def saved(name, save):
    content = io.BytesIO()
    save(content)
    return Upload(name, content.getvalue())


def wide(matrix, vector):
    columns = {matrix.format(i + 1, j + 1): MATRIX[:, i, j] for j, i in np.ndindex(3, 3)}
    columns |= {vector.format(i + 1): GROWTH[:, i] for i in range(3)}
    return pd.DataFrame({"lp__": -1.5} | columns | {"sigma": 2.0})


def read(**keys):
    return api.Scenario(model="glv", **keys).build()[0].draws


STAN = Upload("fit.csv", b"# model = glv\n" + csv(wide("A.{}.{}", "r.{}")).content + b"# Elapsed\n")
NPZ = saved("fit.npz", lambda file: np.savez(file, A=MATRIX, r=GROWTH, species=NAMES))
MAT = saved("fit.mat", lambda file: savemat(file, {"A": MATRIX, "r": GROWTH}))
LAYOUTS = {
    "arrays": {"matrix": MATRIX, "growth": GROWTH},
    "lists": {"matrix": MATRIX.tolist(), "growth": GROWTH.tolist()},
    "transposed": {"matrix": MATRIX.transpose(0, 2, 1), "growth": GROWTH, "affected": "columns"},
    "npy": {
        "matrix": saved("a.npy", lambda file: np.save(file, MATRIX)),
        "growth": saved("r.npy", lambda file: np.save(file, GROWTH)),
    },
    "npz": {"matrix": NPZ, "growth": NPZ},
    "npz, by the array's name": {"matrix": NPZ, "growth": "r"},
    "mat": {"matrix": MAT, "growth": MAT},
    "long": {"matrix": csv(LONG), "growth": "growth"},
    "long, shuffled, with rates apart": {
        "matrix": csv(
            LONG.drop(columns="growth").sample(frac=1, random_state=1).sort_values("draw")
        ),
        "growth": csv(RATES[::-1]),
        "species": NAMES,
    },
    "long, with another heading": {
        "matrix": csv(LONG.rename(columns={"draw": "boot"}), sep=";", decimal=","),
        "growth": "growth",
        "columns": {"draw": "boot"},
    },
    "a DataFrame": {"matrix": LONG, "growth": "growth"},
    "rates by rows": {
        "matrix": NPZ,
        "growth": csv(pd.DataFrame(GROWTH, columns=NAMES).iloc[:, ::-1]),
    },
    "Stan": {"matrix": STAN, "growth": STAN},
    "Stan, by the parameter's name": {"matrix": STAN, "growth": "r"},
    "R": {"matrix": csv(wide("A[{},{}]", "mu[{}]"), index=True), "growth": "mu"},
    "with remarks, in capitals": {
        "matrix": csv(wide("A.{}.{}", "R.{}").assign(note=list("abcde"))),
        "growth": "r",
    },
    "chains on an axis": {"matrix": MATRIX[None], "growth": GROWTH[None]},
    "chains on an axis of an archive": {
        "matrix": saved("c.npz", lambda file: np.savez(file, A=MATRIX[:, None], r=GROWTH[:, None])),
        "growth": "r",
    },
    "R's changed headings": {"matrix": csv(wide("A.{}.{}.", "r.{}.")), "growth": "r"},
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    draws = read(**LAYOUTS[layout])
    assert np.array_equal(draws.matrix, MATRIX) and np.array_equal(draws.growth, GROWTH)


@pytest.mark.parametrize(
    ("above", "between"),
    [
        (["# save_warmup = true"], ["# Adaptation terminated", "# 0.1, 0.2"]),
        (["# num_warmup = 5", "# save_warmup = 1", "# thin = 2"], []),
        ([], []),
    ],
    ids=["marked", "counted", "only the step size shows it"],
)
@pytest.mark.parametrize("as_workbook", [False, True])
def test_stans_warmup_is_no_draw(above, between, as_workbook):
    table = wide("A.{}.{}", "r.{}").assign(stepsize__=0.4)
    warmup = (table[:3] + 1).assign(stepsize__=1.4 if above else [2.0, 1.0, 0.5])
    rows = [
        *zip(above),
        list(table),
        *warmup.values.tolist(),
        *zip(between),
        *table.values.tolist(),
    ]
    text = "\n".join(",".join(map(str, row)) for row in rows)
    file = Upload("fit", workbook(fit=rows) if as_workbook else text.encode())
    assert np.array_equal(read(matrix=file, growth="r").matrix, MATRIX)


@pytest.mark.parametrize("relative", [False, True])
def test_each_draw_has_its_own_dose(relative):
    effects, rates = stream(3).normal(size=(5, 3)), np.abs(GROWTH)
    file = saved("doses.npz", lambda file: np.savez(file, diet=-effects, drug=effects))
    events = [{"time": 0, "growth": {"file": file, "sheet": "drug"}, "relative": relative}]
    keys = {"growth": rates, "events": events, "initial": 1, "volume": 1}
    ends = rates * (1 + effects) if relative else rates + effects
    found = api.simulate(np.zeros((3, 3)), until=1, method="ode", **keys)
    assert found["mean"].to_numpy() == pytest.approx(np.exp(ends).mean(axis=0))
    assert api.equilibrium(-np.eye(3), **keys)["persists"].tolist() == (ends > 0).mean(0).tolist()


def test_a_bare_matrix_is_not_its_own_growth_rates():
    file = saved("a.npy", lambda file: np.save(file, MATRIX[0]))
    with pytest.raises(InputError, match="3 columns of numbers"):
        read(matrix=file, growth=file)


def test_one_of_the_two_may_be_certain_and_is_matched_by_name():
    draws = read(matrix=csv(LONG.drop(columns="growth")), growth={"vetch": 3, "oat": 1, "rye": 2})
    assert draws.species == tuple(NAMES) and draws.community(4).growth.tolist() == [1, 2, 3]
    competing = read(matrix=np.eye(3), growth=GROWTH, convention="competition", capacity=2)
    assert competing.community(1).matrix == pytest.approx(-np.diag(GROWTH[1]) / 2)


def test_what_only_looks_like_draws():
    assert read(matrix=csv(LONG), growth="growth", where={"draw": 2}) is None
    for rates in ("0.1\n0.2\n0.3", "r.1\n0.1\n0.2\n0.3", "r,se.1,se.2\n0.1,1,1\n0.2,1,1\n0.3,1,1"):
        setup, _ = api.Scenario(
            model="glv", matrix=-np.eye(3), growth=Upload("r.csv", rates.encode())
        ).build()
        assert (setup.draws, setup.community.growth.tolist()) == (None, [0.1, 0.2, 0.3])
    names = ["sp.1.1", "sp.1.2", "sp.2.1", "sp.2.2"]
    for index in (True, False):
        assert (
            read(matrix=csv(pd.DataFrame(-np.eye(4), names, names), index=index), growth=1) is None
        )


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"matrix": MATRIX, "growth": GROWTH[:4]}, "matrix has 5 draws, but growth has 4"),
        ({"matrix": np.moveaxis(MATRIX, 0, -1)}, "3 × 3 × 5.*first axis"),
        (
            {"matrix": np.where(MATRIX[2, 0, 1] == MATRIX, np.nan, MATRIX)},
            r"draw 3.*nan at \[1, 2\]",
        ),
        ({"matrix": csv(LONG[:-1]), "growth": "growth"}, "1 missing cell"),
        ({"matrix": csv(wide("A.{}.{}", "r.{}").drop(columns="A.2.3"))}, r"no column for \[2, 3\]"),
        ({"matrix": csv(wide("A.{}.{}", "B.{}.1"))}, "several parameters.*columns ="),
        ({"matrix": MATRIX, "matrix_se": 0.1}, "own uncertainty"),
        ({"matrix": MATRIX[0], "matrix_se": -1}, "matrix_se must be at least 0"),
        ({"matrix": csv(LONG), "growth": "growth", "initial": __file__}, "neither a file nor"),
    ],
)
def test_refusals(keys, cause):
    with pytest.raises(InputError, match=cause):
        read(**{"growth": 1} | keys)
