"""The whole report of each method, put together from the parts in the folder above."""
