"""The decorators of compiled code."""

import gc
import pickle

import numpy as np
import pytest

from gause.code import jit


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
