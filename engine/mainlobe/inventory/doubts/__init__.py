"""Stage 6: find each table's open values, give them their ranges, and log them as doubts."""
