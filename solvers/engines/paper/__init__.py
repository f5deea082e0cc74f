"""The paper's methods for the goal respect, a module each, and what they share."""
