"""The search for a building's worst places."""
