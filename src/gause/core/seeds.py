"""Random streams derived from a seed and a task's identity, whatever the order of tasks."""

import hashlib
import secrets

import numpy as np

from gause.core import checks


def resolve_seed(seed: int | None) -> int:
    """Return `seed`, or a fresh one that the caller should report."""
    return secrets.randbits(32) if seed is None else checks.whole("seed", seed)


def stream(seed: int, *identity: str | float) -> np.random.Generator:
    """The generator of one replicate, such as `stream(seed, "sweep", variance, 17)`.

    Different identities give independent streams, so adding a replicate or a parameter value
    leaves all the others as they were. Equal numbers, such as 1 and 1.0, are one identity.
    """
    words = [part if isinstance(part, str) else float(part) + 0.0 for part in identity]
    digest = hashlib.sha256(repr(words).encode()).digest()
    key = np.frombuffer(digest[:16], dtype="<u4").tolist()
    return np.random.Generator(np.random.PCG64(np.random.SeedSequence(seed, spawn_key=key)))
