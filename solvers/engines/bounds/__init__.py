"""Lower bounds on the cost of any housing. Each also suggests a housing that comes close."""
