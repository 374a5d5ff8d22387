"""Sections of the stock file, which `schema` puts together."""
