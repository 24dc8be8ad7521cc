"""The largest input that is read. The checker states its own limits."""

# For a matrix that is held dense.
MAX_ORDER = 10_000
MAX_SPARSE_ORDER = 1_000_000
MAX_NONZEROS = 10_000_000
MAX_DIGITS = 100_000
MAX_EXPONENT = 10_000
MAX_NESTING = 32
MAX_BYTES = 1 << 30

# Not a limit: from this order on, NumPy and FLINT repay the time that their import takes.
LARGE_ORDER = 32
