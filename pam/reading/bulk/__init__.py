"""A shortcut for large, regular files. Whatever it doubts goes to the careful reader."""
