"""The problem and its matrix, made exact from users' arrays; and shrinking a problem."""
