"""Each method described once: its name, its options, how it runs and how it is told."""
