"""The names that fitting programs give to the entries of a matrix or a vector.

    A[1,2]  A[moss,fern]  A.1.2  A_1_2  a12      r[1]  r.1  r1
    b_moss_fern  moss:fern  moss*fern            b_moss_Intercept  r_moss  moss

The same names head the columns of draws, and label the rows of a summary.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gause.core.checks import Ints
from gause.core.community import MAX_SPECIES
from gause.core.errors import InputError
from gause.io import headings, limits
from gause.io.choices import AmbiguousError, column_choices
from gause.io.names import listed, positions, simplified

_NAME = r"([^\W\d][\w.]*?)"
_BRACKETED = re.compile(_NAME + r"(?:\[([^\[\]]+(?:\]\[[^\[\]]+)?)\]|\((\d+(?:, ?\d+)?)\))")
_DOTTED = re.compile(_NAME + r"\.(\d+(?:\.\d+)?)\.?")
_RUN_ON = re.compile(_NAME + r"_*(\d+(?:_\d+)?)")
_JOINT = re.compile(r"\s*[*:~]\s*|[_.]+")
_LONGEST = 200  # characters in a label
_NOT_INTERACTIONS = ("sigma", "omega", "cor", "corr", "cov", "chol", "loglik", "yrep", "ypred")


@dataclass(frozen=True)
class Parameter:
    """A matrix or a vector.

    Attributes:
        name: Such as A or r.
        entries: The place of each index among the labels. An index is of numbers or of species.
        marked: Whether brackets or dots show that these are indices, which r1 and sp_2 do not.
        oriented: Whether intercepts show that the first species is the affected one.
    """

    name: str
    entries: dict[tuple[str, ...], int]
    marked: bool = False
    oriented: bool = False

    @property
    def axes(self) -> int:
        return len(next(iter(self.entries)))

    @property
    def numbered(self) -> bool:
        return all(part.isdecimal() for index in self.entries for part in index)

    def layout(self, where: str) -> tuple[list[str], Ints]:
        """The species' names or numbers, and the place of each entry: −1 if there is none."""
        names = list(dict.fromkeys(part for index in self.entries for part in index))
        if self.numbered:
            numbers = sorted(map(int, names))
            if numbers[-1] <= max(len(names), len(self.entries)):  # or else they are codes
                numbers = list(range(min(numbers[0], 1), numbers[-1] + 1))
            names = list(map(str, numbers))
        limits.require_species(where, len(names))
        if len(names) > MAX_SPECIES:
            raise InputError(f"{where}: {self.name} has more than {MAX_SPECIES:,} species")
        order = {name: k for k, name in enumerate(names)}
        places = np.full([len(names)] * self.axes, -1)
        for index, place in self.entries.items():
            parts = (str(int(part)) for part in index) if self.numbered else index
            places[tuple(order[part] for part in parts)] = place
        return names, places

    def doubts(self, where: str, labels: Sequence[str]) -> list[str]:
        """Indices in brackets are row and column. Two names side by side may be either way."""
        if self.axes == 1 or self.marked or self.oriented or self.numbered:
            return []
        (first, second), place = next(
            each for each in self.entries.items() if len(set(each[0])) > 1
        )
        return [
            f"{where}: {labels[place]!r} was taken as the effect of {second} on {first}. Confirm "
            'that with affected = "rows", or swap them with affected = "columns"'
        ]


def parameters_in(labels: Sequence[str]) -> list[Parameter]:
    """Every matrix and vector that has entries among `labels`."""
    usable = {label: k for k, label in enumerate(labels) if 0 < len(label) <= _LONGEST}
    named = _by_species(usable)
    taken = {place for each in named for place in each.entries.values()}
    return [*named, *_by_index({label: k for label, k in usable.items() if k not in taken})]


def choose(
    found: Sequence[Parameter], key: str, axes: int, wanted: object, where: str
) -> Parameter | None:
    """The parameter that is `wanted`, or else the one that can stand for `key`."""
    fitting = [each for each in found if each.axes == axes]
    if wanted is not None:
        (place,) = positions([str(wanted)], [each.name for each in fitting])
        return None if place is None else fitting[place]
    beside_a_matrix = axes == 1 and any(each.axes == 2 for each in found)
    if axes == 2:
        called = [each for each in fitting if simplified(each.name) not in _NOT_INTERACTIONS]
    else:
        terms = headings.VECTORS.get(key, ())
        called = [each for each in fitting if simplified(each.name) in terms]
        if not called and not beside_a_matrix:
            called = fitting = [each for each in fitting if each.marked]
    if len(called) == 1:
        return called[0]
    if not (names := [each.name for each in called or fitting]):
        return None
    raise AmbiguousError(
        f"{where}: {'several parameters could be' if called else 'no parameter is called'} {key} "
        f'({listed(names)}): choose one with columns = {{ {key} = "{names[0]}" }}',
        column_choices(key, names),
    )


def _by_index(labels: dict[str, int]) -> Iterator[Parameter]:
    groups: dict[tuple[str, int, bool], dict[tuple[str, ...], int]] = defaultdict(dict)
    for label, place in labels.items():
        if found := _BRACKETED.fullmatch(label):
            index, marked = re.split(r",|\]\[", found[2] or found[3]), True
        elif found := _DOTTED.fullmatch(label) or _RUN_ON.fullmatch(label):
            index, marked = re.split(r"[._]", found[2]), found.re is _DOTTED
        else:
            continue
        parts = tuple(part.strip(" '\"") for part in index)
        groups[found[1], len(parts), marked][parts] = place
    for (name, axes, marked), entries in groups.items():
        if axes == 1 and not marked and _are_two_digits(entries):
            yield Parameter(name, {tuple(digits): place for (digits,), place in entries.items()})
        elif axes == 1 or (axes == 2 and _is_square(entries, marked)):
            yield Parameter(name, entries, marked)


def _are_two_digits(entries: dict[tuple[str, ...], int]) -> bool:
    """Whether numbers such as 12 and 21 are a row and a column."""
    pairs = {tuple(digits): place for (digits,), place in entries.items()}
    return all(len(pair) == 2 for pair in pairs) and _is_square(pairs, marked=False)


def _is_square(entries: dict[tuple[str, ...], int], marked: bool) -> bool:
    """Without marks, nearly every pair must be there too: names such as plot_3_1 are common."""
    rows, columns = (set(side) for side in zip(*entries, strict=True))
    if marked:
        return rows == columns or all(map(str.isdecimal, rows | columns))
    return rows == columns and len(rows) > 1 and len(entries) >= len(rows) * (len(rows) - 1)


def _by_species(labels: dict[str, int]) -> list[Parameter]:
    """A label that holds one name twice is on a diagonal, and so shows a prefix and a species."""
    diagonals: dict[str, dict[str, str]] = defaultdict(dict)
    for label in labels:
        for prefix, rest in [("", label), *_splits(label)]:
            for first, second in _splits(rest):
                if simplified(first) == simplified(second) != "":
                    diagonals[prefix][simplified(second)] = second
    found: list[Parameter] = []
    species: dict[str, str] = {}
    for prefix, names in diagonals.items():
        if len(names) > 1 and not (prefix and all(map(str.isdecimal, names))):
            found += _with_prefix(labels, prefix, names)
            species |= names
    if not found:
        return []
    taken = {place for each in found for place in each.entries.values()}
    vectors: dict[str, dict[tuple[str, ...], int]] = defaultdict(dict)
    for label, place in labels.items():
        splits = [("growth", label), *_splits(label), *(each[::-1] for each in _splits(label))]
        if bracketed := _BRACKETED.fullmatch(label):
            splits = [(bracketed[1], bracketed[2] or "")]
        for name, owner in splits:
            if place not in taken and simplified(owner) in species:
                vectors[name][(species[simplified(owner)],)] = place
                break
    # brms also has Intercept_moss, which is that of centred predictors and no growth rate.
    known = {each.name for each in found}
    return found + [Parameter(name, each) for name, each in vectors.items() if name not in known]


def _with_prefix(labels: dict[str, int], prefix: str, species: dict[str, str]) -> list[Parameter]:
    """The matrix of the labels prefix_response_term, and a vector for each other term."""
    pairs: dict[tuple[str, ...], int] = {}
    terms: dict[str, dict[tuple[str, ...], int]] = defaultdict(dict)
    for label, place in labels.items():
        rests = [rest for start, rest in [("", label), *_splits(label)] if start == prefix]
        options = [
            each for rest in rests for each in _splits(rest) if simplified(each[0]) in species
        ]
        if not options:
            continue
        response, term = max(options, key=lambda each: simplified(each[1]) in species)
        if simplified(term) in species:
            pairs[species[simplified(response)], species[simplified(term)]] = place
        else:
            terms[term.strip("()")][(species[simplified(response)],)] = place
    if len(pairs) == len(species):  # nothing but a diagonal, as in names such as Bufo_bufo
        return []
    oriented = any(headings.is_intercept(term) for term in terms)
    matrix = Parameter(prefix or "interaction", pairs, oriented=oriented)
    return [matrix, *(Parameter(term, entries) for term, entries in terms.items())]


def _splits(label: str) -> list[tuple[str, str]]:
    return [(label[: cut.start()], label[cut.end() :]) for cut in _JOINT.finditer(label)]
