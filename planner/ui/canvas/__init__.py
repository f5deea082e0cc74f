"""The map: what Python sends to the browser and what comes back. The script is in static/.

It is a plain 2D canvas, since vis-network pans well only up to a few thousand homes. The browser
owns the camera, so the view never jumps. Python sends the whole scene once, and after an edit only
the homes that have changed since. Those changes add up, so a tab that has missed one needs only the
latest. The whole scene, the outlines, the streets and the hints are *parcels*: components of their
own, which Streamlit does not resend while they are unchanged.
"""
