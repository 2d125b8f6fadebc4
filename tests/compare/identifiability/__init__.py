"""The times of the commands on identifiability. See docs/testing.md."""
