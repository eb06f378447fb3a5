"""Files as users stored them, one folder for each format version. These must never be edited."""

import pytest

import gause as api
from gause.core.errors import InputError
from gause.provenance.stamp import FORMAT
from gause.provenance.tables import table_bytes
from tests.support.paths import ROOT

STORED = ROOT / "tests/formats"


@pytest.mark.parametrize("version", range(1, FORMAT + 1))
def test_stored_files_open_whole(version):
    folder = STORED / str(version)
    scenarios = [api.Scenario.load(path) for path in folder.glob("*.toml")]
    assert len({scenario.model for scenario in scenarios if scenario.build()}) == 6
    table = api.read_table(folder / "risk.parquet")
    assert table.shape == (6, 9) and table.attrs["stamp"]["seed"] == 1
    assert table.density.to_numpy() == pytest.approx(
        api.equilibrium(folder / "glv.toml")["density"]
    )
    assert api.audit(folder / "risk.parquet").state == "ok"


def test_a_later_format_is_refused(tmp_path):
    result = api.equilibrium([[-1]], growth=1)
    stamp = result.stamp().model_copy(update={"format": FORMAT + 1})
    (tmp_path / "t.parquet").write_bytes(table_bytes(result.rows(), stamp))
    with pytest.raises(InputError, match="newer Gause"):
        api.read_table(tmp_path / "t.parquet")
