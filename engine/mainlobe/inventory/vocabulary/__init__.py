"""The headers, units, words and profiles that every stage of reading knows."""
