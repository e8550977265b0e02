"""Run the engine to check something else: a rule set's examples, or a stored run."""
