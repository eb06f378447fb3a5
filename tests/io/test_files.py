"""Users' files, as they are really saved."""

import codecs
import csv

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gause as api
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.io import cells, text
from gause.io.cells import Upload
from tests.support.paths import PUBLISHED, STEIN, needs_published_data
from tests.support.tables import read_patches, workbook

NAMES, GROWTH = ("Élodea", "Lemna minor", "Chara"), [1.0, 0.75, -0.25]
MATRIX = np.array([[-1, -0.5, 0], [0.25, -2, -1.5], [0.75, 0.125, -0.5]])
CLEAN = (
    ",Élodea,Lemna minor,Chara\nÉlodea,-1,-0.5,0\nLemna minor,0.25,-2,-1.5\nChara,0.75,0.125,-0.5\n"
)
BARE = "-1,-0.5,0\n0.25,-2,-1.5\n0.75,0.125,-0.5\n"
PAIRS = [(a, b, MATRIX[i, j]) for i, a in enumerate(NAMES) for j, b in enumerate(NAMES)]
LONG = "".join(f"{a},{b},{value}\n" for a, b, value in PAIRS)


def upload(content):
    return Upload("file.csv", content.encode() if isinstance(content, str) else content)


def read(matrix, **keys):
    return (
        api.Scenario(model="glv", matrix=upload(matrix), **{"growth": GROWTH} | keys)
        .build()[0]
        .community
    )


ROWS = [[None, *NAMES], *([name, *row] for name, row in zip(NAMES, MATRIX.tolist(), strict=True))]
NAMED = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs and decimal commas": CLEAN.replace(",", "\t").replace(".", ","),
    "declared separator": "sep=|\n" + CLEAN.replace(",", "|"),
    "R": '"Élodea" "Lemna minor" "Chara"\n"Élodea" -1 -0.5 0\n'
    '"Lemna minor" 0.25 -2 -1.5\n"Chara" 0.75 0.125 -0.5\n',
    "R's changed headings": CLEAN.replace("Lemna minor,Chara", "Lemna.minor,Chara"),
    "title, blank rows and a note": "Table 2: rates, per day\n\n"
    + CLEAN.replace("\n", "\n,,,\n")
    + "Fitted in 2019",
    "units and totals": CLEAN.replace("Chara\n", "Chara\n,(1/d),1/d,[-]\n") + "Total,0,0,0\n",
    "no-break spaces": CLEAN.replace(" ", "\xa0"),
    "NumPy": "# " + ",".join(NAMES) + "\n" + BARE,
    "comment": "# made by fit.R, seed 1\n" + CLEAN,
    "padding": "".join(f",{line.replace(',', ' , ')},,\n" for line in CLEAN.splitlines()),
    "remarks": "".join(
        f"{line},{note}\n"
        for line, note in zip(CLEAN.splitlines(), ["notes", "", "rare", "ok"], strict=True)
    ),
    "shuffled columns": pd.DataFrame(MATRIX, NAMES, NAMES).iloc[:, [2, 0, 1]].to_csv(),
    "heading only": ",".join(NAMES) + "\n" + BARE,
    "row names only": CLEAN.partition("\n")[2],
    "byte-order mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows": CLEAN.replace("\n", "\r\n").replace("-", "–").encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "typographic minus": CLEAN.replace("-", "−"),
    "long": "affected,source,value\n" + LONG,
    "long, unheaded": LONG,
    "long, source first": "from,to,weight,se\n"
    + "".join(f"{b},{a},{value},0.1\n" for a, b, value in PAIRS),
    "workbook": workbook(notes=[["about"]], fit=[["Table 1"], [], *ROWS]),
}
UNNAMED = {
    "bare": BARE,
    "spaces": BARE.replace(",", "   "),
    "decimal commas": BARE.replace(",", ";").replace(".", ","),
    "pandas": pd.DataFrame(MATRIX).to_csv(),
    "pandas without its index": pd.DataFrame(MATRIX).to_csv(index=False),
    "R": '"V1" "V2" "V3"\n'
    + "".join(f'"{k}" {line.replace(",", " ")}\n' for k, line in enumerate(BARE.split(), 1)),
    "numbered": "id,1,2,3\n" + "".join(f"{k},{line}\n" for k, line in enumerate(BARE.split(), 1)),
}


@pytest.mark.parametrize("layout", NAMED)
def test_named_layouts(layout):
    community = read(NAMED[layout])
    assert community.species == NAMES
    assert community.matrix == pytest.approx(MATRIX)


@pytest.mark.parametrize("layout", UNNAMED)
def test_unnamed_layouts(layout):
    assert read(UNNAMED[layout]).matrix == pytest.approx(MATRIX)


@settings(max_examples=200)
@given(
    st.integers(0, 2**32),
    st.integers(2, 5),
    st.sampled_from(",;\t "),
    st.booleans(),
    st.booleans(),
    st.booleans(),
)
def test_any_matrix_survives_a_round_trip(seed, size, delimiter, comma, heading, labels):
    matrix, names = (
        stream(seed).normal(size=(size, size)).round(4),
        [f"taxon {k}b" for k in range(size)],
    )
    options = {
        "decimal": "," if comma else ".",
        "header": heading,
        "index": labels,
        "float_format": "%.4f",
    }
    content = pd.DataFrame(matrix, names, names).to_csv(sep=delimiter, **options)
    assert read(content, growth=1).matrix == pytest.approx(matrix)


@pytest.mark.parametrize(
    "growth",
    [
        upload("species,r\nChara,-0.25\nÉlodea,1\nLemna minor,0.75\n"),
        upload("Chara;Élodea;Lemna_minor\n-0,25;1;0,75\n"),
        upload("1\n0.75\n-0.25\n"),
        upload("1,0.75,-0.25"),
        upload('"x"\n"1" 1\n"2" 0.75\n"3" -0.25\n'),
        upload("name,se,Growth (1/d)\nChara,1,-0.25\nÉlodea,1,1\nLemna minor,2,0.75\n"),
        upload(pd.Series(GROWTH).to_csv()),
        pd.Series(GROWTH, NAMES)[::-1],
        pd.DataFrame({"r": GROWTH}, NAMES)[::-1],
        dict(zip(NAMES[::-1], GROWTH[::-1], strict=True)),
    ],
)
def test_growth_rates_are_matched_by_name(growth):
    assert read(CLEAN, growth=growth).growth.tolist() == GROWTH


def test_growth_as_a_column_wide_or_long():
    wide = pd.DataFrame(MATRIX, NAMES, NAMES).assign(fitted=GROWTH, mass=3).to_csv()
    long = "affected,source,value,fitted\n" + "".join(
        f"{a},{b},{v},{GROWTH[NAMES.index(a)]}\n" for a, b, v in PAIRS
    )
    for content in (wide, long):
        community = read(content, growth="fitted")
        assert (community.growth.tolist(), community.matrix) == (GROWTH, pytest.approx(MATRIX))


@pytest.mark.parametrize(
    ("content", "cause", "keys"),
    [
        (
            CLEAN.replace(",0\n", ",NA\n"),
            "1 missing cell, the first at line 2, column 'Chara'",
            {"missing": "zero"},
        ),
        (CLEAN.replace(",0\n", ",\n"), "1 missing cell", {"missing": "zero"}),
        (
            LONG.replace("Élodea,Chara,0.0\n", ""),
            r"the pair \(Élodea, Chara\)",
            {"missing": "zero"},
        ),
        (
            pd.DataFrame(MATRIX, NAMES, NAMES).assign(mass=2).to_csv(),
            "not square",
            {"ignore": ["mass"]},
        ),
        (CLEAN + "sums,0,1,2\n", "not square", {"ignore": ["sums"]}),
        (CLEAN.replace("minor,Chara", "minor,Nitella"), "do not match", {"match": "position"}),
        (workbook(a=ROWS, b=ROWS), r"several sheets fit \(a, b\)", {"sheet": "b"}),
    ],
)
def test_an_ambiguity_names_the_key_that_settles_it(content, cause, keys):
    with pytest.raises(InputError, match=f"file.csv.*{cause}.*{next(iter(keys))} ="):
        read(content)
    assert read(content, **keys).matrix == pytest.approx(MATRIX)


def test_a_comma_that_could_mark_thousands():
    content = "-1,250\t2\n3\t-4"
    with pytest.raises(InputError, match=r"line 1.*decimal ="):
        read(content, growth=1)
    assert [read(content, growth=1, decimal=mark).matrix[0, 0] for mark in ",."] == [-1.25, -1250]


@pytest.mark.parametrize("rows", ["a,0\nb,1,1\nc,2,0", "a,0,0\nb,1,1\nc,2"])
def test_a_patch_whose_row_is_cut_short_is_not_dropped(rows):
    with pytest.raises(InputError, match="column 'y': the value is missing"):
        read_patches(upload(f"pond,x,y\n{rows}"))


def test_another_code_page():
    with pytest.raises(InputError, match="encoding ="):
        read("Ряска,-1".encode("cp1251"), growth=1)
    assert read("Ряска,-1".encode("cp1251"), growth=1, encoding="cp1251").species == ("Ряска",)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("0.125", "0.l25"), "line 4, column 'Lemna minor': '0.l25'"),
        (CLEAN.replace("0.125", "1e999"), "line 4.*not a finite"),
        (CLEAN.rpartition("Chara")[0], "not square"),
        (BARE + "1,2,3\n", "not square"),
        (BARE.replace(",-0.5\n", "\n"), "not square|missing"),
        (CLEAN.replace("\nChara", "\nÉlodea"), "duplicate name 'Élodea'"),
        (CLEAN.replace("minor,Chara", "minor,Élodea"), "duplicate name 'Élodea'"),
        (LONG + "Chara,Chara,1\n", "line 10: duplicate.*line 9"),
        ("", "no numbers"),
        (b"\x89PNG\0\0\1\2\x81", "not text"),
        (b"PK\x03\x04 broken", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
    ],
)
def test_broken_files_are_refused_with_the_place(content, cause):
    with pytest.raises(InputError, match=f"file.csv.*({cause})"):
        read(content)


@settings(max_examples=300)
@given(st.text('ab01.,;-\t \n"', max_size=30))
def test_no_text_crashes_the_reader(content):
    try:
        assert np.isfinite(read(content, growth=1).matrix).all()
    except InputError as error:
        assert str(error)


def test_limits(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 10)
    monkeypatch.setattr(cells, "MAX_CELLS", 10)
    (tmp_path / "m.csv").write_text(CLEAN)
    with pytest.raises(InputError, match="larger than the limit"):
        api.equilibrium(tmp_path / "m.csv", growth=1)
    for content in (CLEAN, workbook(a=ROWS)):
        with pytest.raises(InputError, match="limit of 10 cells"):
            read(content)
    with pytest.raises(InputError, match="at most 5,000"):
        api.equilibrium(api.Scenario(model="random", species=10**9, variance=1))


def test_orientation_and_sign_are_put_in_words():
    frame = pd.DataFrame([[-1, -0.5], [0.1, -1]], ["prey", "predator"], ["prey", "predator"])
    assert "predator lowers prey by 0.5" in str(api.equilibrium(frame, growth=1))
    assert "prey lowers predator by 0.5" in str(
        api.equilibrium(frame, growth=1, affected="columns")
    )
    assert api.equilibrium(frame, growth=1).warnings == []
    assert 'convention = "competition"' in api.equilibrium(-frame, growth=1).warnings[0]
    assert (
        '"glv"'
        in api.equilibrium(frame, growth=1, convention="competition", capacity=1).warnings[0]
    )


def test_names_stay_text(gause, scenario, tmp_path):
    names = ["=1+2", "<script>alert(1)</script>", "$\\frac{$ [red]\x1b"]
    pd.DataFrame(MATRIX, names, names).to_csv(tmp_path / "m.csv")
    outputs = ["--out", tmp_path / "o.csv", "--report", tmp_path / "o.html"]
    done = gause(
        "risk",
        scenario(model="glv", matrix="m.csv", growth=GROWTH, volume=20),
        "--until",
        1,
        *outputs,
    )
    assert done.code == 0 and "[red]\\x1b" in done.out
    assert [row[0] for row in csv.reader((tmp_path / "o.csv").open())][1:] == ["'=1+2", *names[1:]]
    for page in (
        (tmp_path / "o.html").read_text(),
        api.equilibrium(tmp_path / "m.csv", growth=1)._repr_html_(),
    ):
        assert "<script" not in page and "&lt;script&gt;" in page


def test_a_notebook_shows_the_headline_the_table_and_a_plot(browser):
    result = api.equilibrium([[-1, 0], [0, -2]], growth=1, species=["<b>fir</b>", "$oak$"])
    page = browser.new_page()
    page.set_content(result._repr_html_())
    assert page.get_by_text(result.headline).is_visible()
    assert "0.5" in page.locator("tr", has_text="$oak$").inner_text()
    picture = page.get_by_role("img", name="Where each species ends")
    assert picture.evaluate("image => image.naturalWidth") > 500
    assert "&lt;b&gt;fir" in picture.evaluate("image => fetch(image.src).then(x => x.text())")
    page.close()


@needs_published_data
@pytest.mark.parametrize(
    "keys",
    [
        {"matrix": "stein_parameters.csv"},
        {"matrix": "Dataset_S1.xlsx", "sheet": "MmuE"},
        {"matrix": "Dataset_S1.xlsx"},
    ],
)
def test_stein(keys):
    keys = keys | {"matrix": PUBLISHED / "stein2013" / keys["matrix"]}
    result = api.equilibrium(api.Scenario(model="glv", growth="Growth", initial=0.1, **keys))
    assert result["density"].to_numpy() == pytest.approx(STEIN, abs=1e-6)
    assert (result.table.index[4], result.warnings) == ("Blautia", [])


@needs_published_data
def test_friedman():
    matrix, growth, capacity = (
        PUBLISHED / f"friedman2017/friedman2017_{name}.txt" for name in ("matrix", "r", "k")
    )
    density = api.equilibrium(
        matrix, growth=growth, capacity=capacity, convention="competition", initial=0.01
    )["density"]
    assert density[density > 0].to_dict() == pytest.approx(
        {"Pch": 0.112848, "Pv": 0.056961}, abs=1e-6
    )


@needs_published_data
def test_godoy(gause, scenario):
    path = scenario(
        model="glv", matrix=PUBLISHED / "godoy2014/alpha_estimates_row_is_target.csv", growth=1
    )
    done = gause("equilibrium", path)
    assert done.code == 2
    assert all(part in done.err for part in ("66 missing", "AGHE", "ANAR", 'missing = "zero"'))
    assert len(gause("equilibrium", path, "--set", "missing=zero", "--json").json["species"]) == 18
