"""A project: a folder that holds one period's files, settings, answers and runs."""
