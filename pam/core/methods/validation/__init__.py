"""Whether the clusters are real: the gap, stability, and the k that they support."""
