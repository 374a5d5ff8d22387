"""A module for each framework, to be read against its guidelines."""
