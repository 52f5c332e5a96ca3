"""Front end for the shell: flags, subcommands and their outputs."""
