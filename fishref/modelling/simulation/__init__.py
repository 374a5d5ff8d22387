"""The long-run simulation behind `simulate` and the points of ICES."""
