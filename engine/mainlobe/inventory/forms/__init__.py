"""Find the forms of monitoring reports, and read many that are alike as one table."""
