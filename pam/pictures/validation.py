"""The gap and the stability of the clusters, against k."""

import numpy as np

from pam.core.methods.validation.stability import DISSOLVED, STABLE
from pam.core.methods.validation.validate import Evidence
from pam.pictures.panels import Axes, colour


def draw_gap(axes: Axes, evidence: Evidence) -> None:
    assert evidence.gap is not None
    gap = np.where(np.isfinite(evidence.gap), evidence.gap, np.nan)
    axes.errorbar(evidence.ks, gap, evidence.gap_se, marker="o", capsize=3, color=colour(0))
    verdict = "one cluster" if evidence.best_k == 1 else f"{evidence.best_k} clusters"
    axes.set(ylabel="Gap, with its standard error", title=f"The gap: {verdict}")
    _along_k(axes, evidence)


def draw_stability(axes: Axes, evidence: Evidence) -> None:
    for k, values in zip(evidence.ks, evidence.stability, strict=True):
        axes.plot([k] * k, values, "o", color=colour(0), alpha=0.45, markeredgewidth=0)
    axes.plot(evidence.ks, [values.min() for values in evidence.stability], color=colour(0))
    for level, word, side in ((STABLE, "stable", "bottom"), (DISSOLVED, "dissolved", "top")):
        axes.axhline(level, color="0.4", linestyle="--", linewidth=1)
        axes.text(0.01, level, word, color="0.3", va=side, transform=axes.get_yaxis_transform())
    axes.set(ylim=(0, 1.04), ylabel="Mean Jaccard overlap")
    axes.set_title(f"Stability of each cluster, in {evidence.resamples} samples")
    _along_k(axes, evidence)


def _along_k(axes: Axes, evidence: Evidence) -> None:
    if evidence.best_k is not None:
        axes.axvspan(
            evidence.best_k - 0.3, evidence.best_k + 0.3, color=colour(3), alpha=0.12, lw=0
        )
    axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    axes.set_xlabel("Number of clusters k")
