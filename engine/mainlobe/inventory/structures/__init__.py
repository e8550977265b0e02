"""What the stages of reading pass to each other: sheets, tables, problems and the inventory."""
