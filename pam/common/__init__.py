"""What every layer may use: errors, safe text, and the description of a job."""
