"""Video standards, the virtual monitor and the video rules."""
