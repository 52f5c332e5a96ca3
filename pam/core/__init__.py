"""The arithmetic, in numpy alone."""
