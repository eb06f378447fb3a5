"""The rank-normalised split R-hat and bulk effective sample size of Vehtari et al. (2021)."""

from typing import NamedTuple

import numpy as np
from scipy.fft import irfft, next_fast_len, rfft
from scipy.special import ndtri

from gause.core.checks import Floats

_AT_ONCE = 64  # parameters, to bound the memory


class Convergence(NamedTuple):
    """One number for each parameter."""

    effective: Floats
    r_hat: Floats


def convergence(draws: Floats) -> Convergence:
    """From chains × draws × parameters."""
    half, parts = draws.shape[1] // 2, []
    for first in range(0, draws.shape[2], _AT_ONCE):
        own = draws[:, :, first : first + _AT_ONCE]
        split = np.concatenate([own[:, :half], own[:, -half:]])
        bulk = _normal_scores(split)
        folded = _normal_scores(np.abs(split - np.median(split, axis=(0, 1))))
        parts.append((_effective_size(bulk), np.maximum(_r_hat(bulk), _r_hat(folded))))
    return Convergence(*map(np.concatenate, zip(*parts, strict=True)))


def _normal_scores(chains: Floats) -> Floats:
    """Rejected moves leave ties, which share their mean rank."""
    columns = chains.reshape(-1, chains.shape[2]).T
    ranks = [
        (ordered.searchsorted(column, "left") + ordered.searchsorted(column, "right") + 1) / 2
        for column, ordered in zip(columns, np.sort(columns), strict=True)
    ]
    return ndtri((np.transpose(ranks) - 3 / 8) / (columns.shape[1] + 1 / 4)).reshape(chains.shape)


def _variances(chains: Floats) -> tuple[Floats, Floats]:
    """Within the chains, and of the posterior. Neither is zero, even if no chain has moved."""
    within = chains.var(axis=1, ddof=1).mean(axis=0) + 1e-12
    return within, within * (1 - 1 / chains.shape[1]) + chains.mean(axis=1).var(axis=0, ddof=1)


def _r_hat(chains: Floats) -> Floats:
    within, whole = _variances(chains)
    return np.sqrt(whole / within)


def _effective_size(chains: Floats) -> Floats:
    """By Geyer's initial monotone sequence of autocorrelations."""
    count, length, _ = chains.shape
    padded = next_fast_len(2 * length)
    spectrum = rfft(chains - chains.mean(axis=1, keepdims=True), padded, axis=1)
    covariances = irfft(np.mean(np.abs(spectrum) ** 2, axis=0), padded, axis=0)[:length] / length
    within, whole = _variances(chains)
    correlations = 1 - (within - covariances) / whole
    correlations[0] = 1
    pairs = correlations[: length - 1 : 2] + correlations[1::2]
    time = 2 * np.minimum.accumulate(np.maximum(pairs, 0)).sum(axis=0) - 1
    return count * length / np.maximum(time, 1 / np.log10(count * length))
