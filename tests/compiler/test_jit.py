"""The decorators of compiled code."""

import gc
import os
import pickle
import subprocess
import sys
import tomllib
from itertools import chain

import numpy as np
import pytest
from packaging.requirements import Requirement
from packaging.version import Version

from gause.compiler import jit
from gause.provenance.checkout import Checkout
from tests.support.paths import ROOT


@pytest.mark.parametrize("decorator", [jit.inline, jit.routine, jit.allocating])
def test_a_helper_can_be_called_from_python_before_and_after_a_kernel_calls_it(decorator):
    helper = decorator(lambda value: 2 * value)
    assert helper(1) == 2
    assert jit.kernel(lambda value: helper(value) + 1)(1.5) == 4.0
    assert helper(value=1.5) == 3.0
    assert pickle.loads(pickle.dumps(helper))(2) == 4


def test_constant_arguments_cost_an_inlined_helper_no_further_compilation():
    scaled = jit.inline(lambda value, factor: value * factor)
    assert jit.kernel(lambda value: scaled(value, 2) + scaled(value, 3))(1.0) == 5
    assert len(scaled.signatures) == 1


def test_a_kernel_may_allocate_and_raise_whoever_calls_it():
    @jit.kernel
    def total(size):
        if size < 0:
            raise ValueError(size)
        values = np.empty(size)
        values[0] = size
        return values[0]

    helper = jit.inline(lambda size: total(size))
    outer = jit.kernel(lambda size: helper(size))
    assert outer(3) == 3
    with pytest.raises(ValueError, match="-1"):
        outer(-1)
    assert total.signatures == [] and gc.isenabled()


@pytest.mark.parametrize("question", [["stationary"], ["risk", "--until", "1"], ["equilibrium"]])
def test_without_the_compiler_a_question_is_refused(scenario, question):
    path = scenario(model="competition", species=2, birth=1, death=0.5, capacity=8, immigration=0.1)
    command = [sys.executable, "-m", "gause", *question, path]
    done = subprocess.run(
        command, env=os.environ | {"NUMBA_DISABLE_JIT": "1"}, capture_output=True, text=True
    )
    assert (done.returncode, done.stdout) == (2, "") and "NUMBA_DISABLE_JIT" in done.stderr


@pytest.mark.parametrize("library", ["numba", "bokeh", "holoviews", "panel", "dask"])
def test_a_library_whose_private_names_are_used_is_bounded_at_the_tested_version(library):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = chain(project["dependencies"], *project["optional-dependencies"].values())
    (allowed,) = (each.specifier for each in map(Requirement, lines) if each.name == library)
    tested = Version(Checkout(ROOT).pins[library])
    assert tested in allowed and f"{tested.major}.{tested.minor + 1}" not in allowed
