"""The 1987 questions as a state machine, with no I/O in it."""
