"""The published examples: their files, and the values that their sources print."""
