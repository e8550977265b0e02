"""Answer questions about a finished run: why a verdict is so, and what has changed."""
