"""Workbooks. python-calamine gives the values; what it does not tell is looked up beforehand."""
