"""Partitioning Around Medoids, after Kaufman and Rousseeuw (1987)."""

__version__ = "1.0.0"
