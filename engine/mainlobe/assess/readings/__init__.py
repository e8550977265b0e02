"""Stage 4: hold measured readings to the checks, and let them change the verdicts."""
