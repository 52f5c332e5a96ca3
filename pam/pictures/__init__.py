"""Turns results into matplotlib drawings."""
