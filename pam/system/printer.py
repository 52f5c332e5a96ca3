"""PRN: the system's print command."""

import shutil
import subprocess

from pam.common.text import clean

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
            except (OSError, subprocess.SubprocessError) as error:
                problem = f"THE PRINT COMMAND {name} FAILED{_reason(error)}"
            else:
                return None
    return problem


def _reason(error: Exception) -> str:
    if isinstance(error, subprocess.TimeoutExpired):
        return f" (no answer in {_PATIENCE} seconds)"
    if isinstance(error, subprocess.CalledProcessError):
        said = (error.stderr or error.stdout).decode(errors="replace")
    else:
        said = str(error)
    return f" ({clean(' '.join(said.split()))[:200]})" if said.strip() else ""
