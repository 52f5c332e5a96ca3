"""The rules that find out how a file is written. Each file lists its own, in order."""
