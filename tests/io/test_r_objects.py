"""Files that R wrote give what the same numbers give in any other format."""

import numpy as np
import pandas as pd
import pytest

import gause
from gause.core.errors import InputError
from gause.io import text
from tests.support.r import run_r

MATRIX, GROWTH, NAMES = [[-1, -0.75], [0.5, -2]], [1, 0.25], ("fir", "épicéa")
SCRIPT = """
species <- c("fir", "épicéa")
A <- matrix(c(-1, 0.5, -0.75, -2), 2, dimnames = list(species, species))
r <- c("épicéa" = 0.25, fir = 1)
saveRDS(r, "r.rds")
for (packing in c("gzip", "bzip2", "xz")) saveRDS(A, paste0(packing, ".rds"), compress = packing)
saveRDS(A, "plain.rds", compress = FALSE, version = 2)
saveRDS(A, "ascii.rds", ascii = TRUE)
saveRDS(A[2:1, ], "shuffled.rds")
saveRDS(`dimnames<-`(A, list(NULL, species)), "columns.rds")
saveRDS(`dimnames<-`(A, list(species, NULL)), "rows.rds")
saveRDS(`dimnames<-`(A, rep(list(iconv(species, "UTF-8", "latin1")), 2)), "latin.rds")
saveRDS(as.data.frame(A), "frame.rds")
long <- setNames(as.data.frame(as.table(A)), c("affected", "source", "value"))
saveRDS(structure(long[4:1, ], class = c("tbl_df", "tbl", "data.frame")), "tibble.rds")

trap <- function() file.create("tripped")
delayedAssign("promise", trap())
set.seed(1)
save(A, r, trap, .Random.seed, file = "workspace.RData")
save(A, promise, file = "promise.rds", eval.promises = FALSE)
saveRDS(list(A = A, r = r, formula = y ~ x, n = 2L), "list.rds")
local({A <- unname(A); r <- c(1, 0.25); save(A, r, species, file = "bare.rda")})

scales <- 1:5
local({
  A <- outer(scales, A[2:1, ])
  r <- outer(scales, r)
  save(A, r, file = "draws.RData")
})
wide <- setNames(data.frame(outer(scales, c(A))), c("A[1,1]", "A[2,1]", "A[1,2]", "A[2,2]"))
saveRDS(wide, "wide.rds")

days <- c(0, 1, 3, 4)
counts <- data.frame(flask = factor("a"), day = as.Date("2024-02-27") + days)
counts$yeast <- c(1L, NA, 9L, 20L)
saveRDS(counts, "dates.rds")
counts$day <- as.POSIXct("2024-02-27 06:00", tz = "UTC") + 86400 * days
bits <- function(n) readBin(as.raw(c(n, rep(0, 7))), "double", endian = "little")
counts$yeast <- structure(c(bits(1L), -0, bits(9L), bits(20L)), class = "integer64")
saveRDS(counts, "times.rds")

saveRDS(trap, "function.rds")
saveRDS(1:1e9, "sequence.rds")
saveRDS(matrix(0, 1000, 1000), "large.rds")
saveRDS(data.frame(a = 1:2, b = I(list(1, 2:3))), "nested.rds")
A[1, 2] <- NA
saveRDS(A, "gap.rds")
"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("r")
    run_r(SCRIPT, folder)
    return folder


def built(**keys):
    return gause.Scenario(**{"model": "glv"} | keys).build()[0]


def assert_is_the_community(model):
    order = [model.community.species.index(name) for name in NAMES]
    assert model.community.matrix[np.ix_(order, order)] == pytest.approx(np.array(MATRIX))
    assert model.community.growth[order] == pytest.approx(GROWTH)


@pytest.mark.parametrize(
    "name",
    [
        *("gzip", "bzip2", "xz", "plain", "ascii", "shuffled"),
        *("columns", "rows", "latin", "frame", "tibble"),
    ],
)
def test_a_matrix_however_it_was_saved(saved, name):
    assert_is_the_community(built(matrix=saved / f"{name}.rds", growth=saved / "r.rds"))


@pytest.mark.parametrize("name", ["workspace.RData", "list.rds", "bare.rda"])
def test_one_file_holds_the_whole_model_and_its_code_is_not_run(saved, name):
    assert_is_the_community(built(matrix=saved / name, growth=saved / name))
    assert not (saved / "tripped").exists()


def test_draws_are_matched_by_their_names(saved):
    scales = np.arange(1, 6)
    inline = built(matrix=np.multiply.outer(scales, MATRIX), growth=np.outer(scales, GROWTH))
    arrays = built(matrix=saved / "draws.RData", growth=saved / "draws.RData")
    wide = built(matrix=saved / "wide.rds", growth=np.outer(scales, GROWTH))
    assert arrays.community.species == NAMES
    for found in (arrays, wide):
        assert found.draws.matrix == pytest.approx(inline.draws.matrix)
        assert found.draws.growth == pytest.approx(inline.draws.growth)


@pytest.mark.parametrize("name", ["dates.rds", "times.rds"])
def test_counts_with_dates_factors_and_gaps(saved, name):
    same = pd.DataFrame({"flask": "a", "day": [0, 1, 3, 4], "yeast": [1, np.nan, 9, 20]})
    found, expected = (built(model="counts", counts=each) for each in (saved / name, same))
    assert found.species == expected.species
    np.testing.assert_equal(found.series[0].times, expected.series[0].times)
    np.testing.assert_equal(found.series[0].counts, expected.series[0].counts)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("function", "no data frame, matrix or vector"),
        ("promise", "not a readable file of R objects"),
        ("sequence", "more than the limit"),
        ("large", "unpacks to more than"),
        ("nested", "'b' is not a plain vector"),
        ("gap", "1 missing cell"),
    ],
)
def test_what_cannot_be_read_is_named(saved, monkeypatch, name, cause):
    monkeypatch.setattr(text, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(InputError, match=f"{name}.rds.*{cause}"):
        built(matrix=saved / f"{name}.rds", growth=1)
    assert not (saved / "tripped").exists()
