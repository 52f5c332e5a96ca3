"""The proven optimum: a search, its bound, and what it shows."""
