"""Stage 4: put the values of each row together into an antenna, a point or a reading."""
