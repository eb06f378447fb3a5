"""Finding the stamp inside a table or figure."""

from io import BytesIO

from gause.core.errors import InputError
from gause.provenance.stamp import Stamp
from gause.provenance.tables import STAMP_KEY

PNG_KEY = "Gause"
NO_STAMP = "it carries no Gause stamp"


def embedded_stamp(content: bytes) -> Stamp:
    """The stamp of a Parquet, PNG or PDF file, whatever its name."""
    reader = {b"PAR1": _parquet, b"\x89PNG": _png, b"%PDF": _pdf}.get(content[:4])
    try:
        text = reader(content) if reader else None
    except Exception as error:  # each library has its own errors for a damaged file
        raise InputError(f"it is damaged ({error})") from None
    if not text:
        raise InputError(NO_STAMP)
    return Stamp.from_json(text)


def _parquet(content: bytes) -> bytes | None:
    import pyarrow.parquet as pq

    return (pq.read_metadata(BytesIO(content)).metadata or {}).get(STAMP_KEY)


def _png(content: bytes) -> str | None:
    from PIL import Image

    return Image.open(BytesIO(content)).info.get(PNG_KEY)


def _pdf(content: bytes) -> str | None:
    from pypdf import PdfReader

    metadata = PdfReader(BytesIO(content)).metadata
    return metadata.subject if metadata else None
