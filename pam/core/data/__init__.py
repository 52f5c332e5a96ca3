"""The one table, and the checked measurements and dissimilarities that come of it."""
