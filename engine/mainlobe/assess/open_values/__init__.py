"""Find which failures hold whatever the open values are, and which answers settle the rest."""
