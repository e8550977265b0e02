"""The pages of the app, a module for each step of the work."""
