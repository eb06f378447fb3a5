"""Every model takes its matrices and vectors in the same ways."""

import numpy as np
import pandas as pd
import pytest

import gause
from gause.core.errors import InputError
from tests.support.tables import build, upload, workbook

WIDE = ",fir,oak\nfir,-1,-0.75\noak,0.5,-2\n"
VECTORS = [
    "species,value\noak,4\nfir,3\n",
    pd.Series({"oak": 4, "Fir": 3}),
    pd.DataFrame({"value": [4, 3]}, ["oak", "fir"]),
    {"oak": 4, "fir": 3},
    {"oak": 4, "default": 3},
    [3, 4],
]


@pytest.mark.parametrize("given", VECTORS)
def test_vectors_are_matched_by_name_in_every_model(given):
    species = ["fir", "oak"]
    spatial = {"patches": [[0, 0], [0, 1], [1, 0]], "dispersal": 1, "species": species}
    metacommunity = build("metacommunity", growth=given, capacity=given, **spatial)[0].model
    found = [
        build(matrix=WIDE, growth=given)[0].community.growth,
        build("community", species=species, birth=given)[0].community.birth,
        build("competition", species=species, birth=given, death=1, capacity=9)[0].community.birth,
        metacommunity.growth,
        *metacommunity.capacity,
    ]
    assert np.array_equal(found, [[3, 4]] * 7)


@pytest.mark.parametrize(
    "given",
    [
        ",oak,fir\noak,{d},0.5\nfir,0.25,{d}\n",
        "from,to,value\noak,fir,0.25\nfir,oak,0.5\noak,oak,{d}\nfir,fir,{d}\n",
    ],
)
def test_matrices_are_matched_by_name_in_every_model(given):
    species, ones, zeros = ["fir", "oak"], given.format(d=1), given.format(d=0)
    rates = {"birth": 2, "death": 1, "capacity": 1}
    spatial = {"patches": [[0, 0], [0, 1]], "growth": 1, "capacity": 1, "dispersal": 1}
    found = [
        build(matrix=ones, growth=1, species=species)[0].community.matrix,
        build("community", species=species, harm=ones)[0].community.harm,
        build("competition", species=species, overlap=ones, **rates)[0].community.harm,
        build("metacommunity", species=species, interaction=zeros, **spatial)[0].model.interaction
        + np.eye(2),
    ]
    assert np.allclose(found, [[1, 0.25], [0.5, 1]])


def test_the_tables_may_name_the_species_and_leave_out_a_fixed_diagonal():
    overlap = "focal,competitor,value\nfir,oak,0.25\noak,fir,0.5\n"
    community = build("competition", overlap=overlap, birth=2, death=1, capacity=1)[0].community
    assert (community.species, community.harm.tolist()) == (("fir", "oak"), [[1, 0.25], [0.5, 1]])
    with pytest.raises(InputError, match="needs the key 'species'"):
        build("community", birth=1)


def test_models_whose_members_are_only_numbered():
    setup, _ = build("random", species=3, variance=1, initial={"species 2": 0, "default": 1})
    assert setup.density.tolist() == [1, 0, 1]
    scenario = gause.Scenario(model="foodweb", resource=9, invasion_weights={"2": 5, "1": 3})
    assert scenario.keys.weights(scenario.build()[1]).tolist() == [3, 5]


def test_a_species_called_default():
    matrix = WIDE.replace("fir", "default")
    assert build(matrix=matrix, growth=1, initial={"oak": 2, "default": 0})[0].density[0] == 0
    assert build(matrix=matrix, growth=1, initial={"default": 0, "*": 2})[0].density[1] == 2
    with pytest.raises(InputError, match=r"""nothing for 'oak'.*"\*" ="""):
        build(matrix=matrix, growth=1, initial={"default": 0})


@pytest.mark.parametrize(
    ("initial", "cause"),
    [({"oak": 0}, "nothing for 'fir'.*default ="), ({"oka": 0, "default": 1}, "called 'oka'")],
)
def test_a_table_by_name_must_cover_the_species(initial, cause):
    with pytest.raises(InputError, match=cause):
        build(matrix=WIDE, growth=1, initial=initial)


def test_the_key_species_renames_or_reorders_but_not_both():
    renamed = build(matrix=WIDE, growth={"oak": 4, "fir": 3}, species=["A", "Q"])[0].community
    assert (renamed.species, renamed.growth.tolist()) == (("A", "Q"), [3, 4])
    with pytest.raises(InputError, match="do not match"):
        build(matrix=WIDE, growth=1, species=["oak", "elm"])


def test_keys_beside_a_file_are_its_own(tmp_path):
    rates = [["tree", "wet", "dry"], ["oak", 4, 2], ["fir", 3, 1]]
    (tmp_path / "rates.xlsx").write_bytes(workbook(old=[[1], [2]], new=rates))
    (tmp_path / "matrix.csv").write_text(WIDE)
    growth = {"file": "rates.xlsx", "sheet": "new", "columns": {"value": "dry"}}
    scenario = gause.Scenario(tmp_path / "s.toml", model="glv", matrix="matrix.csv", growth=growth)
    setup, context = scenario.build()
    assert setup.community.growth.tolist() == [1, 2]
    assert scenario.files() == [tmp_path / name for name in context.files]
    with pytest.raises(InputError, match=r"growth\.shet"):
        scenario.replace(growth={"file": "rates.xlsx", "shet": "new"}).build()


@pytest.mark.parametrize("key", ["growth", "immigration", "initial"])
@pytest.mark.parametrize("wrap", [str, lambda path: {"file": str(path)}])
def test_beside_an_upload_no_word_is_a_path(tmp_path, key, wrap):
    (tmp_path / "private.csv").write_text("3\n4\n")
    keys = {"growth": 1, key: wrap(tmp_path / "private.csv")}
    with pytest.raises(InputError, match="neither a file nor a column"):
        build(matrix=upload(WIDE), **keys)
