"""What a pickle holds: a version number and plain data."""
