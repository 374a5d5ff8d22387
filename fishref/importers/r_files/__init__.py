"""Stocks and fits in R files. Each program has a module, whose `draft_of` reads one model."""
