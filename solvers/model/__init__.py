"""What a community is: its homes, its households and what they approve of."""
