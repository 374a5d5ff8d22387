"""The files that R saves, read without R."""
