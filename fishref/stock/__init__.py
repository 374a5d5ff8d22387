"""The Stock, its YAML schema, its units and the one table reader. Private."""
