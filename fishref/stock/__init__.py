"""The Stock, its YAML schema and its units. Private."""
