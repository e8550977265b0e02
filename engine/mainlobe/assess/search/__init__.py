"""The one search for the highest value that a figure has in a region."""
