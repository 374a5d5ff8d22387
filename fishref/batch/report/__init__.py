"""`report`: every analysis of a stock, as one HTML page."""
