"""Answer the questions of an operator: how much power is free, and what would make it pass."""
