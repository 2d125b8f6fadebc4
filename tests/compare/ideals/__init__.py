"""Decompositions and resolutions of ideals beside those of Singular. See docs/testing.md."""
