"""Binary formats, one a module."""
