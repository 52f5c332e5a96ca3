"""What the commands are built on: options, checks, the study and the kinds of outcome."""
