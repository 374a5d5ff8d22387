"""Reading a table of yearly series: which columns and rows it has."""
