"""A doubt or a refusal names its place, and a key that works when it is followed."""

import re

import numpy as np
import pytest
from scipy.linalg import expm

import gause
from gause.core.errors import InputError
from gause.scenarios.scenario import parse_assignments
from tests.support.tables import build, upload, workbook

PAIR = [[-1, -0.2], [-0.6, -2]]
SPATIAL = {"model": "metacommunity", "species": 1, "growth": 1, "capacity": 1, "dispersal": 1}
LONG = "focal,neighbour,value\noat,oat,-1\noat,rye,-0.2\nrye,oat,-0.6\nrye,rye,-2\n"


def remark(keys):
    try:
        return " ".join(build(**keys)[1].warnings)
    except InputError as error:
        return str(error)


def followed(keys, pattern):
    """The setup, once the key that the remark proposes has been set."""
    proposed = re.search(pattern, remark(keys))
    assert proposed, remark(keys)
    setup, context = build(**keys | parse_assignments([proposed[1]]))
    assert not context.warnings
    return setup


@pytest.mark.parametrize(
    ("keys", "pattern"),
    [
        (
            {"matrix": LONG + "oat,tare,NA\nrye,tare,NA\ntare,oat,NA\ntare,rye,NA\ntare,tare,NA\n"},
            r"(ignore = \[.*?\])",
        ),
        (
            {"matrix": LONG, "growth": "sp,r\noat,1\ntare,NA\nrye,1\n"},
            r"line 3.*(ignore = \[.*?\])",
        ),
        (
            {"matrix": PAIR, "species": ["oat", "rye"], "growth": {"oat": 1, "rye": 1, "tare": 2}},
            r"(ignore = \[.*?\])",
        ),
        (
            {"matrix": "x,oat,rye\nr,1,1\noat,-1,-0.6\nrye,-0.2,-2\n", "growth": "r"},
            r'(affected = "columns")',
        ),
        (
            {"matrix": "p,mean\noat:oat,-1\noat:rye,-0.6\nrye:oat,-0.2\nrye:rye,-2\n"},
            r'(affected = "columns")',
        ),
    ],
)
def test_following_the_advice_gives_the_community(keys, pattern):
    assert followed({"growth": 1} | keys, pattern).community.matrix == pytest.approx(np.array(PAIR))


@pytest.mark.parametrize(
    "matrix", [[[0, 0.6], [0.3, 0]], "focal,neighbour,alpha\na,b,0.6\nb,a,0.3\n"]
)
def test_an_implied_diagonal(matrix):
    keys = {"matrix": matrix, "growth": 1, "convention": "competition", "capacity": 1}
    community = followed(keys, r"(self_limitation = 1)").community
    assert community.matrix == pytest.approx(-np.array([[1, 0.6], [0.3, 1]]))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        (
            {"matrix": re.sub(r"-([\d.]+)", r"(\1)", LONG)},
            r"line 2, column 'value': '\(1\)' is not a plain",
        ),
        (
            {"matrix": re.sub(r"-([\d.]+)", r"\1-", LONG)},
            r"line 2, column 'value': '1-' is not a plain",
        ),
        ({"matrix": re.sub(r"-([\d.]+)", r"$\1", LONG)}, r"line 3 has .*\$0.2'"),
        (
            {"matrix": "focal,value\noat,-1\noat,-0.2\nrye,-0.6\nrye,-2\n"},
            "line 3.*no column names the source",
        ),
        ({"matrix": upload(LONG), "matrix_se": upload(LONG)}, "reads the estimates themselves"),
        ({"matrix": PAIR, "self_limitation": 1}, "has one of its own"),
        (
            {"matrix": "a,b,a11,a12,a21,a22\nx,y,1,2,3,4\nx,z,5,2,3,4\ny,z,4,2,3,4\n"},
            "line 2.*x on x is 1 here, and 5",
        ),
        (
            {"matrix": "to,from,value,back\nx,y,1,2\nx,z,1,2\ny,z,1,2\n", "missing": "zero"},
            'reverse = "back"',
        ),
        (
            {"matrix": "to,from,value\nb,a,1\na,a,-1\na,b,2\nb,b,-1\n", "growth": [1, 2]},
            "growth is matched by position.*'b', 'a'",
        ),
        ({"matrix": LONG, "ignore": ["oats"]}, "ignore names 'oats', which is no species"),
        ({"matrix": PAIR, "ignore": ["oat"]}, "ignore names 'oat'"),
        ({"matrix": PAIR, "header": True}, "header says how to read a file"),
        ({"matrix": LONG, "sheet": "fit"}, "sheet chooses within a workbook"),
        ({"matrix": LONG, "columns": {"growth": "mu"}}, "columns names 'mu', which no table has"),
        ({"matrix": LONG, "missing": "drop"}, "For a species, use ignore"),
    ],
)
def test_what_is_said(keys, said):
    assert re.search(said, remark({"growth": 1} | keys))


def test_a_volume_that_changes_no_rate_is_warned_of():
    assert "does not change the habitat" in remark(
        {"model": "community", "species": 1, "volume": 9}
    )


@pytest.mark.parametrize(
    "named",
    [
        {"species": ["oat", "tare", "rye"], "growth": [1, 2, 3]},
        {"growth": {"oat": 1, "tare": 2, "rye": 3}},
    ],
)
def test_ignore_leaves_a_species_out_of_inline_values(named):
    setup, context = build(
        matrix=[[-1, 9, -0.2], [9, 9, 9], [-0.6, 9, -2]], ignore=["tare"], **named
    )
    assert setup.community.matrix == pytest.approx(np.array(PAIR)) and not context.warnings
    assert (setup.community.species, setup.community.growth.tolist()) == (("oat", "rye"), [1, 3])


@pytest.mark.parametrize(
    "names",
    [
        "Poa 12\nrye\n",
        "Poa 12,rye\n",
        "species\nPoa 12\nrye\n",
        '"","x"\n"1","Poa 12"\n"2","rye"\n',
        "mass;taxon\n0,5;Poa 12\n1,5;rye\n",
        workbook(fit=[[1.5]], species=[["Poa 12"], ["rye"]]),
    ],
    ids=range(6),
)
def test_names_from_a_file(names):
    assert build(matrix=PAIR, growth=1, species=names)[0].community.species == ("Poa 12", "rye")


def test_links_without_headings_say_which_way_they_were_read():
    keys = SPATIAL | {
        "connectivity": "2,2,-0.5\n1,1,-0.5\n3,3,-0.5\n1,2,0.3\n2,3,0.2\n",
        "missing": "zero",
    }
    links = followed(keys, r"(columns = \{.*?\})").model.connectivity
    assert links.tolist() == [[-0.5, 0, 0], [0.3, -0.5, 0], [0, 0.2, -0.5]]


def test_a_patch_that_is_named_twice_or_has_no_area():
    twice = SPATIAL | {"patches": "ID,x,y\na,0,0\nb,1,0\nb,1,1\n"}
    assert followed(twice, r"line 4.*(row_names = false)").model.shape == (3, 1)
    empty = SPATIAL | {"patches": "patch,x,y,area\na,0,0,3\nb,NA,NA,2\nc,1,0,0\nd,0,1,5\n"}
    empty |= {"missing": "drop", "capacity": "area"}
    assert followed(empty, r"line 4.*(ignore = \[.*\])").model.patches == ("a", "d")


@pytest.mark.parametrize("emigration", [{}, {"emigration": 0.25}])
def test_the_shares_that_settle(emigration):
    settle = np.array([[0.5, 0.1], [0.3, 0.2]])  # from each row
    file = {"file": upload(",a,b\na,0.5,0.1\nb,0.3,0.2\n"), "affected": "columns"}
    keys = SPATIAL | {"connectivity": file, "growth": 0, "initial": [1, 2]} | emigration
    found = gause.simulate(gause.Scenario(**keys), until=3, method="ode")
    rates = emigration.get("emigration", 1) * (settle.T - np.eye(2))
    assert found["mean"].to_numpy() == pytest.approx(expm(3 * rates) @ [1, 2], rel=1e-6)
    assert "taken as the sources" in remark(keys | {"connectivity": file["file"]})


@pytest.mark.parametrize(
    "patches",
    [
        [[0, 1, 3], [1, 0, 2], [3, 2, 0]],
        ",c,a,b\na,3,0,1\nb,2,1,0\nc,0,3,2\n",
        ",a,b,c\na,0,,\nb,1,0,\nc,3,2,0\n",
        "from,to,km\nb,a,1\nc,a,3\nc,b,2\n",
    ],
    ids=range(4),
)
def test_distances_give_the_landscape_of_their_coordinates(patches):
    keys = SPATIAL | {"distance_scale": 2}
    expected = build(**keys, patches=[[0, 0], [1, 0], [3, 0]])[0].model.connectivity
    assert build(**keys, patches=patches)[0].model.connectivity == pytest.approx(expected)


@pytest.mark.parametrize("method", ["exact", "ode"])
@pytest.mark.parametrize(
    "growth",
    ["r", [1, 0.2], [[1], [0.2]], {"b": 0.2, "a": 1}, upload("site,r\nb,0.2\na,1\n")],
    ids=range(5),
)
def test_growth_by_patch(growth, method, tmp_path):
    (tmp_path / "p.csv").write_text("patch,x,y,r\na,0,0,1\nb,1,0,0.2\n")
    keys = SPATIAL | {"patches": tmp_path / "p.csv", "growth": growth, "dispersal": 0}
    found = gause.simulate(gause.Scenario(**keys), until=2, method=method)
    assert found["mean"].to_numpy() == pytest.approx(1 / (1 + np.exp([-2, -0.4])), rel=1e-5)
