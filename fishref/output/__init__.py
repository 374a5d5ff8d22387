"""Results as terminal tables, CSV, JSON, Markdown, figures and HTML. It knows no analysis."""
