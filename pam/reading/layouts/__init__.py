"""One file for each way in which data may be laid out."""
