"""Exclusion zones: where the envelope of all sources together exceeds a binding limit."""
