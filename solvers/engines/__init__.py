"""The engines for real towns: CP-SAT, elimination, local search, and their combination."""
