"""The least shortfall and the fewest spare beds, among housings with few enough unhappy."""
