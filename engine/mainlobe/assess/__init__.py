"""Assess an inventory against a rule set: exposure, checks and verdicts. Start at `run.py`."""
