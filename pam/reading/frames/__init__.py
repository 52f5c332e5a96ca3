"""Frames of pandas, polars and Arrow, whether a caller passes them or a Parquet file holds them."""
