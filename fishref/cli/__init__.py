"""Typer commands: parse options, call one analysis, hand the result to output. Private."""
