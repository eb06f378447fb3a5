"""Patches, their links, and values that differ between them."""

import re

import numpy as np
import pandas as pd
import pytest

from gause.core.errors import InputError
from tests.support.tables import build, read_patches, upload

PONDS = "pond,x,y,area\nmill,0,0,20\nfen,1,0,300\ntarn,0,2,5000\n"


def spatial(**keys):
    setup, context = build("metacommunity", **{"growth": 1, "capacity": 1, "dispersal": 1} | keys)
    return setup.model, context


@pytest.mark.parametrize(
    ("heading", "geographic"),
    [
        ("lon_dd,lat_dd", True),
        ("Longitude (°E),Latitude (°N)", True),
        ("siteLong,siteLat", True),
        ("LONDD,LATDD", True),
        ("long_WGS84,lat_WGS84", True),
        ("UTMy,UTMx", False),
        ("UTM_N,UTM_E", False),
        ("Northing_m,Easting_m", False),
        ("POINT_Y,POINT_X", False),
        ("ycoord,xcoord", False),
        ("coords.x2,coords.x1", False),
    ],
)
def test_usual_headings(heading, geographic):
    found = read_patches(upload(f"id,n,{heading}\n17,3,5,50\n4,3,6,51\n"))
    assert (found.names, found.geographic) == (["17", "4"], geographic)
    assert found.coordinates.tolist() == [[50, 5], [51, 6]]


def test_x_is_the_longitude():
    rows = "a,20.5,70\nb,21.5,70\nc,20.5,71\n"
    by_axes, context = spatial(patches="site,X,Y\n" + rows, geographic=True)
    by_degrees, _ = spatial(patches="site,lon,lat\n" + rows)
    assert by_axes.connectivity == pytest.approx(by_degrees.connectivity)
    assert context.warnings == []
    assert "look like degrees" in spatial(patches="site,X,Y\n" + rows)[1].warnings[0]


def test_columns_and_where():
    text = "site,year,a,b,c\nmill,1,9,0,0\nfen,1,9,3,4\nmill,2,9,0,0\n"
    with pytest.raises(InputError, match="columns = "):
        spatial(patches=text)
    with pytest.raises(InputError, match=r"duplicate name 'mill'.*where = \{ year"):
        spatial(patches=text, columns={"x": "b", "y": "c"})
    model, _ = spatial(patches=text, columns={"x": "b", "y": "c"}, where={"year": 1})
    assert model.patches == ("mill", "fen")


def test_gaps_are_counted_and_may_be_dropped():
    text = "patch,lat,lon\n1,NA,NA\n2,50,5\n3,51,\n4,52,6\n"
    with pytest.raises(InputError, match=r'line 2.*2 of 4 patches.*missing = "drop"'):
        spatial(patches=text)
    model, _ = spatial(patches=text, missing="drop", refuges=[2])
    assert model.patches == ("2", "4")
    assert model.connectivity[0, 1] == 0 < model.connectivity[1, 0]


def test_blank_coordinates_at_either_end_are_gaps_too():
    with pytest.raises(InputError, match="3 of 5 patches"):
        spatial(patches="pond,x,y\nbog,,\nmere,,\nmill,0,0\nfen,1,0\ntarn,,\n")


@pytest.mark.parametrize("row", ["mill,0,0", "fen,1,0", "tarn,0,2"])
@pytest.mark.parametrize("cell", ["unknown", "#REF!"])
def test_a_bad_coordinate_is_no_gap(row, cell):
    text = "pond,x,y\nmill,0,0\nfen,1,0\ntarn,0,2\n".replace(row, f"{row[:-4]},{cell},{cell}")
    with pytest.raises(InputError, match=f"'{cell}' is"):
        spatial(patches=text, missing="drop")


def test_a_scale_that_disconnects_the_landscape():
    text = "pond,easting,northing\na,500000,0\nb,500080,0\nc,500400,0\nd,500480,0\n"
    (warning,) = spatial(patches=text)[1].warnings
    proposal = float(re.search(r"such as distance_scale = (\S+)", warning)[1])
    model, context = spatial(patches=text, distance_scale=proposal)
    assert context.warnings == []
    assert model.connectivity[2, 1] > 1e-3


@pytest.mark.parametrize(
    "keys",
    [
        {"capacity": "area"},
        {"capacity": [20, 300, 5000], "species": 1},
        {"capacity": [[20], [300], [5000]]},
        {"capacity": {"tarn": 5000, "mill": 20, "default": 300}},
        {"capacity": "pond,K,depth\ntarn,5000,1\nmill,20,1\nfen,300,1\n"},
        {"capacity": "tarn,mill,fen\n5000,20,300\n"},
        {"capacity": pd.Series({"tarn": 5000, "mill": 20, "fen": 300})},
    ],
)
def test_capacity_by_patch(keys):
    model, context = spatial(patches=PONDS, **keys)
    assert (model.capacity.tolist(), context.warnings) == ([[20], [300], [5000]], [])


def test_a_list_as_long_as_the_patches_is_questioned():
    model, context = spatial(patches=PONDS, capacity=[20, 300, 5000])
    assert model.shape == (3, 3)
    assert "capacity = [[20], [300], …]" in context.warnings[0]
    assert spatial(patches=PONDS, capacity=[20, 300, 5000], species=3)[1].warnings == []


@pytest.mark.parametrize("turn", [lambda frame: frame, lambda frame: frame.T.to_csv()])
def test_capacity_by_patch_and_species(turn):
    frame = pd.DataFrame([[6, 5], [2, 1], [4, 3]], ["tarn", "mill", "fen"], ["newt", "frog"])
    model, _ = spatial(patches=PONDS, capacity=turn(frame), species=["frog", "newt"])
    assert model.capacity == pytest.approx(np.arange(1, 7).reshape(3, 2))


@pytest.mark.parametrize(
    "links",
    [
        ",fen,mill\nmill,0.3,-0.2\nfen,-0.3,0.1\n",
        "origin,destination,rate\nmill,mill,-0.2\nmill,fen,0.1\nfen,mill,0.3\nfen,fen,-0.3\n",
    ],
)
def test_connectivity_from_a_file(links):
    model, _ = spatial(connectivity=links, capacity={"fen": 2, "mill": 1})
    assert model.patches == ("mill", "fen")
    assert model.connectivity.tolist() == [[-0.2, 0.3], [0.1, -0.3]]
    assert model.capacity.tolist() == [[1], [2]]
