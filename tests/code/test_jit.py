"""The decorators of compiled code."""

import pickle

import pytest

from gause.code import jit


@pytest.mark.parametrize("decorator", [jit.inline, jit.routine, jit.allocating])
def test_a_helper_can_be_called_from_python_before_and_after_a_kernel_calls_it(decorator):
    helper = decorator(lambda value: 2 * value)
    assert helper(1) == 2
    assert jit.kernel(lambda value: helper(value) + 1)(1.5) == 4.0
    assert helper(value=1.5) == 3.0
    assert pickle.loads(pickle.dumps(helper))(2) == 4
