"""What a housing must keep to, how it is judged, and what a search aims at."""
