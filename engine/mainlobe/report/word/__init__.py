"""Write Word documents that can be sent as they are."""
