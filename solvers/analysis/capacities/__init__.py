"""The fewest unhappy for each number housed."""
