"""Say how a file is read, and how a meter reads."""
