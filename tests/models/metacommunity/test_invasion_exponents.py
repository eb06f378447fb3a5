import numpy as np
import pytest
from scipy.special import logsumexp

from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.models.metacommunity import jumps
from gause.models.metacommunity.invasion import invasion_exponents, mean_field_exponents
from gause.models.metacommunity.model import Metacommunity

PRIORITY = {"growth": [1.6, 1], "capacity": [12, 10], "interaction": [[0, -0.168], [-0.0875, 0]]}
HIERARCHY = {"growth": [1, 1], "capacity": [1, 1], "interaction": [[0, -0.75], [-1.25, 0]]}
RARE = 1e-250


def exchange(size, flow, **changes):
    links = size * np.array([[-1, 1], [1, -1]])
    return Metacommunity(links, **PRIORITY | {"dispersal": [0, flow / size]} | changes)


def refuge(size, flow):
    return Metacommunity([[0, size], [0, -size]], dispersal=[0, flow / size], **HIERARCHY)


def uneven():
    """Three unlike patches, with losses on the way."""
    links = [[-0.6, 0.1, 0.3], [0.2, -0.3, 0], [0.3, 0.1, -0.9]]
    rates = PRIORITY | {"capacity": [[12, 10], [7, 4], [9, 15]], "growth": [1.6, 1.3]}
    return Metacommunity(links, dispersal=[0, 0.7], **rates)


@pytest.mark.parametrize(
    ("model", "home"),
    [
        (exchange(0.5, 0.5), 0),
        (exchange(1, 0.3), 1),
        (exchange(0.004, 0.5), 0),  # several batches of jumps
        (exchange(0.5, 0), 0),
        (refuge(0.8, 0.9), 0),
        (uneven(), 2),
    ],
)
def test_along_the_same_jumps_both_exponents_are_those_of_the_exact_engine(model, home):
    until, patches = 150, model.shape[0]
    sedentary = np.eye(patches)[home]

    def growth(species, first, second):
        start = np.column_stack([first, second])
        path = jumps.run(model, start, until=until, rng=stream(3), tolerance=1e-10)
        return (logsumexp(path.log_biomass[-1, :, species]) - np.log(RARE)) / until

    expected = [
        growth(0, RARE * sedentary, model.capacity[:, 1]),
        growth(1, model.capacity[:, 0] * sedentary, np.full(patches, RARE / patches)),
    ]
    found = invasion_exponents(model, until=until, rng=stream(3), home=home)
    assert found == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize(("size", "flow"), [(0.1, 0.45), (0.5, 0.8), (0.9, 0.3), (0.9, 0.9)])
def test_from_a_refuge_the_disperser_grows_as_the_closed_form_has_it(size, flow):
    """Each of a Poisson number of jumps multiplies the refuge by 1 − size."""
    until, rate, step = 1e5, flow / size, np.log1p(-size)
    exact, error = max(1 + rate * step, 1 - 1.25), abs(step) * np.sqrt(rate / until)
    found = invasion_exponents(refuge(size, flow), until=until, rng=stream(4))
    assert found.disperser == pytest.approx(exact, abs=4 * error)


def test_the_mean_field_has_its_closed_forms():
    flow = 0.4
    focal = (1 + np.sqrt(1 + 4 * flow * (1 - flow))) / 2
    found = mean_field_exponents(refuge(0.1, flow), until=200)
    assert found == pytest.approx([1 - 0.75 * focal, 1 - flow], abs=1e-7)
    leading = (1 - 0.05) / 2 - flow + np.hypot((1 + 0.05) / 2, flow)
    found = mean_field_exponents(exchange(0.5, flow), until=200)
    assert found == pytest.approx([1.6 - 0.168 * 10, leading], abs=1e-7)


def test_small_jumps_depart_from_the_mean_field_by_their_variance():
    """The gap between the patches relaxes at r + 2 flow, and a jump moves it by 2 size K.

    Logistic growth then lowers the mean by the variance over K, which is the gap's over 4 K.
    """
    size, flow, until = 0.02, 0.5, 2000
    model = exchange(size, flow)
    runs = np.array([invasion_exponents(model, until=until, rng=stream(5, k)) for k in range(10)])
    mean, error = runs.mean(axis=0), runs.std(axis=0, ddof=1) / np.sqrt(len(runs))
    steady = mean_field_exponents(model, until=200)
    relief = 0.168 * 10 * size * flow / (1 + 2 * flow)
    assert abs(mean[0] - steady.sedentary - relief) < 4 * error[0] + size * relief
    assert abs(mean[1] - steady.disperser) < 4 * error[1] + size * flow


@pytest.mark.parametrize(
    ("changes", "options", "complaint"),
    [
        ({"dispersal": [1, 1]}, {}, "dispersal 0"),
        ({"allee": 0.1}, {}, "logistic"),
        ({"noise": 0.1}, {}, "logistic"),
        ({"growth": [1, 0]}, {}, "positive growth"),
        ({"capacity": np.inf}, {}, "finite capacity"),
        ({}, {"home": 2}, "home"),
        ({}, {"until": 0}, "until"),
    ],
)
def test_what_the_closed_forms_do_not_cover_is_refused(changes, options, complaint):
    with pytest.raises(InputError, match=complaint):
        invasion_exponents(exchange(0.5, 0.5, **changes), rng=stream(1), **{"until": 1} | options)
