"""Which figures and tables each study has, and which claims belong to each."""

import re
from collections import defaultdict
from dataclasses import dataclass

from dashboards.studies.results import ROOT
from gause.study.recipe import table_path
from paper.captions import caption

_KINDS = {"fig": "Figure", "table": "Table", "beyond": "Added figure"}
_MENTION = re.compile(r"\b(Fig|Table)s? (\d+[a-z]?(?:(?:, | and | to )\d+[a-z]?)*)")
_SPAN = re.compile(r"(\d+)[a-z]?(?: to (\d+))?")


@dataclass(frozen=True)
class Exhibit:
    """A figure or table, named like its module: `fig04`, `table01` or `beyond01`."""

    study: str
    name: str

    @property
    def kind(self) -> str:
        return self.name[:-2]

    @property
    def label(self) -> str:
        return f"{_KINDS[self.kind]} {int(self.name[-2:])}"

    @property
    def title(self) -> str:
        return caption(self.study, self.name, defaultdict(str))[0]

    @property
    def module(self) -> str:
        return f"paper/{self.study}/{self.name}.py"

    @property
    def output(self) -> str:
        """The file that is shown."""
        return self.file("csv" if self.kind == "table" else "png")

    @property
    def stamped(self) -> str:
        """The file that holds its stamp."""
        return table_path(f"{self.study}/{self.name}") if self.kind == "table" else self.output

    def file(self, suffix: str) -> str:
        return f"paper/figures/{self.study}/{self.name}.{suffix}"


def exhibits_of(study: str) -> list[Exhibit]:
    """The paper's figures, its tables, and then the figures that we add."""
    folder = ROOT / "paper" / study
    return [
        Exhibit(study, module.stem)
        for kind in _KINDS
        for module in sorted(folder.glob(f"{kind}[0-9][0-9].py"))
    ]


def mentioned(where: str) -> set[str]:
    """The exhibits that a claim's place names, such as "Section 6, Figs 5 to 7"."""
    return {
        f"{kind.lower()}{number:02}"
        for kind, numbers in _MENTION.findall(where)
        for first, last in _SPAN.findall(numbers)
        for number in range(int(first), int(last or first) + 1)
    }
