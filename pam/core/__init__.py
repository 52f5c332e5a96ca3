"""The arithmetic, in numpy alone: one method a file."""
