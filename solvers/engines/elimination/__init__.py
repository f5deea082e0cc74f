"""Variable elimination, which is exact for the anonymous model.

- Open homes that the same residents have next door merge into a *site*, such as a block of flats.
  Only the number of its homes taken matters.
- Each resident becomes a table of costs over the sites next door.
- Sites are eliminated one by one, the smallest table first: its tables are added up, and the best
  choice for it is kept. Each table has one more axis, for the number housed.
- A pass backwards reads off the homes, for any number housed.

The work is exponential in how many sites one table spans, and otherwise at most quadratic in the
open homes. The tables know nothing of beds and needs. Where those matter, `auto` takes the result
as a bound, fits the households into the chosen homes by a flow, and mends the rest by local search.
"""
