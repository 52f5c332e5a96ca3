"""Checked measurements and dissimilarities, and how a table is turned into them."""
