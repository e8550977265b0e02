"""Stage 2: find the tables on each sheet, and what each of their columns holds."""
