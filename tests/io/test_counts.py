"""Counts over time, as people keep them."""

from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gause
from gause.core.errors import InputError, TooLargeError
from gause.io.cells import Upload
from tests.support.fits import cultures, wide

LONG = cultures()
WIDE = wide(LONG)


def read(counts, **keys):
    if isinstance(counts, str):
        counts = Upload("counts.csv", counts.encode())
    return gause.Scenario(model="counts", counts=counts, **keys).build()


def cells(design):
    return {
        (series.name, time, name): count
        for series in design.series
        for time, row in zip(series.times, series.counts, strict=True)
        for name, count in zip(design.species, row, strict=True)
        if count > 0
    }


EXPECTED = {(row.series, row.time, row.species): row[3] for row in LONG.itertuples()}
DATES = [date(2021, 3, 1) + timedelta(days=day) for day in WIDE.time]
LAYOUTS = {
    "long": LONG,
    "wide": WIDE,
    "zero for never added": WIDE.fillna(0),
    "other headings": LONG.set_axis(["Day", "Taxon", "Cells per ml", "Flask"], axis=1),
    "dates": WIDE.assign(time=DATES),
    "dates with the day first": WIDE.assign(time=[f"{each:%d/%m/%Y}" for each in DATES]),
    "labelled times": WIDE.assign(time=[f"day {each}" for each in WIDE.time]),
    "times as headings": LONG.pivot(index=["series", "species"], columns="time", values="count")
    .rename(columns="day {}".format)
    .reset_index(),
    "remarks and conditions": WIDE.assign(notes="", temperature=20 + WIDE.time / 7),
    "a total": WIDE.assign(total=WIDE[["sp01", "sp02"]].sum(axis=1)),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("form", ["frame", "commas", "semicolons", "tabs", "row numbers", "xlsx"])
def test_every_way_of_saving_gives_the_same_counts(tmp_path, layout, form):
    table, path = LAYOUTS[layout], tmp_path / ("a.xlsx" if form == "xlsx" else "a.csv")
    if form == "xlsx":
        table.to_excel(path, index=False)
    else:
        marks = {"sep": ";", "decimal": ","} if form == "semicolons" else {}
        marks |= {"sep": "\t"} if form == "tabs" else {"na_rep": "NA"}
        table.to_csv(path, index=form == "row numbers", **marks)
    design, context = read(table if form == "frame" else path)
    assert cells(design) == EXPECTED and context.warnings == []


@given(st.permutations(range(len(LONG))), st.permutations(list(LONG)))
def test_rows_and_columns_may_come_in_any_order(rows, columns):
    assert cells(read(LONG.iloc[rows][columns].to_csv(index=False))[0]) == EXPECTED


@given(st.permutations(WIDE.series.unique().tolist()))
def test_lines_may_end_at_their_last_count(order):
    text = WIDE.set_index("series").loc[order].to_csv().replace(",\n", "\n")
    assert cells(read(text)[0]) == EXPECTED


def test_samples_may_run_from_left_to_right():
    assert cells(read(WIDE.T.to_csv(header=False))[0]) == EXPECTED


def test_series_keep_the_order_of_the_file():
    assert [each.name for each in read(WIDE)[0].series] == list(WIDE.series.unique())


def test_each_sheet_is_a_series_if_the_user_says_so(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        for name, rows in WIDE.groupby("series"):
            rows.drop(columns="series").dropna(axis=1).to_excel(book, sheet_name=name, index=False)
    with pytest.raises(InputError, match='series = "sheet"'):
        read(path)
    assert cells(read(path, columns={"series": "sheet"})[0]) == EXPECTED


def test_zeros_limits_and_gaps():
    text = "day,a,b\n0,<2,5\n1,0,\n2,4,0.5\n3,9,8\n"
    (series,) = read(text)[0].series
    np.testing.assert_array_equal(series.counts.T, [[0, 0, 4, 9], [5, np.nan, 0.5, 8]])
    assert series.limits[:2, 0].tolist() == [2, 4]
    (series,) = read(text, limit=1)[0].series
    assert series.limits[:2, 0].tolist() == [2, 1] and series.counts[2, 1] == 0


@pytest.mark.parametrize("whole", [1, 100, 5000])
def test_shares_need_their_totals(whole):
    species = WIDE[["sp01", "sp02"]].fillna(0)
    shares = WIDE.assign(**species.div(species.sum(axis=1), axis=0) * whole)
    with pytest.raises(InputError, match=r"are shares, since .* Add a column total"):
        read(shares)
    assert cells(read(shares.assign(total=species.sum(axis=1)))[0]) == pytest.approx(EXPECTED)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2\n3,4\n", "which column holds the time"),
        ("day,a\n0,1\n,2\n2,3\n", "the time is missing"),
        ("day,a\n0,1\n0,2\n1,3\n", "counted twice at one time"),
        ("day,a\n0,1\n1,-999\n2,3\n", "the count is negative"),
        ("day,a,b\n0,1,2\n1,many,3\n2,3,4\n", "many"),
        ("day,a\n0,1\n", "no series has two samples"),
        ("date,a\n01/02/2021,1\n03/02/2021,2\n", 'date_format = "%d/%m/%Y"'),
        ("day,species,n\n0,Oak,1\n1,oak,2\n2,Oak,3\n", "differ only in case"),
        ("day,species,n\n0,oak,1\n1,oak.,2\n2,oak,3\n", "differ only in"),
        ("day,species,n\n0,\xe9,1\n1,e\u0301,2\n2,\xe9,3\n", "differ only in"),
        ("day,hour,a\n0,0,1\n1,24,2\n2,48,3\n", "which column holds the time"),
    ],
)
def test_a_doubt_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("shape", "what"), [((3, 41), "41 species"), ((3001, 10), "30,010 counts")]
)
def test_too_much_is_refused_at_once(shape, what):
    table = pd.DataFrame(np.arange(2, 2 + np.prod(shape)).reshape(shape)).add_prefix("sp")
    with pytest.raises(TooLargeError, match=what):
        read(table.assign(day=range(len(table))))


@pytest.mark.parametrize(
    ("event", "message"),
    [
        ({"time": 3, "multiply": 0.1}, 'counted = "before" or "after"'),
        ({"time": 30, "multiply": 0.1}, "does nothing"),
        ({"rate": 1, "multiply": 0.1}, "cannot be fitted"),
        ({"time": 2.5, "add": {"sp03": 1}}, "the species are 'sp01'"),
        ({"time": 2.5, "multiply": 0.1, "series": "jar"}, "series are 'culture 1'"),
    ],
)
def test_an_event_that_is_unclear_is_refused(event, message):
    with pytest.raises(InputError, match=message):
        read(LONG, events=[event])


def test_an_event_reaches_its_series_on_its_date():
    event = {"time": date(2021, 3, 4), "multiply": 0.1, "counted": "before", "series": "culture 2"}
    design, _ = read(LAYOUTS["dates"], events=[event])
    assert [[x.time for x in each.interventions] for each in design.series] == [[], [3], [], []]
