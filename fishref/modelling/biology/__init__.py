"""Vectors at age, per-recruit schedules and life history."""
