"""Text formats other than tables, one a module."""
