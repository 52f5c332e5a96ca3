"""From a command's FILE and flags to the checked data that its method gets."""
