"""Show blocks on the console."""
