"""Whether the clusters are real: the valley, the gap, stability, and the k that they support."""
