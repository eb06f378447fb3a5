"""The names of a model's species or patches, and aligning named values with them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io import limits
from gause.io.choices import AmbiguousError, match_choices
from gause.io.names import by_number, is_counting, is_whole, order_by_name, positions, shared
from gause.io.reading import Known
from gause.io.values import Matrix, Named
from gause.scenarios.keys import Context

DEFAULT, REST = "default", "*"


@dataclass
class NameIndex:
    """The species or the patches of a model, as far as they are known.

    Attributes:
        kind: "species" or "patch".
        context: For remarks on how tables were matched.
        size: How many there are, once that is known.
        names: What answers call them.
        aliases: Other names for them in the same order, such as a matrix's 1, 2, 3.
    """

    kind: str
    context: Context
    size: int | None = None
    names: list[str] | None = None
    aliases: list[list[str]] = field(default_factory=list)
    _placed: bool = False  # whether a matrix without names has fixed their order

    @property
    def known(self) -> Known:
        return Known(self.size, [self.names, *self.aliases] if self.names else self.aliases)

    def learn_from(self, found: Named) -> None:
        """Take the size and the names from a table, unless they are known already."""
        if not found.values.ndim or self._default_in(found):
            return
        if self.kind == "species":
            limits.require_species(found.where, found.values.shape[-1])
        self.size = self.size or found.values.shape[-1]
        if self.names or not found.names or len(found.names) != self.size:
            self._placed |= not found.names and found.values.ndim == 2
            return
        listed_pairs = isinstance(found, Matrix) and not found.automatic
        if is_counting(found.names) and not listed_pairs:
            self.aliases.append(found.names)
        elif not self._called(found.names):
            if self._placed:
                self._refuse_shuffled_count(found)
            self.names = found.names

    def rename(self, matrix: Named) -> None:
        """Let the key species stand for a matrix's own names, unless it only reorders them."""
        if not self.names or not matrix.names or len(matrix.names) != self.size:
            return
        found = positions(self.names, matrix.names)
        if None in found and all(k in (None, place) for place, k in enumerate(found)):
            self.aliases.append(matrix.names)
            if not is_counting(matrix.names):
                self.context.notes.append(f"The key species renames {matrix.where} by position.")

    def order(self, found: Named) -> Sequence[int] | None:
        """Where each member is in a table, or None if the table is taken as it stands."""
        names = found.names
        if not names or found.options.match == "position":
            return None
        called = self._called(names)
        if is_counting(names) and (called is None or shared(names, called) < len(called)):
            return None
        if called is None:
            called = self.names
            if called is None:
                return None
            only_codes = all(map(is_whole, names)) and not any(map(is_whole, called))
            if only_codes and len(names) == self.size:
                if count := by_number(names):
                    self.context.notes.append(f"{found.where} is put in the order of its numbers.")
                    return [names.index(name) for name in count]
                self.context.warnings.append(
                    f"{found.where} has codes such as {names[0]} where the others have names, so "
                    'it is matched by position. To confirm that, set match = "position"'
                )
                return None
        default = f'"{REST}"' if DEFAULT in (self.names or ()) else DEFAULT
        advice = f" A table by name may give the rest a value with {default} = …"
        order = order_by_name(called, names, found.where, advice)
        unsure = is_counting(names) and found.automatic and found.options.match is None
        if unsure and order != sorted(order):
            raise AmbiguousError(
                f"{found.where}: its numbers {names[0]}, {names[1]}, … may be the {self.kind} "
                'names, or only count the rows: set match = "name" or match = "position"',
                match_choices(),
            )
        return order

    def arrange(self, found: Named) -> Floats:
        """One value for each member, in the model's order."""
        if default := self._default_in(found):
            return self._filled(found, default)
        order = self.order(found)
        return found.values if order is None else found.values[..., order]

    def _default_in(self, found: Named) -> str | None:
        """The entry that stands for the rest. A species that is called so keeps its name."""
        if not found.by_hand or not found.names:
            return None
        if REST in found.names:
            return REST
        if DEFAULT not in found.names or DEFAULT in (self.names or ()):
            return None
        others = [name for name in found.names if name != DEFAULT]
        strangers = others and not self._called(others) and not all(map(is_whole, others))
        names_them_all = not self.names and len(found.names) == self.size and strangers
        return None if names_them_all else DEFAULT

    def _filled(self, found: Named, default: str) -> Floats:
        given = dict(zip(found.names or (), found.values, strict=True))
        rest = given.pop(default)
        if not given:
            return np.array(rest)
        if self.size is None:
            raise InputError(
                f"{found.where} has a default, so the {self.kind} must be named elsewhere"
            )
        counted = [str(k + 1) for k in range(self.size)]
        called = self._called(list(given)) or self.names or counted
        values = np.full(self.size, rest)
        for (name, value), k in zip(given.items(), positions(list(given), called), strict=True):
            if k is None:
                raise InputError(f"{found.where}: there is no {self.kind} called {name!r}")
            values[k] = value
        return values

    def _called(self, names: list[str]) -> list[str] | None:
        """The members' names of the sort that a table uses, if it uses any."""
        sorts = [list(each) for each in self.known.names]
        if self.size and not self.names and any(self.kind in name.lower() for name in names):
            sorts.append([f"{self.kind} {k + 1}" for k in range(self.size)])
        best = max(sorts, key=lambda each: shared(names, each), default=[])
        count = shared(names, best)
        # Codes such as 2, 17 and 40 are not a matrix's count 1, 2, 3, though they share a number.
        if best != self.names and count < len(names) and (self.names is None or is_counting(best)):
            return None
        return best if count else None

    def _refuse_shuffled_count(self, found: Named) -> None:
        names = found.names or []
        if all(map(is_whole, names)) and found.options.match != "position":
            count = sorted(names, key=float)
            if is_counting(count) and count != names:
                raise InputError(
                    f"{found.where}: its names {names[0]}, {names[1]}, … are out of order, and "
                    "nothing else names the species. If they follow the matrix's rows as they "
                    'stand, set match = "position"; if they number them, set '
                    f"species = [{count[0]}, {count[1]}, …]"
                )
