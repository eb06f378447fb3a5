"""Made-up communities, written in the layouts and dialects that users' programs produce."""

import csv
import io
from dataclasses import dataclass

import numpy as np
import openpyxl

import gause
from gause.io.cells import Upload
from gause.io.patches import patches_in
from gause.io.reading import Reader

NAMES = [
    ["alga", "rotifer", "Daphnia magna"],
    ["412", "77", "9K1"],
    ["5012", "880", "31"],
    ["1", "2", "3"],
    ["2", "1", "3"],
    ["3", "7", "2"],
    ["0", "1", "2"],
    ["i", "j", "k"],
    ["K", "r", "x"],
    ["sp1", "sp2", "sp3"],
    ["default", "Élodea", "NA"],
]
ROLES = [
    ("affected", "source", "value"),
    ("target_taxon", "source_taxon", "value"),
    ("Focal species", "Competitor species", "alpha"),
    ("to", "from", "weight"),
    ("recipientID", "donorID", "magnitude"),
]


def upload(content, name="file.csv"):
    return Upload(name, content.encode() if isinstance(content, str) else content)


def build(model="glv", **keys):
    """The setup and the remarks. Bytes, and text of several lines, stand for files."""
    for key, value in keys.items():
        if isinstance(value, bytes) or (isinstance(value, str) and "\n" in value):
            keys[key] = upload(value, f"{key}.csv")
    return gause.Scenario(model=model, **keys).build()


def read_patches(file):
    reader = Reader()
    return reader.choose(reader.sheets(file), patches_in).take()


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(content)
    return content.getvalue()


@dataclass
class Sample:
    """A community, and the keys that hold it. `named` is whether its matrix has names."""

    names: list
    matrix: np.ndarray
    growth: np.ndarray
    keys: dict
    named: bool

    def is_read_as(self, community):
        if community.size != len(self.names):
            return False
        order = list(range(community.size))
        if set(community.species) == set(self.names):
            order = [community.species.index(name) for name in self.names]
        elif not community.species[0].startswith("species "):
            return False
        elif self.named:  # names that only count are not kept, and give the order
            count = sorted(self.names)
            order = [count.index(name) for name in self.names]
        return np.allclose(community.matrix[np.ix_(order, order)], self.matrix) and np.allclose(
            community.growth[order], self.growth
        )


def sample(rng):
    size = rng.integers(1, 4)
    names = _pick(rng, NAMES)[:size]
    draw = _pick(
        rng,
        [
            lambda shape: rng.normal(size=shape).round(rng.integers(1, 5)),
            lambda shape: rng.uniform(size=shape).round(2),
            lambda shape: rng.integers(-3, 4, shape).astype(float),
            lambda shape: rng.integers(0, 4, shape).astype(float),
        ],
    )
    matrix, growth = draw((size, size)) + 0.0, draw(size) + 0.0
    if rng.random() < 0.5:
        matrix = np.triu(matrix) + np.triu(matrix, 1).T
    layout = _pick(rng, ["bare", "heading", "labels", "both", "both", "R", "long", "long"])
    named = layout != "bare"
    if layout == "long" and names in (["2", "1", "3"], ["2", "1"]):  # a list follows the numbers
        names = sorted(names)
    rows = _long(rng, names, matrix) if layout == "long" else _wide(rng, layout, names, matrix)
    keys = {"matrix": saved(rng, rows, ragged=layout == "R")}
    if rng.random() < 0.2:
        growth = np.full(size, growth[0])
        keys["growth"] = float(growth[0])
    else:
        keys["growth"] = _growth(rng, names, growth, named)
    return Sample(names, matrix, growth, keys, named)


def _pick(rng, choices):
    return choices[rng.integers(len(choices))]


def _wide(rng, layout, names, matrix):
    if layout == "bare":
        return matrix.tolist()
    if layout == "heading":
        return [names, *matrix.tolist()]
    order = np.arange(len(names)) if layout == "labels" else rng.permutation(len(names))
    rows = [[name, *row] for name, row in zip(names, matrix[:, order].tolist(), strict=True)]
    if layout == "labels":
        return rows
    corner = [] if layout == "R" else [_pick(rng, ["", "", "species", "Stamm", "strain"])]
    return [corner + [names[k] for k in order], *rows]


def _long(rng, names, matrix):
    pairs = [[a, b, matrix[i, j].item()] for i, a in enumerate(names) for j, b in enumerate(names)]
    if rng.random() < 0.15:
        return pairs
    rows = [list(_pick(rng, ROLES)), *pairs]
    if rng.random() < 0.4:
        rows = [rows[0] + ["year", "se"], *([*row, 2021, 0.5] for row in pairs)]
    order = rng.permutation(len(rows[0]))
    rows = [[row[k] for k in order] for row in rows]
    if rng.random() < 0.3:
        rows = [[str(k or ""), *row] for k, row in enumerate(rows)]
    return rows


def _growth(rng, names, growth, named):
    order = rng.permutation(len(names)) if named else range(len(names))
    pairs = [[names[k], growth[k].item()] for k in order]
    values = growth.tolist()
    form = _pick(rng, ["list", "column", "row", "headed", "dict", "pairs", "table", "wide"])
    if form == "list":
        return values
    if form == "dict":
        return dict(pairs)
    rows = {
        "column": [[value] for value in values],
        "row": [values],
        "headed": [["growth"], *([value] for value in values)],
        "pairs": pairs,
        "table": [[_pick(rng, ["species", "strain", "Stamm"]), "r"], *pairs],
        "wide": [list(each) for each in zip(*pairs, strict=True)],
    }[form]
    return saved(rng, rows)


def saved(rng, rows, ragged=False, workbooks=0.04):
    """In some program's dialect."""
    if not ragged and rng.random() < workbooks:
        typed = [[int(c) if str(c).isdigit() else c for c in row] for row in rows]
        return workbook(fit=[[None if c == "" else c for c in row] for row in typed])
    delimiter, decimal = _pick(rng, [",.", ",.", ";,", ";.", "\t.", "\t,", " ."])

    def written(cell):
        return cell if isinstance(cell, str) else f"{cell:g}".replace(".", decimal)

    text = io.StringIO()
    quoting = csv.QUOTE_ALL if delimiter == " " or rng.random() < 0.2 else csv.QUOTE_MINIMAL
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting)
    writer.writerows([written(cell) for cell in row] for row in rows)
    return text.getvalue().encode(_pick(rng, ["utf-8", "utf-8", "utf-8-sig", "utf-16"]))
