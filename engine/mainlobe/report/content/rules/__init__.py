"""Put a rule set into words."""
