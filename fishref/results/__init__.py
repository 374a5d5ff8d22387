"""The Result, its rows and statuses, and the builder that analyses fill. Private."""
