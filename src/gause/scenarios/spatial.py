"""Values that may differ between patches as well as between species."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io.names import is_counting
from gause.io.patches import grid_in, patch_values
from gause.io.tables import Table
from gause.io.values import Named
from gause.scenarios.inputs import Inputs, require_heading
from gause.scenarios.name_index import DEFAULT, REST, NameIndex


def spatial_values(
    inputs: Inputs, keys: Sequence[str], patches: NameIndex, sites: Table | None
) -> dict[str, Floats]:
    """Each key that is given, as one number, one a species, or patches × species.

    Args:
        inputs: The model's, with what its other keys have said of the species.
        keys: Those to read.
        patches: Their names and number.
        sites: The table of the patches, whose columns a key may name.
    """
    species, found = inputs.species, {}
    for key in filter(inputs.is_given, keys):
        given = _by_patch(inputs, key, patches, sites) or inputs.vector(key, species.known)
        as_many_as_patches = given.values.shape == (patches.size,) and patches.size != 1
        if as_many_as_patches and (not given.names or is_counting(given.names)):
            if species.size == 1:
                given = _one_column(given, given.values)
            elif species.size is None:
                inputs.context.warnings.append(
                    f"{key} has {patches.size} values, which were read as {patches.size} species. "
                    "For one species with a value in each patch, set species = 1, or write a row "
                    f"for each patch: {key} = [[{given.values[0]:g}], [{given.values[1]:g}], …]. "
                    f"To confirm the {patches.size} species, set species = {patches.size}"
                )
        if given.values.shape != (patches.size, 1):
            species.learn_from(given)
        found[key] = given
    return {key: _spread(given, patches, species) for key, given in found.items()}


def patch_vector(inputs: Inputs, key: str, patches: NameIndex, sites: Table | None) -> Floats:
    """For a key that has one value a patch, or one number."""
    if key not in inputs.sources:
        return patches.arrange(inputs.typed(key))
    if (word := inputs.heading(key)) is not None:
        if sites is None:
            raise InputError(f"{key}: {word!r} is no file, and the patches have none with columns")
        require_heading(sites, word)
    found = _by_patch(inputs, key, patches, sites)
    if found is None or found.values.shape[1] != 1:
        raise InputError(f"{key}: its file must have a row for each patch, with its name and {key}")
    return found.values[:, 0]


def differs_by_patch(inputs: Inputs, key: str, patches: NameIndex, sites: Table | None) -> bool:
    """For a key that mostly has one value a species."""
    if key not in inputs.sources and not (found := inputs.typed(key)).names:
        alone = inputs.species.size == 1 and found.values.shape == (patches.size,) != (1,)
        return alone or found.values.ndim == 2
    if (word := inputs.heading(key)) is not None and sites is not None:
        return sites.find(word) is not None
    return _by_patch(inputs, key, patches, sites) is not None


def _spread(found: Named, patches: NameIndex, species: NameIndex) -> Floats:
    if found.values.shape == (patches.size, 1):
        return found.values.repeat(species.size or 1, axis=1)
    return species.arrange(found)


def _one_column(found: Named, values: Floats) -> Named:
    """Values by patch, which stand for every species."""
    return replace(found, values=values.reshape(-1, 1), names=None)


def _by_patch(inputs: Inputs, key: str, patches: NameIndex, sites: Table | None) -> Named | None:
    """A key's values with a row for each patch in the model's order, if its names say so."""
    options, species = inputs.sources.options(key), inputs.species.known
    if key not in inputs.sources:
        found = inputs.typed(key)
        names = [name for name in found.names or () if name not in (DEFAULT, REST)]
        if patches.known.share(names) <= species.share(names):
            return None
        if is_counting(names) and len(names) == len(found.values) and not patches.names:
            return None
        return _one_column(found, patches.arrange(found))

    if (word := inputs.heading(key)) is not None:
        if sites is None:
            return None
        if inputs.main_table is None:  # or else the word may be a column of that
            require_heading(sites, word)
        column = sites.find(word)
        return (
            None
            if column is None
            else Named(patch_values(sites, [column], key), None, key, options)
        )

    interpret = partial(grid_in, key=key, patches=patches.known, species=species)
    try:
        reading = inputs.sources.choose(key, interpret, patches.known)
    except InputError:  # it is then read by species, and refused if that fails too
        return None
    grid, where = inputs.sources.take(key, reading), reading.table.name
    values = patches.arrange(Named(grid.values.T, grid.patches, where, options, automatic=True)).T
    if len(values) != patches.size:
        raise InputError(f"{where}: it has {len(values)} rows for {patches.size} patches")
    if grid.patches and not is_counting(grid.patches) and not patches.known.share(grid.patches):
        inputs.context.notes.append(f"The rows of {where} are matched to patches by position.")
    return Named(values, grid.species, where, options, automatic=True)
