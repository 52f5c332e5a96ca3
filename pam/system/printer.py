"""PRN: the system's print command."""

import shutil
import subprocess

_PATIENCE = 60  # seconds


def send_to_printer(report: bytes) -> str | None:
    """None if `lp` or `lpr` took the report, else why not."""
    problem = "THERE IS NO PRINT COMMAND (lp OR lpr)"
    for name in ("lp", "lpr"):
        if command := shutil.which(name):
            try:
                subprocess.run(
                    [command], input=report, capture_output=True, timeout=_PATIENCE, check=True
                )
            except (OSError, subprocess.SubprocessError):
                problem = f"THE PRINT COMMAND {name} FAILED"
            else:
                return None
    return problem
