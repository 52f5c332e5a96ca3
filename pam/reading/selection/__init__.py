"""From the whole table of a file to the objects and variables that are to be clustered."""
