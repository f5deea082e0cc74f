"""The names, settings and help in the workbooks that the planner writes and reads back."""
