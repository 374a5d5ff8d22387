"""One folder for each analysis, which `registry` lists. Import the functions from `fishref`."""
