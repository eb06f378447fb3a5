"""Tables that can be read in more than one way, and cells that cannot be read at all."""

import numpy as np
import pandas as pd
import pytest

from gause.core.errors import InputError
from tests.support.tables import build, workbook

MATRIX = [[-1, -0.75], [0.5, -2]]
WIDE = ",fir,oak\nfir,-1,-0.75\noak,0.5,-2\n"
PAIRS = [("fir", "fir", -1), ("fir", "oak", -0.75), ("oak", "fir", 0.5), ("oak", "oak", -2)]


def read(matrix, growth=1, **keys):
    return build(matrix=matrix, growth=growth, **keys)[0].community


def long(heading, form):
    return heading + "\n" + "".join(form.format(a=a, s=s, v=v) + "\n" for a, s, v in PAIRS)


def same(community, matrix=MATRIX, names=("fir", "oak")):
    return community.species == names and np.allclose(community.matrix, matrix)


@pytest.mark.parametrize(
    "matrix",
    [
        [[-2, -0.1, -0.6], [-0.1, -2, 0.3], [-0.6, 0.3, -2]],
        [[1, 2, 3], [2, 1, 4], [3, 4, 1]],
        [[1, 0.5], [0.5, 1]],
        [[5, 5], [5, 5]],
    ],
)
def test_a_symmetric_matrix_keeps_its_first_row(matrix):
    text = pd.DataFrame(matrix).to_csv(header=False, index=False)
    assert read(text).matrix == pytest.approx(np.array(matrix))


@pytest.mark.parametrize(
    "text",
    [
        ",31,8\n31,-1,-0.75\n8,0.5,-2\n",
        "isolate,8,31\n31,-0.75,-1\n8,-2,0.5\n",
        '"","X31","X8"\n"31",-1,-0.75\n"8",0.5,-2\n',
        "31 8\n31 -1 -0.75\n8 0.5 -2\n",
        "0,31,8\n31,-1,-0.75\n8,0.5,-2\n",
        "Fitted rates, per day\n,31,8\n31,-1,-0.75\n8,0.5,-2\n",
        "to,from,value\n31,31,-1\n31,8.0,-0.75\n8,31,0.5\n8,8,-2\n",
        "31,31,-1\n31,8,-0.75\n8,31,0.5\n8,8,-2\n",
        "31,8\n-1,-0.75\n0.5,-2\n",
        "31,-1,-0.75\n8,0.5,-2\n",
        workbook(fit=[[None, 31, 8], [31, -1, -0.75], [8, 0.5, -2]]),
        pd.DataFrame(MATRIX, [31, 8], [31, 8]),
    ],
)
@pytest.mark.parametrize(
    "growth",
    [
        "strain,r\n8,0.25\n31,1\n",
        "r,Stamm,note\n0.25,8,slow\n1,31,fast\n",
        '"","id","growth"\n"1",8,0.25\n"2",31,1\n',
        "8,31\n0.25,1\n",
        "8\t0.25\n31\t1\n",
        pd.Series({8: 0.25, 31: 1}),
    ],
)
def test_numbers_may_be_names(text, growth):
    community = read(text, growth)
    assert same(community, names=("31", "8"))
    assert community.growth.tolist() == [1, 0.25]


def test_names_that_count_still_match_by_name():
    assert read(",1,2\n1,-1,0\n2,0,-1\n", "id,r\n2,0.25\n1,1\n").growth.tolist() == [1, 0.25]


def test_a_true_ambiguity_is_settled_by_a_key_or_by_a_size():
    text = "0,1,2\n1,0,3\n2,3,0\n"
    with pytest.raises(InputError, match="header = false and row_names = false"):
        read(text)
    assert read(text, header=False, row_names=False).size == 3
    assert read(text, header=True, row_names=True).size == 2
    assert [read(text, growth).size for growth in ([1, 1], "1\n1\n1\n")] == [2, 3]


@pytest.mark.parametrize(
    ("matrix", "growth", "cause"),
    [
        ("1,2,3\n2,1,4\n3,4,1\n", [1, 1], "3 values, not 2"),
        (WIDE, "0\n1\n2\n", "3 values of growth for 2"),
        (",31,8\n31,-1,0\n8,0,-1\n", "Stamm,r\n9,1\n31,2\n", "nothing for '8'"),
        (",31,8\n31,-1,0\n8,0,-1\n", "strain,r\n9,1\n30,2\n", "nothing for '31'"),
        (",31,8\n31,-1,0\n9,0,-1\n", 1, "nothing for '9'"),
        (",fir,oak\n1,1,2\n2,3,4\n3,5,6\n", 1, "not square"),
        ("-1,0\n0,-1\n", "species,r\n2,1\n1,2\n", "out of order"),
        (",2,1\n2,-1,0\n1,0,-1\n", ",x\n1,1\n2,2\n", 'match = "name"'),
        (WIDE, "species,r\nfir,0,5\noak,1,25\n", "more cells than the heading"),
        (long("to,from,value", "{a},{s},{v}").replace(".", ","), 1, "more cells than the heading"),
        (long("to,from,mean,median", "{a},{s},{v},1"), 1, "columns = { value"),
        (WIDE, "species,early,late\nfir,1,2\noak,3,4\n", "columns = { growth"),
    ],
)
def test_no_reading_is_forced_to_fit(matrix, growth, cause):
    with pytest.raises(InputError, match=cause):
        read(matrix, growth)


@pytest.mark.parametrize("text", ["r\n0,5\n1,25\n", "0,5\n0,5\n", "-0,5\n1,25\n", "0,5\n2\n"])
def test_a_column_of_decimal_commas(text):
    expected = [float(line.replace(",", ".")) for line in text.split()[-2:]]
    assert read(WIDE, text).growth.tolist() == expected


@pytest.mark.parametrize(
    "text",
    [
        long("source_taxon,target_taxon,value", "{s},{a},{v}"),
        long("alpha,Neighbour species,Focal species", "{v},{s},{a}"),
        long("effect_of,effect_on,size", "{s},{a},{v}"),
        long("affected_by,species,coef", "{s},{a},{v}"),
        long("competitor,species,alpha_mean,alpha_sd", "{s},{a},{v},0.1"),
        long("resident,invader,year,plot,magnitude", "{s},{a},2020,3,{v}"),
        long("species_j,species_i,a_ij", "{s},{a},{v}"),
        long("source,focal,competitor,alpha", "Smith 2001,{a},{s},{v}"),
        long("site,from,to,interaction,strength", "bog,{s},{a},competition,{v}"),
        long("focal_family,competitor_family,competitor,focal,alpha", "tree,tree,{s},{a},{v}"),
        long("sp1,sp2,value", "{a},{s},{v}"),
        long("Var1,Var2,Freq", "{a},{s},{v}"),
        long("to,from,value", "{a},{s},{v}")
        .replace(",oak,", ",Oak,")
        .replace("\nfir,O", "\nFIR,O"),
        "from\\to,fir,oak\nfir,-1,0.5\noak,-0.75,-2\n",
        "competitor,oak,fir\nfocal,,\nfir,-0.75,-1\noak,-2,0.5\n",
        "seed,1\nruns,200\n" + WIDE,
        pd.DataFrame(PAIRS, columns=["target", "source", "value"]).set_index(["source", "target"]),
    ],
)
def test_the_direction_comes_from_the_headings(text):
    setup, context = build(matrix=text, growth=1)
    assert same(setup.community)
    assert context.warnings == []


def test_headings_that_give_no_direction_are_questioned():
    text = long("giver,taker,amount", "{s},{a},{v}")
    assert 'columns = { affected = "giver"' in build(matrix=text, growth=1)[1].warnings[0]
    assert same(read(text, columns={"affected": "taker", "source": "giver"}))
    assert same(read(text, columns={"source": "giver"}))
    assert same(read(text, affected="columns"))
    with pytest.raises(InputError, match=r"columns\.value is 'size', but its headings are 'giver'"):
        read(text, columns={"value": "size"})
    with pytest.raises(InputError, match="no role 'afected'"):
        read(text, columns={"afected": "taker"})


def test_species_may_differ_only_in_case_or_be_called_like_a_heading():
    assert read("to,from,value\nA,A,-1\nA,a,0\na,A,0\na,a,-1\n").species == ("A", "a")
    assert same(read("i,j,k\n1,0,0\n0,1,1\n1,0,1\n"), [[1, 0, 0], [0, 1, 1], [1, 0, 1]], (*"ijk",))


def test_a_treatment_called_k_is_no_capacity():
    text = long("to,from,added,value", "{a},{s},N,{v}") + long("", "{a},{s},K,-3")
    with pytest.raises(InputError, match=r"where = \{ added"):
        read(text)


def test_spellings_in_a_long_table():
    text = long("to,from,value", "{a},{s},{v}")
    assert read(text.replace("fir", "f\u00efr", 1).replace("fir", "fi\u0308r")).size == 2
    with pytest.raises(InputError, match="'oka': check the spelling"):
        read(text.replace("fir,oak", "fir,oka"))


def test_where_chooses_among_treatments():
    text = long("to,from,soil,year,value", "{a},{s},clay,2020,{v}")
    text += long("", "{a},{s},sand,2020,-3") + long("", "{a},{s},clay,2021,-4")
    growth = "species,soil,r\nfir,sand,1\noak,sand,2\noak,clay,4\nfir,clay,3\n"
    with pytest.raises(InputError, match=r"'clay', 'sand'.*where = \{ soil ="):
        read(text)
    with pytest.raises(InputError, match=r"add to where: \{ year"):
        read(text, where={"soil": "clay"})
    community = read(text, growth, where={"soil": "Clay", "year": 2020})
    assert same(community)
    assert community.growth.tolist() == [3, 4]
    with pytest.raises(InputError, match=r"no row has 'loam'.*'clay', 'sand'"):
        read(text, where={"soil": "loam"})
    with pytest.raises(InputError, match="'soil', which no table has"):
        read(WIDE, where={"soil": "clay"})


@pytest.mark.parametrize("source", ["NA", "", "{a}"])
@pytest.mark.parametrize("keys", [{}, {"where": {"parameter_type": "interaction"}}])
def test_one_table_of_all_parameters(source, keys):
    text = long("parameter_type,source_taxon,target_taxon,value,bf", "interaction,{s},{a},{v},9")
    for name, rate in [("oak", 0.25), ("fir", 1)]:
        text += f"growth_rate,{source.format(a=name)},{name},{rate},NA\n"
        text += f"perturbation,drought,{name},-5,2\n"
    for growth in (text, "growth_rate"):
        community = read(text, growth, **keys)
        assert same(community)
        assert community.growth.tolist() == [1, 0.25]


@pytest.mark.parametrize(
    ("matrix", "growth"),
    [
        (WIDE + "growth,1,0.25\n", "growth"),
        (WIDE, "parameter,oak,fir\nK,7,8\nr,0.25,1\n"),
        (WIDE, "species,parameter,value\noak,K,7\noak,r,0.25\nfir,r,1\nfir,K,8\n"),
        (WIDE, "code,name,growth_mean,growth_sd\nQ,oak,0.25,1\nA,fir,1,1\n"),
        (WIDE, ",0\noak,0.25\nfir,1\n"),
        (WIDE, workbook(K=[["fir", 8], ["oak", 7]], r=[["oak", 0.25], ["fir", 1]])),
        (long("to,from,value", "{a},{s},{v}") + "oak,(Intercept),0.25\nfir,(Intercept),1\n", None),
    ],
)
def test_where_growth_rates_are_kept(matrix, growth):
    community = read(matrix, growth or matrix)
    assert same(community)
    assert community.growth.tolist() == [1, 0.25]


@pytest.mark.parametrize(
    ("cell", "fault"),
    [
        ("#DIV/0!", "a spreadsheet's error"),
        ("-Inf", "not a finite number"),
        ("about 1", "not a plain number"),
        ("0.3*", "not a plain number"),
        ("unknown", "not a finite number"),
    ],
)
@pytest.mark.parametrize(
    ("matrix", "growth"),
    [
        (WIDE.replace("-1", "{}"), 1),
        (WIDE.replace("0.5,-2", "{0},{0}"), 1),
        (WIDE.replace("-1,-0.75", "{0},{0}"), 1),
        ("{},-2\n-2,1\n", 1),
        ("-1,0.5,1\n0.5,-1,1\n1,1,{}\n", 1),
        (long("to,from,value", "{a},{s},{v}").replace("-1", "{}"), 1),
        (long("to,from,value", "{a},{s},{v}").replace("-2", "{}"), 1),
        (long("", "{a},{s},{v}").replace("-1", "{}"), 1),
        (WIDE, "species,r\nfir,{}\noak,1\n"),
        (WIDE, "species,r\nfir,1\noak,{}\n"),
        (WIDE, "fir,oak\n1,{}\n"),
    ],
)
def test_a_bad_cell_is_named_and_never_taken_for_a_gap(matrix, growth, cell, fault):
    growth = growth.format(cell) if isinstance(growth, str) else growth
    with pytest.raises(InputError) as raised:
        read(matrix.format(cell), growth, missing="zero")
    assert f"{cell!r} is {fault}" in str(raised.value)
    assert "line " in str(raised.value)


def test_a_formula_without_a_value():
    book = workbook(fit=[[None, "fir", "oak"], ["fir", -1, "=1/2"], ["oak", 0, -1]])
    with pytest.raises(InputError, match=r"line 2, column 'oak': '=1/2' is a formula without"):
        read(book, missing="zero")


def test_a_bad_cell_does_not_choose_the_other_sheet():
    book = workbook(fit=[[-1, "#REF!"], [0, -1]], errors=[[0.1, 0.2], [0.1, 0.1]])
    with pytest.raises(InputError, match="several sheets fit"):
        read(book)


@pytest.mark.parametrize("keys", [{}, {"decimal": ","}])
def test_a_typed_number_needs_no_decimal_mark(keys):
    rows = [[None, "fir", "oak", "refs"], ["fir", -1.375, "0,5", "3,4"], ["oak", 0, -2.125, "7"]]
    assert same(read(workbook(fit=rows), **keys), [[-1.375, 0.5], [0, -2.125]])


def test_a_remark_does_not_set_the_decimal_mark():
    text = ',fir,oak,note\nfir,-1.375,0,"3,4"\noak,0,-2.125,"5,6"\n'
    assert same(read(text), [[-1.375, 0], [0, -2.125]])
