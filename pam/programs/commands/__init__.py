"""A file for each command, under its name. PAM's own is `pam run`."""
