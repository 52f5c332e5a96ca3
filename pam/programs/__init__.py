"""One description of each method: its name, its options, how it runs and how it is shown."""
