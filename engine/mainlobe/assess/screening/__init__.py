"""What a regulator asks of a year's filings."""
