"""The stock at the end of its assessment, and the years up to the advice."""
