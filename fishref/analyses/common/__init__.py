"""The quantities, citations and figures that several analyses show."""
