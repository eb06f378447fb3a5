"""A plot is laid out once and then only refilled, so no control may change its layers."""

from importlib import import_module

import pytest

from dashboards.studies import results
from paper.studies import STUDIES


@pytest.mark.parametrize("study", STUDIES)
def test_every_setting_of_a_control_gives_the_same_layers(study, built, monkeypatch):
    monkeypatch.setattr(results, "ROOT", built.root)
    cards = [
        card for view in import_module(f"dashboards.pages.{study}").VIEWS for card in view().cards
    ]
    for card in cards:
        start = [control.value for control in card.controls]
        settings = [start] + [
            [*start[:place], value, *start[place + 1 :]]
            for place, control in enumerate(card.controls)
            for value in control.options.values()
        ]
        drawn = [card.draw(results.table(card.table), *values) for values in settings]
        looks = [[(x.kind, x.label, x.style, set(x.data)) for x in layers] for layers in drawn]
        assert all(each == looks[0] for each in looks), card.title
        for layers in drawn:
            assert all(len(set(map(len, x.data.values()))) == 1 for x in layers), card.title
