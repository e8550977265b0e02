"""The blocks of text and tables that every report is made of."""
