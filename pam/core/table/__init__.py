"""The one table, its columns, and how its objects are named."""
