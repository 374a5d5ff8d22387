"""Files of other programs in, stock folders out. Private."""
