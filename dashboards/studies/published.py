"""The figures and the report, served as ordinary files that a browser can cache and save."""

from html import escape

from bokeh.embed.bundle import extension_dirs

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


def address(path: str) -> str | None:
    """The URL of a file under `paper/`, if it is there. A rebuild changes it."""
    version = modified(path)
    if version is None:
        return None
    return f"static/extensions/gause/{path.removeprefix('paper/')}?v={version}"


def picture(path: str, description: str) -> str:
    """A PNG file as markup. Its place is kept free until it loads, so that nothing jumps."""
    source = address(path)
    if source is None:
        return '<span class="no-picture">This figure is missing.</span>'
    with (ROOT / path).open("rb") as file:
        header = file.read(24)
    width, height = int.from_bytes(header[16:20]), int.from_bytes(header[20:24])
    return (
        f'<img src="{source}" alt="{escape(description)}" width="{width}" height="{height}" '
        'loading="lazy" decoding="async">'
    )
