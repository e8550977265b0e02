"""Stage 5: check for values that can be read, but are probably not what was meant."""
