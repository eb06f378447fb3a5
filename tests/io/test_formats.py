"""NumPy's and MATLAB's own files."""

import gzip
import io
import pickle
import struct

import numpy as np
import pytest
from scipy import sparse
from scipy.io import savemat

from gause.core.errors import InputError
from gause.io import cells, text
from tests.support.tables import build, upload

MATRIX, GROWTH = np.array([[-1, -0.75], [0.5, -2]]), np.array([1, 0.25])
NAMES = np.array(["fir", "oak"])


def saved(save, *arrays, **named):
    file = io.BytesIO()
    save(file, *arrays, **named)
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        saved(np.savez, A=MATRIX, r=GROWTH, K=[5, 6], n=2, species=NAMES),
        saved(np.savez_compressed, MATRIX.astype("f4"), GROWTH, NAMES),
        saved(savemat, {"M": MATRIX, "mu": GROWTH, "names": NAMES.astype(object), "n": 2}),
        saved(savemat, {"fit": {"A": MATRIX, "r": GROWTH, "taxa": NAMES}}, do_compression=True),
        saved(savemat, {"A": sparse.csc_array(MATRIX), "growth": GROWTH, "species": NAMES}),
    ],
    ids=range(5),
)
def test_an_archive_holds_the_whole_model(content):
    community = build(matrix=content, growth=content)[0].community
    assert community.species == ("fir", "oak")
    assert (community.matrix, community.growth) == (pytest.approx(MATRIX), pytest.approx(GROWTH))


def test_an_array_has_no_heading():
    matrix = np.asfortranarray([[0, 1, 2], [1, 0, 3], [2, 4, 0]])
    setup, _ = build(matrix=saved(np.save, matrix), growth=saved(np.save, [0, 1, 2]))
    assert setup.community.matrix == pytest.approx(matrix)
    assert setup.community.growth.tolist() == [0, 1, 2]


def test_sheet_chooses_an_array():
    content = saved(np.savez, mean=MATRIX, sd=MATRIX**2)
    with pytest.raises(InputError, match=r"several .* fit \(mean, sd\).*sheet ="):
        build(matrix=content, growth=1)
    assert build(matrix=content, growth=1, sheet="mean")[0].community.matrix == pytest.approx(
        MATRIX
    )


def test_a_damaged_mat_file_ends_no_process():
    """SciPy's parser crashes on the first of these."""
    whole = saved(savemat, {"A": MATRIX, "r": [1.0, 2.0]})
    for place in (145, 176):
        damaged = whole[:place] + b"\xff" + whole[place + 1 :]
        with pytest.raises(InputError, match=r"a\.mat: not a readable MAT-file"):
            build(matrix=upload(damaged, "a.mat"), growth=1)


def test_a_mat_file_may_also_hold_an_object():
    """An opaque variable, as MATLAB saves a date: flags, three names, and an empty array."""

    def element(kind, data):
        return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)

    names = b"".join(element(1, name) for name in (b"when", b"MCOS", b"datetime"))
    date = element(14, element(6, struct.pack("<II", 17, 0)) + names + element(14, b""))
    file = upload(saved(savemat, {"A": MATRIX}) + date, "a.mat")
    assert build(matrix=file, growth=1)[0].community.matrix == pytest.approx(MATRIX)


class Tripwire:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return self.path.touch, ()


def test_nothing_is_unpickled(tmp_path):
    wire = Tripwire(tmp_path / "tripped")
    objects = np.array([wire], dtype=object)
    for content in (saved(np.save, objects), saved(np.savez, A=objects), pickle.dumps(wire)):
        with pytest.raises(InputError, match=r"pickle.*never opened"):
            build(matrix=content, growth=1)
    assert build(matrix=saved(np.savez, A=MATRIX, info=objects), growth=1)[0].community.size == 2
    assert not wire.path.exists()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.rds", gzip.compress(b"X\n\0\0\0\3"), "not a readable file of R objects"),
        ("a", gzip.compress(b"RDX3\nX\n\0\0"), "not a readable file of R objects"),
        ("a.rda", b"BZh91AY&SY", "not a readable file of R objects"),
        ("a.mat", b"MATLAB 7.3 MAT-file", "-v7"),
        ("a.mat", saved(savemat, {"A": MATRIX})[:150], "not a readable MAT-file"),
        ("a.npy", saved(np.save, MATRIX)[:-8], "not a readable .npy"),
        ("a.npy", saved(np.save, np.ones((5, 4, 3, 2, 2))), "shape 5 × 4 × 3 × 2 × 2"),
        ("a.npy", saved(np.save, MATRIX * 1j), "not real numbers"),
        ("a.npy", saved(np.save, [[-1, np.inf], [0, -1]]), "line 1, column 2: 'inf' is not"),
        ("a.npy", saved(np.save, [[-1, np.nan], [0, -1]]), "1 missing cell"),
    ],
    ids=range(10),
)
def test_what_cannot_be_read_is_named(name, content, cause):
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        build(matrix=upload(content, name), growth=1)


@pytest.mark.parametrize(("module", "limit"), [(cells, "MAX_CELLS"), (text, "MAX_UNPACKED_BYTES")])
def test_arrays_keep_to_the_limits(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1000)
    large = np.zeros((50, 50))
    for content in (
        saved(np.save, large),
        saved(np.savez_compressed, large),
        saved(savemat, {"A": large}, do_compression=True),
    ):
        with pytest.raises(InputError, match="more than the limit"):
            build(matrix=content, growth=1)
