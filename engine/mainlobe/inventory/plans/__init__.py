"""Read the lines of a plan, find the antenna rows that they mean, and change those."""
