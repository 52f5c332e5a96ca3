"""One method a file, each in the terms of its publication."""
