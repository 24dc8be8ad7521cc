"""The questions that users ask of a problem: solve, solutions, parametric, explore and verify.

Each returns plain data, which pickles and builds its certificate when that is first read.
"""
