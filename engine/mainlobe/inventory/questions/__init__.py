"""Stage 8: gather the doubts into questions, and match the answers to them."""
