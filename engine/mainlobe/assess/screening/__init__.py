"""Answer the questions of a regulator: what is understated or unmeasured, and whom to visit."""
