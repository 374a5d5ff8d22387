"""ICES Stock Assessment Graphs."""
