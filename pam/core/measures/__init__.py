"""Measures of a clustering: silhouettes, cluster statistics and agreement with known groups."""
