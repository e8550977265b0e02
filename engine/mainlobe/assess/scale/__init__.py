"""Inventories too large to assess at once."""
