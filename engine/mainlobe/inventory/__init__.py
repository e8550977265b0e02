"""Read users' files into typed tables of antennas, points and readings. Start at `read.py`."""
