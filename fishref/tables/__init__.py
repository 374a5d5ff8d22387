"""Bytes in, labelled tables out: encodings, delimiters, headers and workbooks. Private."""
