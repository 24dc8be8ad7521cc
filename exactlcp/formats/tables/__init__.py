"""Tables, as delimited text or as sheets: from cells to a grid, and from that to M and q."""
