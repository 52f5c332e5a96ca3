"""The metrics, which measure how far apart two rows are."""
