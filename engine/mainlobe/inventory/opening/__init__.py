"""Stage 1: open each file, and turn it into sheets of text."""
