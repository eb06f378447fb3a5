"""A plot is laid out once and then only refilled, so no control may change its layers."""

from importlib import import_module

import pandas as pd
import pytest

from dashboards.studies import results
from dashboards.studies.competition import outcomes_at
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


@pytest.mark.parametrize("study", STUDIES)
def test_every_control_changes_the_sentence_and_more_than_a_guide(study, built, monkeypatch):
    monkeypatch.setattr(results, "ROOT", built.root)
    for view in (make() for make in import_module(f"dashboards.pages.{study}").VIEWS):
        start = [control.widget.value for control in view.controls]
        for place, control in enumerate(view.controls):
            frames = [view.frame((*start[:place], x, *start[place + 1 :])) for x in control.options]
            assert len({frame.sentence for frame in frames}) == len(frames), control.key
            data = {
                repr([x.data for x in frame.layers if x.kind not in ("VLines", "HLines")])
                for frame in frames
            }
            assert len(data) >= min(2, len(frames)), control.key


def test_half_way_between_two_computed_points_one_is_told():
    table = pd.DataFrame({"overlap": [0, 1], "extinct": 0, "share": [0.9, 0.1]})
    assert outcomes_at(table, "share", 0.5) == "Nearest computed point, ρ = 0: all coexist 90%."
