"""Groebner bases beside those of msolve and Singular. See docs/testing.md."""
