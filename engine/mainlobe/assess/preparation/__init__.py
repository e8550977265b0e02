"""Stage 1: fill the gaps in the inventory, and arrange its antennas into a network."""
