import json

import pytest
from dvc.utils.serialize import parse_yaml
from hypothesis import given
from hypothesis import strategies as st

from gause.provenance.checkout import Checkout
from gause.provenance.parameters import same
from gause.provenance.stamp import Stamp

WORDS = st.text("ano1e.-: σ", max_size=5)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.dates() | WORDS,
    lambda inner: st.lists(inner) | st.dictionaries(WORDS | st.integers(), inner),
    max_leaves=8,
)


@given(VALUES)
def test_any_parameter_survives_a_stamp_that_is_strict_json(value):
    rest = {"stage": "s", "source_hash": "", "sources": {}, "libraries": {}}
    earlier = Stamp(parameters={"key": value}, **rest)
    text = Stamp(parameters={}, upstream={"t": earlier}, **rest).to_json()
    json.loads(text, parse_constant=pytest.fail)
    assert same(Stamp.from_json(text).upstream["t"].parameters["key"], value)


@pytest.mark.parametrize("text", ["1e-12", "no", "on", "010", "0o10", "1:30", "1_000", ".inf"])
def test_parameters_are_read_as_dvc_reads_them(tmp_path, text):
    (tmp_path / "params.yaml").write_text(f"key: {text}")
    assert repr(Checkout(tmp_path).parameter("key")) == repr(parse_yaml(f"key: {text}", "")["key"])
