"""Other programs' files in, stock folders out. Each kind has a module whose `read` gives a Haul."""

KINDS = ("lowestoft", "taf", "flr", "sag", "table", "ss3")
