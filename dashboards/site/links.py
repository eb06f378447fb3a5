"""The site's addresses. All are relative, so that it works under any folder of any server."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from dashboards.studies import results
from dashboards.studies.catalogue import Exhibit
from dashboards.studies.figures import data_file
from dashboards.studies.published import Links, modified


@dataclass(eq=False)
class SiteLinks(Links):
    """It notes what it has linked to, so that the site holds just that.

    Attributes:
        top: The way from the page to the top of the site.
        files: What makes the content of each file, by its place in the site.
        audits: The outputs whose audits need a page.
        sources: The source files that do.
    """

    top: str = ""
    files: dict[str, Callable[[], bytes]] = field(default_factory=dict)
    audits: set[str] = field(default_factory=set)
    sources: set[str] = field(default_factory=set)

    def page(self, name: str) -> str:
        return f"{self.top}{name}.html"

    def exhibit(self, exhibit: Exhibit) -> str:
        return f"{self.page(exhibit.study)}#{exhibit.name}"

    def audit(self, path: str) -> str:
        self.audits.add(path)
        return self.top + place_of("audit", path)

    def source(self, path: str) -> str | None:
        if modified(path) is None:
            return None
        self.sources.add(path)
        return self.top + place_of("source", path)

    def file(self, path: str) -> str | None:
        if modified(path) is None:
            return None
        return self._offer(path.removeprefix("paper/"), (results.ROOT / path).read_bytes)

    def table(self, name: str) -> str:
        return self._offer(f"data/{results.csv_name(name)}", partial(results.csv_content, name))

    def data(self, exhibit: Exhibit) -> str:
        name, content = data_file(exhibit)
        address = self._offer(f"data/{name}", partial(bytes, content))
        return f'<a href="{address}" download aria-label="Data of {exhibit.label}">Data</a>'

    def origins(self, exhibit: Exhibit) -> dict[str, str | None]:
        audit = self.audit(exhibit.output)
        source = self.source(exhibit.module)
        return {"Parameters": f"{audit}#parameters", "Source": source, "Audit": audit}

    def _offer(self, place: str, content: Callable[[], bytes]) -> str:
        self.files[place] = content
        return self.top + place


def place_of(kind: str, path: str) -> str:
    """The page about a file of the checkout. All are one folder deep."""
    return f"{kind}/{path.replace('/', '-')}.html"
