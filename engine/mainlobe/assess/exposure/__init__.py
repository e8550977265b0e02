"""Stage 2: calculate the exposure at evaluation points, and hold it to the checks."""
