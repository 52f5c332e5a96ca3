"""The k-center and covering models (the book's section 5.2), both as set covering."""
