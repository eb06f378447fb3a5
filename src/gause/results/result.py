"""What every question returns."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from html import escape
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from gause.charts.dots import dot_plot
from gause.charts.layers import Chart
from gause.charts.lines import Courses, Mark, along_a_sweep
from gause.charts.maps import Landscape
from gause.io.atomic import check_destination, write_whole
from gause.provenance.stamp import Stamp
from gause.results.entries import Chance, Column, Entry
from gause.results.exports import csv_bytes
from gause.scenarios.keys import Context
from gause.scenarios.scenario import Scenario
from gause.source.hashes import combined_hash, source_hashes
from gause.source.libraries import library_versions

TABLE_SUFFIXES = (".csv", ".parquet")
REPORT_SUFFIXES = (".html", ".htm")


@dataclass(frozen=True, repr=False, eq=False)
class Result(Mapping[str, Any]):
    """A labelled table, the facts that go with it, and how it was made.

    It is a mapping: `result["mean"]` is a column of the table, one of the facts, or a further
    table. Each question has a subclass, which declares these as typed attributes.

    Attributes:
        verb: Which question was asked.
        scenario: Of what.
        context: Holds the `notes` on how the input was read, and any `warnings`.
        table: The answer, usually one row a species.
        facts: Values that concern the whole run, the seed among them.
        detail: A longer table, such as trajectories, if one was asked for.
        tables: Further tables, such as `habitat`.
        parts: For a sweep, the result at each point.
        extra: Further values, in another shape than the table's.
        headline: The answer in one sentence.
        diagram: Makes a graph for the report to draw.
        courses: Makes a few trajectories for it.
        survival: Times × species: the share of runs in which it has not been lost so far.
        marks: The events, to draw on those.
        landscape: The patches, for a map.
    """

    verb: str
    scenario: Scenario
    context: Context
    table: pd.DataFrame
    facts: dict[str, Any]
    detail: pd.DataFrame | None = None
    extra: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    parts: list["Result"] = field(default_factory=list)
    headline: str = ""
    diagram: Callable[[], Chart | None] | None = None
    courses: Callable[[], Courses] | None = None
    survival: pd.DataFrame | None = None
    marks: list[Mark] = field(default_factory=list)
    landscape: Landscape | None = None

    __eq__, __hash__ = object.__eq__, object.__hash__  # a mapping's would compare whole tables

    @property
    def notes(self) -> list[str]:
        return self.context.notes

    @property
    def warnings(self) -> list[str]:
        return self.context.warnings

    def __getitem__(self, key: str) -> Any:
        return self._contents()[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._contents())

    def __len__(self) -> int:
        return len(self._contents())

    def _labels(self) -> dict[Any, list[Any]]:
        return {name: list(self.table.index.unique(name)) for name in self.table.index.names}

    def _contents(self) -> dict[str, Any]:
        further = {name: each[name] for each in self.tables.values() for name in each}
        whole = self.facts | self.extra | self.tables
        return self._labels() | further | whole | dict(self.table.items())

    def to_dict(self) -> dict[str, Any]:
        """Everything as plain values: the object that `--json` prints."""
        remarks = {"headline": self.headline, "notes": self.notes, "warnings": self.warnings}
        return plain(self._arrays() | self.facts | self.extra | remarks)

    def _arrays(self) -> dict[str, Any]:
        """The table with an axis for each level of its index, such as patch × species."""
        labels = self._labels()
        shape = tuple(map(len, labels.values()))
        return labels | {name: each.to_numpy().reshape(shape) for name, each in self.table.items()}

    @classmethod
    def entries(cls) -> list[Entry[Any]]:
        """What this kind of result declares."""
        return [each for each in vars(cls).values() if isinstance(each, Entry)]

    def columns(self) -> Iterator[tuple[Column, pd.DataFrame]]:
        """Each declared column that it has, with the table that holds it."""
        for entry in (self.parts[0] if self.parts else self).entries():
            for table in (self.table, *self.tables.values()):
                if isinstance(entry, Column) and entry.name in table:
                    yield entry, table

    def charts(self) -> Iterator[Chart]:
        """What the report and the workbench draw: by default, each column that has a title."""
        for each, table in self.columns():
            if each.title and table[each.name].notna().any():
                chance = isinstance(each, Chance)
                series = {each.name: ""}
                yield dot_plot(each.title, table, series, each.axis, chance=chance, flag=each.flag)

    @classmethod
    def charts_of_sweep(cls, sweep: "Result") -> Iterator[Chart]:
        """The same, for a sweep of this question."""
        for each, table in sweep.columns():
            if each.title and table.index.nlevels > 1 and table[each.name].notna().any():
                chance = isinstance(each, Chance)
                yield along_a_sweep(each.title, table, each.name, each.axis, chance)

    @classmethod
    def finish_sweep(cls, sweep: "Result", _keep: float) -> "Result":
        """A sweep of this question, with whatever only this question can add to it."""
        return sweep

    def rows(self) -> pd.DataFrame:
        """The table that `save` writes: `detail` if there is one."""
        return self.table.reset_index() if self.detail is None else self.detail

    @classmethod
    def check_destination(cls, path: Path) -> None:
        """Refuse a path to which `save` could not write."""
        check_destination(path, TABLE_SUFFIXES)

    def save(self, path: str | Path) -> None:
        """Write CSV, or Parquet with the scenario and seed in its stamp."""
        from gause.provenance.tables import table_bytes  # slow to import

        path, rows = Path(path), self.rows()
        self.check_destination(path)
        parquet = path.suffix.lower() == ".parquet"
        write_whole(path, table_bytes(rows, self.stamp()) if parquet else csv_bytes(rows))

    def report(self, path: str | Path) -> None:
        """Write a self-contained web page with plots, the scenario and the seed."""
        from gause.results.page import page  # matplotlib is slow to import

        check_destination(Path(path), REPORT_SUFFIXES)
        write_whole(Path(path), page(self, self.charts()).encode())

    def stamp(self) -> Stamp:
        sources = source_hashes("gause.api")
        return Stamp(
            stage=f"gause {self.verb}",
            parameters=plain(
                {"scenario": self.scenario.settings, "files": self.context.files, "run": self.facts}
            ),
            seed=self.facts.get("seed"),
            source_hash=combined_hash(sources),
            sources=sources,
            libraries=library_versions(),
            inputs=self.context.origins,
        )

    def summary(self) -> str:
        """The facts in one line."""
        facts = dict(self.facts)
        if isinstance(events := facts.get("events"), int) and events >= 10**7:
            facts["events"] = f"{events:.3g}"
        return "; ".join(f"{key.replace('_', ' ')}: {show(v)}" for key, v in facts.items())

    def legend(self) -> list[str]:
        """What the tables' columns hold."""
        meanings = {each.name.replace("_", " "): each.meaning for each, _ in self.columns()}
        lines = [f"{name.capitalize()}: {meaning}." for name, meaning in meanings.items()]
        tables = (self.table, *self.tables.values())
        if any(name.endswith("_low") for table in tables for name in table):
            lines.append("Low and high: the ends of a 95% interval, or of 95% of the draws.")
        return lines

    def remarks(self) -> list[str]:
        return [self.summary(), *self.notes, *(f"Warning: {text}" for text in self.warnings)]

    def html_tables(self, max_rows: int | None = None) -> str:
        """The tables as HTML, with all text escaped."""
        return "".join(table.to_html(max_rows=max_rows, border=0) for table in self.shown())

    def __repr__(self) -> str:
        tables = (table.to_string() for table in self.shown())
        return "\n".join(filter(None, [self.headline, *tables, *self.remarks()]))

    def _repr_html_(self) -> str:
        """For a notebook: the headline, the tables and the first chart."""
        from gause.results.page import image  # matplotlib is slow to import

        paragraphs = "".join(f"<p>{escape(text)}</p>" for text in self.remarks())
        content = f"<p><strong>{escape(self.headline)}</strong></p>{self.html_tables(100)}"
        content += "".join(map(image, islice(self.charts(), 1)))
        # The classes keep a notebook from reading dollar signs in names as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{content}{paragraphs}</div>'

    def shown(self) -> list[pd.DataFrame]:
        """The tables as text. Sampled values get fewer digits, since the rest would be noise."""
        sampled = 3 if {"replicates", "draws"} & set(self.facts) else 6

        def as_text(column: pd.Series) -> pd.Series:
            return column.map(partial(show, digits=6 if column.name == "density" else sampled))

        return [
            pd.DataFrame({name.replace("_", " "): as_text(each) for name, each in table.items()})
            for table in (self.table, *self.tables.values())
        ]


def plain(value: Any) -> Any:
    """`value` in JSON's types. What is missing becomes None, and infinity the text "inf"."""
    if isinstance(value, pd.DataFrame):
        return plain(value.to_dict("split"))
    if isinstance(value, dict | pd.Series):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    if value is None or value is pd.NA:
        return None
    return value if isinstance(value, bool | int | float) else str(value)


def show(value: Any, digits: int = 6) -> str:
    """`value` for a reader."""
    value = plain(value)
    if isinstance(value, dict):
        return ", ".join(f"{show(item)} {key}" for key, item in value.items())
    if isinstance(value, list):
        return ", ".join(map(show, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.{max(digits, 6) if abs(value) >= 1000 else digits}g}"
    return "–" if value is None else str(value)
