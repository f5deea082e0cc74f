"""The least shortfall and the fewest spare beds, among housings with few enough unhappy.

The *fit program* has one objective for both: a point of shortfall outweighs all of the third aim.
It is solved in steps, and most towns are proven after the second:

- Narrow. The Lagrangian bound's reduced costs show what all housings of so low a cost agree on. In
  the hedonic model that bound is too weak, and this step is left out.
- Relax. Households first swap homes within their states, which gives a fair housing at once. Then
  seats are added while their reduced cost is negative, which is column generation.
- Round. HiGHS branches only on the homes around those that the relaxation splits.
- Prove. HiGHS branches on all variables whose reduced cost is within 4 points of shortfall, then
  20, then 60, then on all that could still matter.

In a hedonic or diversity town of houses, the program also settles the first aim: with the best
bound as its limit, it finds a housing or raises the bound. `Result.method` then names `seats`.
"""
