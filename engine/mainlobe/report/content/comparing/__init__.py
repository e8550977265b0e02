"""Set runs beside each other."""
