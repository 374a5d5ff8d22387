"""One module per command: a Stock and options in, a Result out. Import them from `fishref`."""
