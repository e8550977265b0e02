"""What a station could send, and what would make it pass."""
