"""Environment variables that change how Gause's libraries behave."""

import os

_NO_NATIVE_THREADS = {
    "JE_ARROW_MALLOC_CONF": "background_thread:false",  # Arrow's allocator: a fork must be alone
    "VECLIB_MAXIMUM_THREADS": "1",  # Apple's BLAS, which threadpoolctl cannot limit
}


class JitDisabledError(ValueError):
    """The kernels call machine instructions, which compute nothing when run as Python."""

    def __str__(self) -> str:
        return "NUMBA_DISABLE_JIT is set, but Gause's engines work only when compiled: unset it"


def prevent_native_threads() -> None:
    """The libraries read these when they are loaded. A value that the user has set stays."""
    for name, value in _NO_NATIVE_THREADS.items():
        os.environ.setdefault(name, value)
