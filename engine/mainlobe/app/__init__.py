"""The app: Mainlobe in the user's browser. It decides nothing, and calls what the commands call."""
