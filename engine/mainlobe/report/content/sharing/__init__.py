"""Choose what an operator, a resident or the public is told."""
