"""Lower bounds on the cost of any housing. Each also suggests a housing that comes close.

Each solves an easier problem, and so leaves something out:

- The Lagrangian bound: beds and needs; in the diversity model also each group's size and the
  waiting households' approvals; in the hedonic model most `none_of` lists, and the approvals of
  households that nobody next door asks for.
- Prices: whom a resident shuns. They do not apply to the diversity model.
- The block program applies where a home lies in at most three *windows* on average. A window is the
  few empty homes that many residents have next door.
"""
