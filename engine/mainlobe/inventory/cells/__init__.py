"""Stage 3: read cells of text as numbers, coordinates, frequencies and dates."""
