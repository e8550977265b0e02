"""Assess an inventory that is too large for memory, in partitions and perhaps on a cluster."""
