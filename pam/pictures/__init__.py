"""From results to matplotlib drawings."""
