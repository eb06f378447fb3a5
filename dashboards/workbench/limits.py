"""How much one visitor may ask of the server."""

from gause.io.limits import Limits

MAX_UPLOAD_BYTES = 2 * 2**20
MAX_SPECIES = 200
MAX_FITTED_SPECIES = 12
MAX_REPLICATES = 10_000
MAX_POINTS = 25  # of a sweep
MAX_ROWS = 300_000  # of a table to download
MAX_GIGABYTES = 0.6  # of a master equation
MAX_SECONDS = 300
MAX_JOBS = 8

READING = Limits(
    species=MAX_SPECIES,
    cells=500_000,
    unpacked_bytes=20 * 2**20,
    draws=MAX_REPLICATES,
    drawn_values=2_000_000,
    sealed=True,
    fitted_species=MAX_FITTED_SPECIES,
)
