"""What makes it fast: blocks, threads, memory, the ledger and its error bounds."""
