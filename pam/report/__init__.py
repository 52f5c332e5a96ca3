"""Turns results into line-printer text."""
