"""Whatever a caller passes, as a table and the values beside it."""
