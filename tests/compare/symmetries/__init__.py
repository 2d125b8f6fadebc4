"""The benchmark of symmetries and conservation laws."""
