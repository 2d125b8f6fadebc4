"""The benchmark of SBML files."""
