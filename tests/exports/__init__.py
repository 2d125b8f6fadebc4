"""Tests that hand the exports to SymPy and LaTeX: `make test-exports`."""
