"""Stage 7: link the rows of all tables into stations, points and their readings."""
