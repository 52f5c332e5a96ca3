"""Turns a command's FILE and flags into the checked data that its method gets."""
