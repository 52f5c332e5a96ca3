"""Front end for programs: the functions and results that `pam` exports."""
