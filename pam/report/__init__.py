"""From results to line-printer text."""
