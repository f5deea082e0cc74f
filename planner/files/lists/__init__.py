"""Lists of homes, offers, households, residents and answers, applied to a plan."""
