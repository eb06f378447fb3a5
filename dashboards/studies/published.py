"""Where pages, figures and the report are found, for the markup that links to them."""

from html import escape
from urllib.parse import quote

from bokeh.embed.bundle import extension_dirs

from dashboards.studies.catalogue import Exhibit
from dashboards.studies.results import ROOT

REPORT = "paper/report.pdf"

# Plain `panel serve` has no other route to a folder outside the app's own. Panel serves its own
# scripts in this way.
extension_dirs["gause"] = ROOT / "paper"


def modified(path: str) -> int | None:
    """When a file of the checkout was last written, or None if it is not there."""
    try:
        return (ROOT / path).stat().st_mtime_ns
    except OSError:
        return None


class Links:
    """The dashboard's addresses, ready for an attribute. The static site has its own."""

    def page(self, name: str) -> str:
        return f"?page={name}"

    def exhibit(self, exhibit: Exhibit) -> str:
        return f"?page={exhibit.study}&amp;figure={exhibit.name}"

    def audit(self, path: str) -> str:
        return f"?page=provenance&amp;output={quote(path)}"

    def source(self, _path: str) -> str | None:
        return None

    def file(self, path: str) -> str | None:
        """That of a file under `paper/`, if it is there. A rebuild changes it."""
        version = modified(path)
        if version is None:
            return None
        return f"static/extensions/gause/{path.removeprefix('paper/')}?v={version}"

    def data(self, exhibit: Exhibit) -> str:
        """The markup that offers its tables."""
        label = f"Data of {exhibit.label}"
        return f'<button data-choice="{exhibit.name}" aria-label="{label}">Data</button>'

    def origins(self, exhibit: Exhibit) -> dict[str, str | None]:
        """The text and address of each link that says where it came from."""
        return {"Provenance": self.audit(exhibit.output)}


SERVED = Links()


def picture(path: str, description: str, links: Links = SERVED) -> str:
    """A PNG file as markup. Its place is kept free until it loads, so that nothing jumps."""
    source = links.file(path)
    if source is None:
        return '<span class="no-picture">This figure is missing.</span>'
    with (ROOT / path).open("rb") as file:
        header = file.read(24)
    width, height = int.from_bytes(header[16:20]), int.from_bytes(header[20:24])
    return (
        f'<img src="{source}" alt="{escape(description)}" width="{width}" height="{height}" '
        'loading="lazy" decoding="async">'
    )
