"""What every question offers in Python, from its declaration."""

import doctest
import inspect
from typing import Any, get_type_hints

import pytest

import gause
from gause.questions.shared.signatures import question_names

PAIR = [[-1, -0.5], [-0.5, -1]]
each_question = pytest.mark.parametrize("name", question_names())


@each_question
def test_help_has_every_parameter_and_an_example_that_runs(name):
    function = getattr(gause, name)
    assert name in gause.__all__ and "Returns:" in function.__doc__
    assert [
        key for key in inspect.signature(function).parameters if f"{key}:" not in function.__doc__
    ] == []
    assert Any not in get_type_hints(function).values()
    example = doctest.DocTestParser().get_doctest(function.__doc__, {"gause": gause}, name, None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted and not outcome.failed


def test_a_result_is_a_mapping_that_cannot_be_changed():
    result = gause.equilibrium(PAIR, growth=1.5)
    assert "density" in result and "nothing" not in result and result.get("nothing") is None
    assert list(result) == list(dict(result)) and dict(result)["stable"] is result.stable
    with pytest.raises(AttributeError):
        result.headline = "Another"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"replicate": 5}, "did you mean 'replicates'"),
        ({"volme": 5}, "did you mean 'volume'"),
        ({"method": "ode"}, "method must be exact or leap"),
        ({"fecundity": 5}, 'model = "annual"'),
    ],
)
def test_a_wrong_argument_gets_the_right_one(arguments, message):
    with pytest.raises(gause.InputError, match=message):
        gause.risk(PAIR, growth=1, **arguments)
