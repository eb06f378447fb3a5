"""The errors and warnings that Gause raises on purpose."""


class InputError(ValueError):
    """The caller asked for something impossible. The message names the cause."""


class TooLargeError(InputError):
    """The request is sound, but beyond a stated limit of memory or work."""


class CancelledError(Exception):
    """The computation was stopped from outside before it finished."""


class GauseWarning(UserWarning):
    """The input is usable, but may not mean what its author intended."""
