"""The map: what Python sends to the browser and what comes back. The script is in static/."""
