"""Tests whether the clusters are real: the valley, the gap, stability, and the k they support."""
