"""Turns whatever a caller passes into a table and the values beside it."""
