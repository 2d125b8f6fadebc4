"""Finds the tests of each kind, for run.py."""
