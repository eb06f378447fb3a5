"""Judging a study's claims on its published tables, changed so as to contradict them."""

import json
from functools import cache
from importlib import import_module

import numpy as np
import pytest

from gause.provenance.checkout import Checkout
from gause.provenance.tables import table_from, with_parameters
from gause.study.claims import Choices
from tests.support.paths import ROOT


def claim_ids(study):
    """Without the study's prefix."""
    claims = json.loads((ROOT / f"data/claims/{study}.json").read_bytes())
    return [name.removeprefix(f"{study}-") for name in claims]


def judged(study, claim_id, change=None):
    """The claim, after `change(tables)` has edited or replaced entries of a dict of the tables."""
    module = import_module(f"paper.{study}.claims")
    tables = {_name(study, path): published(path).copy() for path in module.judge.inputs}
    attrs = {name: table.attrs for name, table in tables.items()}
    if change:
        change(tables)
    for name, table in tables.items():
        table.attrs = attrs[name]
    choices = Choices(Checkout(ROOT).parameter(f"{study}.readings"))
    claims = module.judge.make.__wrapped__(choices, *tables.values())
    return next(claim for claim in claims if claim.id == claim_id)


def changed(table, where=None, **columns):
    """Each column becomes its function of the table, in the rows that match the query `where`."""

    def change(tables):
        rows = tables[table]
        new = rows.assign(**columns)
        chosen = rows.eval(where) if where else np.ones(len(rows), bool)
        for name in columns:
            rows[name] = np.where(chosen, new[name], rows[name])

    return change


def _name(study, path):
    return path.removeprefix("data/results/").removeprefix(f"{study}/").removesuffix(".parquet")


@cache
def published(path):
    """As it is built here, or else from the store."""
    checkout = _checkout()
    content = checkout.read(path) or checkout.recorded(path, checkout.locked.get(path, "none"))
    if content is None:
        pytest.skip(f"{path} has not been built, and there is no store")
    return with_parameters(table_from(content, path))


@cache
def _checkout():
    return Checkout(ROOT)
