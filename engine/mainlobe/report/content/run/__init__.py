"""Sum a whole run up."""
