"""Measured readings, and what they do to verdicts."""
