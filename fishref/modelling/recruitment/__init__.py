"""Pairs of spawners and recruits, and the curves that are fitted or stated."""
