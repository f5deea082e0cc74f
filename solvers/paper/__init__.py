"""The methods, reductions and constructions of the paper."""
