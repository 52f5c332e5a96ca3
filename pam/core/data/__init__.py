"""Checked measurements and dissimilarities, and the road to them from a table."""
