"""What a report says, as blocks of text and tables that every medium can show."""
