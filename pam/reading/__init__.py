"""From bytes and lines to numbers."""
